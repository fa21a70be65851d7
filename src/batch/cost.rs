//! A guess at the work that a model takes, from its name alone and in integers, so that all machines agree.

use itertools::Itertools;

use crate::exact::model::{Cost, Model};
use crate::exact::problem::Kind;

/// What even the smallest program costs, in the units of [`of`].
const OVERHEAD: u128 = 100_000;

/// In no particular unit: only ratios matter.
pub(super) fn of(model: &Model) -> u128 {
    let Shape { variables: m, entries, side } = Shape::of(model);
    // Factoring the Schur complement, forming it, and the work on the blocks themselves.
    OVERHEAD + m.pow(3) / 3 + m * m * entries / 8 + (m + 40) * entries * side
}

struct Shape {
    variables: u128,
    /// Of all blocks together.
    entries: u128,
    /// Of the largest block.
    side: u128,
}

impl Shape {
    fn of(model: &Model) -> Self {
        let (q, n, distances) = match model.problem().kind() {
            Kind::StableSet { graph, .. } => return Self::of_graph(graph.order() as u128, graph.edges().len() as u128),
            // The parity check leaves even distances only.
            &Kind::Packing { q: 2, n, d } => (2, n + d % 2, (d + d % 2..=n + d % 2).step_by(2).collect_vec()),
            &Kind::Packing { q, n, d } => (q, n, (d..=n).collect()),
            // Halved, the distances are those of words of length w over a large alphabet.
            &Kind::ConstantWeight { n, d, w } => (3, w.min(n - w), (d.div_ceil(2)..=w.min(n - w)).collect()),
            Kind::Avoid { q, n, distances } => (*q, *n, (1..=*n).filter(|i| !distances.contains(i)).collect()),
            &Kind::Covering { q, n, .. } => (q, n, (1..=n).collect()),
            &Kind::Cap { n } => (3, n, (1..=n).collect()),
        };
        let (pairs, side) = (distances.len() as u128, n as u128 + 1);
        let matrices = match model.method().entry().cost {
            Cost::Triples(matrices) => u128::from(matrices),
            Cost::Distances | Cost::NonEdges => return Self { variables: pairs, entries: side, side },
        };
        // The dimension of the Terwilliger algebra.
        let binary = side * (side + 1) * (side + 2) / 6;
        let dimension = if q == 2 { binary } else { binary * (side + 3) / 4 };
        Self { variables: pairs + triples(q, n, &distances), entries: matrices * dimension, side }
    }

    fn of_graph(order: u128, edges: u128) -> Self {
        Self { variables: order * (order + 1) / 2 - edges, entries: order, side: order }
    }
}

/// The orbits of sets of three words whose distances `a <= b <= c` are all allowed.
fn triples(q: usize, n: usize, distances: &[usize]) -> u128 {
    let orbits = |[a, b, c]: [usize; 3]| {
        // In `s` places all three words differ, and `s` has the parity of the perimeter.
        let Some(most) = (a + b).checked_sub(c) else { return 0 };
        let least = (a + b + c).saturating_sub(2 * n);
        (least..=if q == 2 { 0 } else { most }).filter(|s| s % 2 == most % 2).count() as u128
    };
    let from = |first: usize| first..distances.len();
    let places = from(0).flat_map(|i| from(i).flat_map(move |j| from(j).map(move |k| [i, j, k])));
    places.map(|places| orbits(places.map(|place| distances[place]))).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_guess_counts_the_variables_of_the_real_program() {
        for name in ["A3(9,3)", "A4(8,5)", "A(15,5)", "A(16,4)", "avoid3(7,3,6)"] {
            let model = Model::new(name.parse().unwrap(), crate::Method::Schrijver).unwrap();
            assert_eq!(Shape::of(&model).variables, model.variables().unwrap().len() as u128, "{name}");
        }
    }
}

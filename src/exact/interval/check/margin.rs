//! Proves that Y can be projected exactly onto the dual equations within a margin `W = D^2`, diagonal and PSD.
//!
//! Let `G_ij = <D F_i D, D F_j D>`. If `G - e e^T` is PSD, then for a feasible x, in the Frobenius norm,
//! `e.x <= |D (X + F_0) D| <= <X,W> + |D F_0 D|`. With `Y - W` PSD, `<X,W> <= <X,Y>`, so `c.x >= <F_0,Y> - |D F_0 D|`.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::psd;
use crate::exact::interval::certificate::Margin;
use crate::exact::sdp::{Entry, Sdp, Sum};

/// Limits on the work that a margin may ask for.
const MAX_GROUP: usize = 2000;
const MAX_PRODUCTS: usize = 50_000_000;

/// `G`, cut into the groups of variables between which it is zero.
pub struct Gram {
    pub groups: Vec<Group>,
    /// `|D F_0 D|^2`
    constant: BigRational,
}

pub struct Group {
    /// Indices into the costs.
    pub variables: Vec<usize>,
    pub matrix: Vec<Vec<BigRational>>,
}

/// A number that is at least `|D F_0 D|`, provided that the margin covers the residuals.
pub fn loss(sdp: &Sdp, margin: &Margin, residuals: &[BigRational]) -> Result<BigRational, String> {
    if margin.values().any(Signed::is_negative) {
        return Err("the margin has a negative entry".to_owned());
    }
    let Gram { groups, constant } = gram(sdp, margin)?;
    // By Cauchy-Schwarz, `G - e e^T` is PSD if `G - k e e^T` is so on each of the k groups.
    let count = BigInt::from(groups.len());
    for Group { variables, mut matrix } in groups {
        for (i, &first) in variables.iter().enumerate() {
            let scaled = &residuals[first] * &count;
            for (j, &second) in variables[..=i].iter().enumerate() {
                // Lowest terms would cost more than the test itself, which does not need them.
                let (gram, other) = (&matrix[i][j], &residuals[second]);
                let (top, bottom) = (scaled.numer() * other.numer(), scaled.denom() * other.denom());
                matrix[i][j] = BigRational::new_raw(gram.numer() * &bottom - top * gram.denom(), gram.denom() * bottom);
                matrix[j][i] = matrix[i][j].clone();
            }
        }
        if !psd::is_proven(&matrix) {
            return Err("the margin is too small to project Y onto the dual equations".to_owned());
        }
    }
    Ok(square_root_from_above(&constant))
}

pub fn gram(sdp: &Sdp, margin: &Margin) -> Result<Gram, String> {
    let weight = |block: u32, row: u32| margin.get(&(block, row));
    let is_weighted = |entry: &&Entry| weight(entry.block, entry.row).and(weight(entry.block, entry.column)).is_some();
    let mut entries: Vec<&Entry> = sdp.entries.iter().filter(is_weighted).collect();
    // F_0 is kept apart, and within a cell the variables stay in order.
    entries.sort_by_key(|entry| (entry.matrix == 0, entry.block, entry.row, entry.column));
    let (linear, constants) = entries.split_at(entries.partition_point(|entry| entry.matrix > 0));
    let cells: Vec<&[&Entry]> =
        linear.chunk_by(|a, b| (a.block, a.row, a.column) == (b.block, b.row, b.column)).collect();
    let weighted = |entry: &Entry| {
        let triangles = BigInt::from(if entry.row == entry.column { 1 } else { 2 });
        let factors = [&margin[&(entry.block, entry.row)], &margin[&(entry.block, entry.column)], &entry.value];
        let top = factors.iter().fold(triangles, |product, factor| product * factor.numer());
        BigRational::new_raw(top, factors.iter().map(|factor| factor.denom()).product())
    };

    let members = connected_groups(sdp.costs.len(), &cells);
    let products: usize =
        cells.iter().map(|cell| cell.len().pow(2) / 2).chain(members.iter().map(|group| 10 * group.len().pow(2))).sum();
    if products > MAX_PRODUCTS || members.iter().any(|group| group.len() > MAX_GROUP) {
        return Err("the dual equations are too many, and too entangled, to project onto".to_owned());
    }
    let mut places = vec![(0, 0); sdp.costs.len()];
    for (group, variables) in members.iter().enumerate() {
        variables.iter().enumerate().for_each(|(place, &variable)| places[variable] = (group, place));
    }
    let mut sums: Vec<Vec<Vec<Sum>>> =
        members.iter().map(|group| (1..=group.len()).map(|width| vec![Sum::default(); width]).collect()).collect();
    for cell in cells {
        for (index, first) in cell.iter().enumerate() {
            let ((group, i), value) = (places[variable(first)], weighted(first));
            for second in &cell[..=index] {
                sums[group][i][places[variable(second)].1].add_product(&value, &second.value);
            }
        }
    }
    let mut constant = Sum::default();
    constants.iter().for_each(|entry| constant.add_product(&weighted(entry), &entry.value));
    let groups = members.into_iter().zip(sums).map(|(variables, sums)| Group { variables, matrix: symmetric(sums) });
    Ok(Gram { groups: groups.collect(), constant: constant.total() })
}

fn variable(entry: &Entry) -> usize {
    entry.matrix as usize - 1
}

/// Partitions the variables so that those of one cell are together. Each group is in increasing order.
fn connected_groups(count: usize, cells: &[&[&Entry]]) -> Vec<Vec<usize>> {
    fn root(parents: &mut [usize], mut node: usize) -> usize {
        while parents[node] != node {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        node
    }
    let mut parents: Vec<usize> = (0..count).collect();
    for pair in cells.iter().flat_map(|cell| cell.windows(2)) {
        let (first, second) = (root(&mut parents, variable(pair[0])), root(&mut parents, variable(pair[1])));
        parents[first] = second;
    }
    let mut groups = vec![Vec::new(); count];
    (0..count).for_each(|node| groups[root(&mut parents, node)].push(node));
    groups.retain(|group| !group.is_empty());
    groups
}

fn symmetric(lower_triangle: Vec<Vec<Sum>>) -> Vec<Vec<BigRational>> {
    let lower: Vec<Vec<_>> =
        lower_triangle.into_iter().map(|row| row.into_iter().map(Sum::unreduced).collect()).collect();
    (0..lower.len()).map(|i| (0..lower.len()).map(|j| lower[i.max(j)][i.min(j)].clone()).collect()).collect()
}

fn square_root_from_above(square: &BigRational) -> BigRational {
    const EXTRA_BITS: usize = 64;
    if square.is_zero() {
        return BigRational::zero();
    }
    let root = ((square.numer() * square.denom()) << (2 * EXTRA_BITS)).sqrt() + 1;
    BigRational::new(root, square.denom() << EXTRA_BITS)
}

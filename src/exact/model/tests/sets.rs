//! The programs on sets of words.

use itertools::Itertools;
use num_rational::BigRational;

use super::point::{fault, indices};
use crate::exact::model::{Geometry, Method, Model};
use crate::exact::problem::{Kind, Problem};
use crate::testing::codes::{self, Word, distance, greedy, greedy_packing, mixed, space};

/// The least column that the symmetries of its letters give.
fn least(kind: &Kind, column: Vec<usize>) -> Vec<usize> {
    match *kind {
        Kind::ConstantWeight { .. } => column,
        Kind::Lee { q, .. } => {
            let moved = |(shift, sign)| column.iter().map(|a| (shift + sign * a) % q).collect_vec();
            (0..q).cartesian_product([1, q - 1]).map(moved).min().unwrap()
        }
        _ => column.iter().map(|a| column.iter().unique().position(|b| a == b).unwrap()).collect(),
    }
}

pub fn fault_of_words(model: &Model, code: &[Word]) -> Option<String> {
    let (kind, words) = (model.problem().kind(), model.set_size().unwrap());
    let space = Geometry::new(model.problem(), words).unwrap().space;
    let counts = |list: Vec<&Word>| {
        let factor = |c: usize| usize::from(matches!(*kind, Kind::Mixed { n2, .. } if c >= n2));
        let column = |c: usize| (factor(c), least(kind, list.iter().map(|word| word[c] as usize).collect()));
        let found = (0..code[0].len()).map(column).counts();
        let count = |(factor, column, _): (_, &[_], _)| found.get(&(factor, column.to_vec())).copied().unwrap_or(0);
        space.columns(space.single()).map(count).collect_vec()
    };
    let census = (0..words).map(|_| code).multi_cartesian_product().map(counts).counts();
    fault(model, code.len(), |name| {
        let lists = census.get(&indices(name)).copied().unwrap_or(0);
        BigRational::new(lists.into(), space.size(space.orbit(&indices(name)).unwrap()))
    })
}

fn refusals(problem: &str, code: &[Word]) -> Vec<Option<String>> {
    let problem = Problem::from_name(problem).unwrap();
    let models = Method::every_for(&problem).into_iter().map(|method| Model::new(problem.clone(), method).unwrap());
    models.filter(|model| model.set_size().is_some()).map(|model| fault_of_words(&model, code)).collect()
}

fn lee(q: usize, n: usize, d: usize) -> Vec<Word> {
    greedy(space(q, n), 1, |code, word| code.iter().all(|other| codes::lee_distance(q, other, word) >= d))
}

#[test]
fn real_codes_are_feasible() {
    let cases = [
        ("A(7,3)", codes::with_parity(greedy_packing(space(2, 7), 3, 1))),
        ("A(10,6)", codes::with_parity(greedy_packing(space(2, 9), 5, 2))),
        ("A3(4,3)", codes::tetracode()),
        ("A3(5,4)", greedy_packing(space(3, 5), 4, 3)),
        ("A4(4,3)", greedy_packing(space(4, 4), 3, 4)),
        ("A6(2,2)", greedy_packing(space(6, 2), 2, 5)),
        ("avoid(5,2)", greedy(space(2, 5), 6, |code, word| code.iter().all(|u| distance(u, word) != 2))),
        ("A(7,4,3)", codes::of_weight(codes::hamming_7(), 3)),
        ("A(9,4,4)", greedy_packing(codes::of_weight(space(2, 9), 4), 4, 7)),
        ("N(3,2,3)", greedy_packing(mixed(3, 2), 3, 8)),
        ("L5(3,3)", lee(5, 3, 3)),
        ("L6(2,3)", lee(6, 2, 3)),
        ("K(5,1)", greedy_packing(space(2, 5), 2, 9)),
        ("K3(3,1)", greedy_packing(space(3, 3), 2, 10)),
        ("K3(4,1)", codes::tetracode()),
        ("K5(3,2)", greedy_packing(space(5, 3), 3, 11)),
    ];
    for (problem, code) in cases {
        let refusals = refusals(problem, &code);
        assert!(!refusals.is_empty() && refusals.iter().all(Option::is_none), "{problem}: {refusals:?}");
    }
}

#[test]
fn what_is_no_such_code_is_infeasible() {
    let cases = [
        ("A3(4,4)", codes::tetracode()),
        ("A(7,6,3)", codes::of_weight(codes::hamming_7(), 3)),
        ("N(3,2,4)", greedy_packing(mixed(3, 2), 3, 8)),
        ("L5(3,4)", lee(5, 3, 3)),
        ("K3(4,1)", codes::tetracode()[1..].to_vec()),
    ];
    for (problem, code) in cases {
        assert!(refusals(problem, &code).iter().all(Option::is_some), "{problem}");
    }
}

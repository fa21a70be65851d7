//! Covering codes.

use super::point::fault_of_code;
use crate::exact::algebra::Terwilliger;
use crate::exact::model::{Method, Model};
use crate::exact::problem::Problem;
use crate::testing::codes::{self, Census, greedy_packing, hamming_type, space};

/// With every kind of inequality that applies.
fn faults([q, n, r]: [usize; 3], code: &Census) -> Vec<(Method, String)> {
    let problem = Problem::from_name(&format!("K{q}({n},{r})")).unwrap();
    let names = ["sphere", "induced(3*sphere@0+sphere@1+sphere@2,4)", "van-wee", "pair-covering", "pair-rank"];
    let inequalities: Vec<_> = names[..if q == 2 { 5 } else { 2 }].iter().map(|name| name.parse().unwrap()).collect();
    #[cfg(feature = "full")]
    let inequalities = [inequalities, Vec::from_iter(crate::Inequality::best_induced(&problem))].concat();
    let fault = |&method| {
        let model = Model::new(problem.clone(), method).unwrap().with_inequalities(inequalities.clone()).unwrap();
        Some((method, fault_of_code(&model, Terwilliger::hamming(q, n).unwrap(), code)?))
    };
    Method::all_for(&problem).iter().filter_map(fault).collect()
}

#[test]
fn perfect_codes_and_whole_spaces_are_feasible() {
    let cases = [
        ([2, 7, 1], codes::hamming_7()),
        ([2, 9, 4], vec![vec![0; 9], vec![1; 9]]),
        ([3, 4, 1], codes::tetracode()),
        ([3, 11, 2], codes::ternary_golay()),
        ([4, 5, 1], codes::hexacode().iter().map(|word| word[..5].to_vec()).collect()),
        ([3, 4, 4], vec![vec![0; 4]]),
        ([2, 5, 0], space(2, 5)),
        ([2, 5, 2], space(2, 5)),
        ([3, 4, 0], space(3, 4)),
        ([5, 3, 1], space(5, 3)),
    ];
    for (cell, code) in cases {
        assert_eq!(faults(cell, &Census::of_transitive(&code, hamming_type)), [], "{cell:?}");
    }
}

#[test]
fn greedy_coverings_are_feasible() {
    let cells = [[2, 6, 1], [2, 8, 1], [2, 8, 2], [2, 10, 3], [3, 5, 1], [3, 6, 2], [4, 4, 1], [4, 5, 2], [5, 4, 2]];
    for (seed, [q, n, r]) in (0..).zip(cells) {
        let code = greedy_packing(space(q, n), r + 1, seed);
        assert_eq!(faults([q, n, r], &Census::of(&code, hamming_type)), [], "K{q}({n},{r})");
    }
}

#[test]
fn a_code_that_does_not_cover_is_infeasible() {
    assert_eq!(faults([2, 7, 1], &Census::of(&codes::hamming_7()[1..], hamming_type)).len(), 5);
    // These are words enough, but all in one corner.
    let lopsided: Vec<_> = space(2, 7).into_iter().filter(|word| codes::weight(word) <= 2).collect();
    let refusing: Vec<_> = faults([2, 7, 1], &Census::of(&lopsided, hamming_type)).into_iter().map(|f| f.0).collect();
    assert_eq!(refusing, [Method::PairsLp, Method::Pairs, Method::Triples, Method::Lasserre]);
}

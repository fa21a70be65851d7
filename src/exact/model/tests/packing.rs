//! Error-correcting codes, Steiner systems and caps.

use itertools::Itertools;

use super::point::fault_of_code;
use crate::exact::model::{Method, Model, Packing};
use crate::exact::problem::Problem;
use crate::testing::codes::{self, Census, Word, distance, greedy, greedy_packing, hamming_type, johnson_type, space};

fn faults(problem: &str, code: &Census) -> Vec<(Method, String)> {
    let problem = Problem::from_name(problem).unwrap();
    let algebra = Packing::new(problem.kind()).unwrap().algebra;
    let fault = |&method| Some((method, fault_of_code(&Model::new(problem.clone(), method).unwrap(), algebra, code)?));
    Method::all_for(&problem).iter().filter(|method| method.set_size(&problem).is_none()).filter_map(fault).collect()
}

#[test]
fn classical_codes_are_feasible() {
    let cases = [
        ("A(7,3)", codes::with_parity(codes::hamming_7()), 16),
        ("A(23,7)", codes::with_parity(codes::binary_golay()), 4096),
        ("A3(4,3)", codes::tetracode(), 9),
        ("A3(11,5)", codes::ternary_golay(), 729),
        ("A4(6,4)", codes::hexacode(), 64),
        ("A3(3,1)", space(3, 3), 27),
        ("A3(3,4)", vec![vec![0; 3]], 1),
    ];
    for (problem, code, size) in cases {
        assert_eq!(code.len(), size);
        assert_eq!(faults(problem, &Census::of_transitive(&code, hamming_type)), [], "{problem}");
    }
}

#[test]
fn greedy_codes_are_feasible() {
    for (seed, (q, n, d)) in (0..).zip([(2, 9, 3), (2, 11, 5), (3, 6, 3), (3, 7, 4), (4, 5, 3), (5, 4, 3), (7, 3, 2)]) {
        let code = greedy_packing(space(q, n), d, seed);
        let code = if q == 2 { codes::with_parity(code) } else { code };
        assert_eq!(faults(&format!("A{q}({n},{d})"), &Census::of(&code, hamming_type)), []);
    }
}

#[test]
fn a_code_is_infeasible_for_a_larger_distance() {
    assert_eq!(faults("A4(6,5)", &Census::of_transitive(&codes::hexacode(), hamming_type)).len(), 7);
    let fano = codes::of_weight(codes::hamming_7(), 3);
    assert_eq!(faults("A(7,6,3)", &Census::of(&fano, johnson_type)).len(), 2);
    assert_eq!(faults("cap(2)", &Census::of(&space(3, 2), hamming_type)).len(), 1);
}

#[test]
fn steiner_systems_are_feasible() {
    let golay = codes::with_parity(codes::binary_golay());
    let cases = [
        ("A(7,4,3)", codes::of_weight(codes::hamming_7(), 3), 7),
        ("A(7,3,4)", codes::of_weight(codes::hamming_7(), 3), 7),
        ("A(8,4,4)", codes::of_weight(codes::with_parity(codes::hamming_7()), 4), 14),
        ("A(23,8,7)", codes::of_weight(codes::binary_golay(), 7), 253),
        ("A(24,8,8)", codes::of_weight(golay.clone(), 8), 759),
        ("A(24,8,12)", codes::of_weight(golay, 12), 2576),
    ];
    for (problem, blocks, size) in cases {
        assert_eq!(blocks.len(), size);
        assert_eq!(faults(problem, &Census::of_transitive(&blocks, johnson_type)), [], "{problem}");
    }
}

#[test]
fn greedy_constant_weight_codes_are_feasible() {
    for (seed, (n, d, w)) in (0..).zip([(10, 4, 4), (11, 3, 5), (12, 6, 6), (6, 2, 2), (6, 8, 3), (5, 2, 0)]) {
        let code = greedy_packing(codes::of_weight(space(2, n), w), d, seed);
        assert_eq!(faults(&format!("A({n},{d},{w})"), &Census::of(&code, johnson_type)), []);
    }
}

#[test]
fn codes_that_avoid_distances_are_feasible() {
    for (seed, (q, n, avoided)) in (0..).zip([(2, 8, vec![4]), (2, 7, vec![1, 2]), (3, 5, vec![2, 5]), (4, 4, vec![3])])
    {
        let code = greedy(space(q, n), seed, |code, word| code.iter().all(|u| !avoided.contains(&distance(u, word))));
        let problem = format!("avoid{q}({n},{})", avoided.iter().join(","));
        assert_eq!(faults(&problem, &Census::of(&code, hamming_type)), [], "{problem}");
    }
}

#[test]
fn caps_are_feasible() {
    let is_line = |u: &Word, v: &Word, w: &Word| itertools::izip!(u, v, w).all(|(a, b, c)| (a + b + c) % 3 == 0);
    for n in 1..=5 {
        let fits = |cap: &[Word], w: &Word| !itertools::iproduct!(cap, cap).any(|(u, v)| is_line(u, v, w));
        assert_eq!(faults(&format!("cap({n})"), &Census::of(&greedy(space(3, n), 1, fits), hamming_type)), []);
    }
}

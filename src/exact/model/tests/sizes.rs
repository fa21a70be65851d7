//! Programs with a size, against real codes, and spreads against boxes that are filled word by word.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_rational::BigRational;

use super::point::fault_of_code;
use super::sets::fault_of_words;
use crate::exact::algebra::{Terwilliger, krawtchouk};
use crate::exact::model::{Form, Method, Model, Size, Spread};
use crate::exact::problem::{Kind, Problem};
use crate::testing::codes::{self, Census, Word, distance, greedy_packing, hamming_type, johnson_type, space};

fn cosets(text: &str) -> Spread {
    Spread::read("cosets", text).unwrap()
}

fn sized(problem: &str, method: Method, words: usize, spreads: &[Spread]) -> Model {
    let model = Model::new(Problem::from_name(problem).unwrap(), method).unwrap();
    model.with_size(Size { words: words.into(), spreads: spreads.to_vec() }).unwrap()
}

/// The helpers require the objective to be the code's size, which it is only at the size that is named.
#[test]
fn a_code_is_feasible_at_its_own_size_only() {
    let (even, ternary) = (codes::with_parity(greedy_packing(space(2, 7), 3, 1)), greedy_packing(space(3, 4), 2, 2));
    let weighted = greedy_packing(codes::of_weight(space(2, 9), 4), 4, 7);
    let subsets = [Spread::Subsets(vec![0, 1]), Spread::Subsets(vec![2, -1, 0, 1])];
    let cases = [
        ("A(8,4)", &even, Terwilliger::hamming(2, 8), &[cosets("11110000,00111100,10101010")][..]),
        ("A3(4,2)", &ternary, Terwilliger::hamming(3, 4), &[cosets("1120,0111")]),
        ("K3(4,1)", &ternary, Terwilliger::hamming(3, 4), &[cosets("1120,0111")]),
        ("A(9,4,4)", &weighted, Terwilliger::johnson(9, 4), &subsets),
    ];
    for (name, code, algebra, spreads) in cases {
        let (problem, algebra) = (Problem::from_name(name).unwrap(), algebra.unwrap());
        let census = Census::of(code, if algebra.is_johnson() { johnson_type } else { hamming_type });
        let methods = Method::every_for(&problem).into_iter();
        for method in methods.filter(|&method| Model::new(problem.clone(), method).unwrap().takes_size()) {
            let fault = |model: Model| match model.set_size() {
                Some(_) => fault_of_words(&model, code),
                None => fault_of_code(&model, algebra, &census),
            };
            assert_eq!(fault(sized(name, method, code.len(), spreads)), None, "{name} {method}");
            assert!(fault(sized(name, method, code.len() + 2, &[])).is_some(), "{name} {method}");
        }
    }
}

/// The row at the code's distance distribution.
fn slack(spread: &Spread, problem: &Kind, code: &[Word], sphere: impl Fn(usize) -> BigInt) -> BigRational {
    let pairs = iproduct!(code, code).counts_by(|(u, v)| distance(u, v));
    let forms = pairs.keys().sorted().map(|&i| (i, Form::variable(i).times(&sphere(i)))).collect_vec();
    let row = spread.row(problem, &code.len().into(), &forms).unwrap();
    row.terms.iter().map(|(i, factor)| BigRational::new(factor * pairs[&i], sphere(i) * code.len())).sum()
}

/// `N (sum of squares) - sum^2 - rho (N - rho)`.
fn unevenness(boxes: &[i64]) -> BigRational {
    let (count, sum, squares) =
        (boxes.len() as i64, boxes.iter().sum::<i64>(), boxes.iter().map(|a| a * a).sum::<i64>());
    let rest = sum.rem_euclid(count);
    BigInt::from(count * squares - sum * sum - rest * (count - rest)).into()
}

#[test]
fn a_row_of_subsets_is_the_unevenness_of_its_boxes() {
    for (seed, (w, h)) in
        (0..).zip([(3, vec![0, 1]), (4, vec![0, 1, 0, 1]), (5, vec![3, -2, 5]), (6, vec![0, 0, 0, 0, 1])])
    {
        let code = greedy_packing(codes::of_weight(space(2, 8), w), 4, seed);
        let fill = |places: Vec<usize>| {
            code.iter().map(|word| i64::from(h[places.iter().filter(|&&place| word[place] == 1).count()])).sum()
        };
        let boxes = (0..8).combinations(h.len() - 1).map(fill).collect_vec();
        let problem = Kind::ConstantWeight { n: 8, d: 4, w };
        assert_eq!(slack(&Spread::Subsets(h), &problem, &code, |_| 1.into()), unevenness(&boxes));
    }
}

#[test]
fn a_row_of_cosets_is_the_mean_unevenness_over_all_symmetries() {
    for (q, n, text, boxes) in
        [(2, 4, "1110,0111", 4), (3, 3, "112,011", 9), (4, 2, "13", 4), (4, 2, "22,02", 4), (4, 2, "12,20", 4)]
    {
        let spread = cosets(text);
        let Spread::Cosets(generators) = &spread else { unreachable!() };
        let code = codes::greedy(space(q, n), 3, |code, _| code.len() < 7);
        let renamings = (0..n).map(|_| (0..q).permutations(q)).multi_cartesian_product();
        let of_image = |(order, names): (Vec<usize>, Vec<Vec<usize>>)| {
            let check = |word: &Word, row: &Vec<usize>| {
                (0..n).map(|j| row[j] * names[j][word[order[j]] as usize]).sum::<usize>() % q
            };
            let filled = code.iter().counts_by(|word| generators.iter().map(|row| check(word, row)).collect_vec());
            unevenness(&filled.into_values().map(|count| count as i64).pad_using(boxes, |_| 0).collect_vec())
        };
        let all = iproduct!((0..n).permutations(n), renamings).map(of_image).collect_vec();
        let mean = all.iter().sum::<BigRational>() / BigInt::from(all.len());
        assert_eq!(slack(&spread, &Kind::Covering { q, n, r: 1 }, &code, |i| krawtchouk(q, n, i, 0)), mean, "{text}");
    }
}

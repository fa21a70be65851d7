//! No bound and no range may exclude a code that exists. Distances and transforms are counted here from the words.

use codebounds::{Assumption, BestOptions, DistributionOptions, Effort, Method, Model, Monitor, Options, Problem};
use codebounds::{best, distribution, prove};
use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Word = Vec<usize>;

#[derive(Debug)]
struct Code {
    q: usize,
    n: usize,
    words: Vec<Word>,
}

fn distance(u: &Word, v: &Word) -> usize {
    u.iter().zip(v).filter(|(a, b)| a != b).count()
}

fn space(q: usize, n: usize) -> impl Iterator<Item = Word> {
    (0..n).map(|_| 0..q).multi_cartesian_product()
}

impl Code {
    /// Takes the words of these numbers in turn, if they are far enough from the earlier ones and have the `weight`.
    fn greedy(q: usize, n: usize, d: usize, weight: Option<usize>, numbers: &[usize]) -> Self {
        let all = space(q, n).filter(|word| weight.is_none_or(|w| word.iter().sum::<usize>() == w)).collect_vec();
        let mut words: Vec<Word> = Vec::new();
        for word in numbers.iter().map(|number| &all[number % all.len()]) {
            if words.iter().all(|other| distance(word, other) >= d) {
                words.push(word.clone());
            }
        }
        Self { q, n, words }
    }

    fn size(&self) -> BigInt {
        self.words.len().into()
    }

    fn a(&self, i: usize) -> BigRational {
        let pairs = iproduct!(&self.words, &self.words).filter(|(u, v)| distance(u, v) == i).count();
        BigRational::new(pairs.into(), self.size())
    }

    /// By characters, whose squared sums are counted through how often two words have the same inner product.
    fn b(&self, j: usize) -> BigRational {
        let product = |z: &Word, u: &Word| z.iter().zip(u).map(|(a, b)| a * b).sum::<usize>() % self.q;
        let characters = space(self.q, self.n).filter(|z| distance(z, &vec![0; self.n]) == j);
        // For a prime q, the multiples of z together give q - 1 for equal products, and else -1.
        let term =
            |(z, u, v): (Word, &Word, &Word)| if product(&z, u) == product(&z, v) { self.q as i64 - 1 } else { -1 };
        let sum: i64 = iproduct!(characters, &self.words, &self.words).map(term).sum();
        BigRational::new(sum.into(), self.size().pow(2) * (self.q - 1))
    }

    /// Statements that hold with equality, so that any error in their rows would show.
    fn truths(&self, [i, j, k]: [usize; 3], has_transform: bool) -> Vec<Assumption> {
        let [i, j, k] = [i, j, k].map(|index| 1 + index % self.n);
        let mut texts = vec![format!("A_{i} + {} >= 1/2 A_{j} + {}", self.a(j) / BigInt::from(2), self.a(i))];
        texts.push(format!("A_{k} {} {}", ["<=", ">=", "="][(i + j) % 3], self.a(k)));
        texts.extend(has_transform.then(|| format!("B_{j} {} {}", ["<=", ">=", "="][(i + k) % 3], self.b(j))));
        let mut truths = texts.iter().map(|text| text.parse().unwrap()).collect_vec();
        let occurring = (1..=self.n).filter(|&i| self.a(i) != BigRational::default());
        truths.push(Assumption::divisible(occurring.fold(0, num_integer::gcd).max(1)).unwrap());
        truths
    }

    fn assert_never_excluded(&self, problem: &Problem, truths: &[Assumption]) {
        let is_kept = |bound: &BigInt| {
            if problem.relation() == codebounds::Relation::AtMost {
                *bound >= self.size()
            } else {
                *bound <= self.size()
            }
        };
        let is_quick = |method: &Method| {
            *method != Method::Linear && (self.q.pow(self.n as u32) <= 32 || Method::all_for(problem).contains(method))
        };
        for method in Method::every_for(problem).into_iter().filter(is_quick) {
            let plain = Model::new(problem.clone(), method).unwrap();
            for model in [plain.clone()].into_iter().chain(plain.of_size(self.size()).ok()) {
                let model = truths.iter().cloned().try_fold(model, Model::assuming).unwrap();
                let bound = prove(&model, &Options::default()).unwrap().bound().clone();
                assert!(is_kept(bound.integer()), "{bound} by {method} for {self:?}");
            }
        }
        let mut options = BestOptions::default();
        (options.effort, options.assumptions) = (Effort::Quick, truths.to_vec());
        let bound = best(problem, &options, &Monitor::default()).unwrap().bound.unwrap();
        assert!(is_kept(bound.integer()) && !bound.conditions().is_empty(), "{bound} for {self:?}");

        let mut options = DistributionOptions::default();
        options.assumptions = truths[..self.words.len() % 2].to_vec();
        let found = distribution(problem, &self.size(), &options, &Monitor::default()).unwrap();
        assert_eq!(found.ranges.len(), self.n + 1, "{self:?}");
        for range in found.ranges {
            assert!((range.lower..=range.upper).contains(&self.a(range.distance)), "A_{} of {self:?}", range.distance);
        }
    }
}

fn numbers() -> impl Strategy<Value = Vec<usize>> {
    proptest::collection::vec(0..1000usize, 2..40)
}

fn indices() -> impl Strategy<Value = [usize; 3]> {
    [0..100usize, 0..100, 0..100]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(1973), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn packings(q in 2..=3usize, n in 4..=7usize, d in 1..=4usize, numbers in numbers(), indices in indices()) {
        let code = Code::greedy(q, n + 4 - 2 * q, d, None, &numbers);
        let problem = format!("A{q}({},{d})", code.n).parse().unwrap();
        code.assert_never_excluded(&problem, &code.truths(indices, true));
    }

    #[test]
    fn constant_weight_codes(n in 6..=9usize, d in 2..=4usize, w in 2..=5usize, numbers in numbers(), indices in indices()) {
        let code = Code::greedy(2, n, d, Some(w), &numbers);
        code.assert_never_excluded(&format!("A({n},{d},{w})").parse().unwrap(), &code.truths(indices, false));
    }

    #[test]
    fn coverings(q in 2..=3usize, n in 4..=6usize, numbers in numbers(), indices in indices()) {
        let code = Code::greedy(q, n + 4 - 2 * q, 2, None, &numbers);
        let nearest = |u: Word| code.words.iter().map(|v| distance(&u, v)).min();
        let radius = space(q, code.n).filter_map(nearest).max().unwrap();
        code.assert_never_excluded(&format!("K{q}({},{radius})", code.n).parse().unwrap(), &code.truths(indices, true));
    }
}

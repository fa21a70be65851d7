//! The block diagonalisations against the full matrices.

use itertools::{Itertools, iproduct};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{Terwilliger, Triple};
use crate::testing::codes::{self, Word};
use crate::testing::scramble;

/// Spectra are compared through their power sums, modulo this prime.
const PRIME: u64 = 268_435_399;

type TypeOf = fn(&Word, &Word, &Word) -> Triple;

fn small_schemes() -> Vec<(Terwilliger, Vec<Word>, TypeOf)> {
    let hamming = [(2, 1), (2, 5), (2, 6), (3, 1), (3, 3), (3, 4), (4, 3), (5, 2), (5, 3)]
        .map(|(q, n)| (Terwilliger::hamming(q, n).unwrap(), codes::space(q, n), codes::hamming_type as TypeOf));
    let johnson = [(4, 0), (5, 1), (6, 3), (7, 3), (8, 4), (9, 2), (9, 4)].map(|(n, w)| {
        (Terwilliger::johnson(n, w).unwrap(), codes::of_weight(codes::space(2, n), w), codes::johnson_type as TypeOf)
    });
    hamming.into_iter().chain(johnson).collect()
}

fn residue(number: &BigInt) -> u64 {
    number.mod_floor(&PRIME.into()).to_u64().unwrap()
}

/// `tr M, tr M^2, ...`. The first `n` of them fix the eigenvalues of an `n` by `n` matrix, with multiplicities.
fn power_sums(matrix: &[Vec<u64>], count: usize) -> Vec<u64> {
    let columns = (0..matrix.len()).map(|c| matrix.iter().map(|row| row[c]).collect_vec()).collect_vec();
    let dot = |a: &[u64], b: &[u64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<u64>() % PRIME;
    let powers = itertools::iterate(matrix.to_vec(), |power| {
        power.iter().map(|row| columns.iter().map(|column| dot(row, column)).collect()).collect()
    });
    powers.take(count).map(|power| (0..power.len()).map(|i| power[i][i]).sum::<u64>() % PRIME).collect()
}

fn power_sums_of_blocks(algebra: Terwilliger, coefficient: impl Fn(Triple) -> u64, count: usize) -> Vec<u64> {
    let mut total = vec![0; count];
    for block in algebra.blocks() {
        // Dividing each row by its norm gives a matrix similar to the one with square roots on both sides.
        let entry = |i, j| {
            let sum: BigInt = block.entry(i, j).into_iter().map(|(triple, factor)| factor * coefficient(triple)).sum();
            residue(&(sum * block.norm(i).modinv(&PRIME.into()).unwrap()))
        };
        let matrix = block.rows().map(|i| block.rows().map(|j| entry(i, j)).collect()).collect_vec();
        for (total, sum) in total.iter_mut().zip(power_sums(&matrix, count)) {
            *total = (*total + sum * residue(&block.multiplicity())) % PRIME;
        }
    }
    total
}

#[test]
fn blocks_have_the_eigenvalues_of_the_full_matrix() {
    for (algebra, words, type_of) in small_schemes() {
        let coefficient = |triple| scramble(triple) % PRIME;
        let row = |u| words.iter().map(|v| coefficient(type_of(&words[0], u, v))).collect();
        let full = power_sums(&words.iter().map(row).collect_vec(), words.len());
        assert_eq!(power_sums_of_blocks(algebra, coefficient, words.len()), full, "{algebra:?}");

        let order: BigInt = algebra.blocks().iter().map(|block| block.multiplicity() * block.rows().count()).sum();
        assert_eq!(order, words.len().into());

        let last = algebra.triples().last().unwrap();
        let changed = |triple| coefficient(triple) + u64::from(triple == last);
        assert_ne!(power_sums_of_blocks(algebra, changed, words.len()), full, "{algebra:?}");
    }
}

#[test]
fn blocks_of_a_transpose_are_transposed_and_norms_are_positive() {
    for (algebra, ..) in small_schemes() {
        for block in algebra.blocks() {
            for (i, j) in iproduct!(block.rows(), block.rows()) {
                let transposed = block.entry(j, i).into_iter().map(|(x, factor)| (Triple { i, j, ..x }, factor));
                assert_eq!(block.entry(i, j), transposed.collect_vec());
                assert!(block.norm(i) > BigInt::ZERO);
            }
        }
    }
}

#[test]
fn types_and_their_counts_agree_with_enumeration() {
    for (algebra, words, type_of) in small_schemes() {
        let counts = iproduct!(&words, &words).map(|(u, v)| type_of(&words[0], u, v)).counts();
        assert_eq!(algebra.triples().collect_vec(), counts.keys().copied().sorted().collect_vec());
        assert!(counts.iter().all(|(&triple, &count)| algebra.count(triple) == count.into()));
        assert_eq!(algebra.order(), words.len().into());
    }
}

#[test]
fn the_canonical_type_is_one_of_the_six_orders_and_the_same_for_all() {
    for (_, words, type_of) in small_schemes() {
        for (u, v) in iproduct!(&words, &words) {
            let orders = [&words[0], u, v].into_iter().permutations(3).map(|w| type_of(w[0], w[1], w[2])).collect_vec();
            assert!(orders.contains(&orders[0].canonical()));
            assert!(orders.iter().map(|order| order.canonical()).all_equal());
        }
    }
}

#[test]
fn schemes_that_do_not_exist_are_refused() {
    assert!(Terwilliger::hamming(1, 3).is_err());
    assert!(Terwilliger::hamming(2, 1000).is_err());
    assert!(Terwilliger::johnson(3, 4).is_err());
}

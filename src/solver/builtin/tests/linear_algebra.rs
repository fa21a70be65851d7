//! The Schur complement, its factorisation and step lengths, against exact rationals.

use itertools::iproduct;
use num_rational::BigRational;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{Item, distance, double, exact, sdp, seeded};
use crate::sdpa::BlockShape::{Dense, Diagonal};
use crate::solver::builtin::cone::{is_interior, longest_step};
use crate::solver::linear::{
    Blocks, Double, Eigen, Layout, Matrix, Program, Real, Roots, Schur, Triangle,
    packs::{self, WIDTH},
    scalars,
};
use crate::system::Deadline;

/// More than two panels, the last one partly filled.
const ORDER: usize = 2 * WIDTH + 3;

fn symmetric<T: Real>(size: usize, values: &[Double], diagonal: f64) -> Matrix<T> {
    let shift = |i, j| T::from(if i == j { diagonal } else { 0.0 });
    Matrix::from_fn(size, |i, j| T::from_double(values[i.max(j) * size + i.min(j)]) + shift(i, j))
}

fn factored<T: Real>(matrix: &Matrix<T>) -> Triangle<T> {
    let mut triangle = Triangle::from_fn(matrix.size(), |i, j| matrix.get(i, j));
    triangle.factor(Deadline::never()).unwrap();
    triangle
}

fn check_solve<T: Real>(matrix: &Matrix<T>, right: &[T]) {
    let x: Vec<_> = factored(matrix).solve(right).into_iter().map(exact).collect();
    for (i, &wanted) in right.iter().enumerate() {
        let reached: BigRational = x.iter().enumerate().map(|(j, x)| exact(matrix.get(i, j)) * x).sum();
        assert!(distance(&reached, &exact(wanted)) <= 1e3 * T::EPSILON);
    }
}

/// Integer data keep every sum exact, so `B` must equal its definition.
fn check_schur<T: Real>(program: &Program<T>, items: &[Item], values: &[Double]) {
    let integer = |k: usize| (values[k].high * 50.0).round();
    let blocks = |shift: usize| {
        let block = |size| Matrix::from_fn(size, |i, j| T::from(integer(shift + i.max(j) * size + i.min(j))));
        let dense = program.constant.dense.iter().map(|matrix| block(matrix.size())).collect();
        Blocks { dense, linear: (0..program.constant.linear.len()).map(|k| integer(shift + k).into()).collect() }
    };
    let (inverse, dual) = (blocks(0), blocks(7));
    let mut triangle = Triangle::zeros(program.variables());
    Schur::new(program).form(&mut triangle, &inverse, &dual, Deadline::never());

    let at = |blocks: &Blocks<T>, block: u32, i: u32, j: u32| match blocks.dense.get(block as usize) {
        Some(matrix) => matrix.get(i as usize, j as usize).to_f64(),
        None => f64::from(i == j) * blocks.linear[i as usize].to_f64(),
    };
    let mirrored = items.iter().filter(|item| item.2 != item.3).map(|&(k, block, i, j, a)| (k, block, j, i, a));
    let full: Vec<Item> = items.iter().copied().chain(mirrored).collect();
    let mut expected = vec![vec![0.0; ORDER]; ORDER];
    for &(i, block, p, q, a) in &full {
        for &(j, _, r, s, b) in full.iter().filter(|item| item.1 == block) {
            expected[i as usize - 1][j as usize - 1] += a * at(&inverse, block, q, r) * b * at(&dual, block, s, p);
        }
    }
    for (i, row) in expected.iter().enumerate() {
        for (j, &value) in row.iter().enumerate().skip(i) {
            assert_eq!(packs::get::<T>(&triangle.panels[j / WIDTH].rows[i], j % WIDTH).to_double(), value.into());
        }
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn solutions_leave_a_residual_of_rounding_size(values in vec(double(), ORDER * ORDER), right in vec(double(), ORDER)) {
        check_solve::<f64>(&symmetric(ORDER, &values, ORDER as f64), &scalars::converted(&right));
        check_solve::<Double>(&symmetric(ORDER, &values, ORDER as f64), &right);
    }

    #[test]
    fn inverses_are_exact_to_rounding(size in 1..12usize, values in vec(double(), 144)) {
        let matrix = symmetric::<Double>(size, &values, 13.0);
        let inverse = Roots::beside(&matrix, &matrix).unwrap().0.inverse();
        for (i, j) in (0..size).flat_map(|i| (0..size).map(move |j| (i, j))) {
            let entry = (0..size).map(|k| exact(matrix.get(i, k)) * exact(inverse.get(k, j))).sum();
            prop_assert!(distance(&entry, &exact(f64::from(i == j))) <= 20.0 * Double::EPSILON);
        }
    }

    #[test]
    fn the_roots_take_a_matrix_to_the_identity_and_back(size in 1..20usize, values in vec(double(), 400)) {
        let [matrix, other] = [21.0, 0.0].map(|diagonal| symmetric::<Double>(size, &values, diagonal));
        let (roots, seen) = Roots::beside(&matrix, &other).unwrap();
        let (identity, back) = (roots.scaled(&matrix), roots.unscaled(&seen));
        for (i, j) in iproduct!(0..size, 0..size) {
            prop_assert!(distance(&exact(identity.get(i, j)), &exact(f64::from(i == j))) <= 50.0 * Double::EPSILON);
            prop_assert!(distance(&exact(back.get(i, j)), &exact(other.get(i, j))) <= 50.0 * Double::EPSILON);
        }
    }

    /// The second matrix has one eigenvalue many times, and the third is diagonal already.
    #[test]
    fn eigenvectors_are_orthonormal_and_rebuild_their_matrix(size in 1..20usize, values in vec(double(), 400)) {
        let diagonal = Matrix::from_fn(size, |i, j| f64::from(i == j) * values[i].high);
        for matrix in [symmetric(size, &values, 0.0), Matrix::from_fn(size, |_, _| 1.0), diagonal] {
            let Eigen { values, vectors } = Eigen::of(&matrix);
            for (i, j) in iproduct!(0..size, 0..size) {
                let sum = |weight: &dyn Fn(usize) -> f64| (0..size).map(|k| weight(k) * vectors.get(k, i) * vectors.get(k, j)).sum::<f64>();
                prop_assert!((sum(&|_| 1.0) - f64::from(i == j)).abs() < 1e-13);
                prop_assert!((sum(&|k| values[k]) - matrix.get(i, j)).abs() < 1e-13);
            }
        }
    }

    /// Sparse and dense `F_i`, and short and long linear rows, each take their own route.
    #[test]
    fn the_schur_complement_equals_its_definition(values in vec(double(), 997)) {
        for (size, density) in [(9, 0.03), (14, 0.9), (9, 0.3)] {
            let triangle = |block, size| (0..size).flat_map(move |i| (i..size).map(move |j| (block, i, j)));
            let positions = || triangle(0, size).chain(triangle(1, 3)).chain((0..20).map(|i| (2, i, i)));
            let items: Vec<Item> = (1..=ORDER as u32)
                .flat_map(|k| positions().map(move |position| (k, position)))
                .zip(values.iter().cycle())
                .filter(|(_, draw)| draw.high.abs() < density)
                .map(|((k, (block, i, j)), draw)| (k, block, i, j, (draw.high / density * 9.0).floor() + 0.5))
                .collect();
            let sdp = sdp(&[0.0; ORDER], &[Dense(size as usize), Dense(3), Diagonal(20)], &items);
            check_schur(&Layout::new(&sdp).program::<f64>(), &items, &values);
            check_schur(&Layout::new(&sdp).program::<Double>(), &items, &values);
        }
    }
}

/// Integers keep every sum exact. The sizes end at each place in a tile and in a pack, and the last is a large one.
#[test]
fn matrix_products_equal_their_definitions() {
    fn check<T: Real>(size: usize) {
        let full = Matrix::from_fn(size, |i, j| T::from(((3 * i + 7 * j + i * j) % 11) as f64 - 5.0));
        let lower = Matrix::from_fn(size, |i, j| if j <= i { full.get(j, i) } else { T::ZERO });
        let upper = lower.transposed();
        let sparse = Matrix::from_fn(size, |i, j| if (i + 3 * j) % 17 == 0 { full.get(i, j) } else { T::ZERO });
        let cases = [(full.times(&upper), &full, &upper), (sparse.times(&full), &sparse, &full)];
        for (product, a, b) in cases.into_iter().chain([(lower.lower_gram(), &upper, &lower)]) {
            for (i, j) in iproduct!(0..size, 0..size) {
                let direct: f64 = (0..size).map(|k| a.get(i, k).to_f64() * b.get(k, j).to_f64()).sum();
                assert_eq!(product.get(i, j).to_double(), direct.into());
            }
        }
    }
    (1..=18).chain([101]).for_each(check::<f64>);
    (1..=18).chain([101]).for_each(check::<Double>);
}

/// The linear rows come first in the file but last among the slots, and there are terms enough for threads to share.
#[test]
fn a_combination_equals_its_definition_on_any_threads() {
    let value = |k: u32, i: u32, j: u32| f64::from((k + 3 * i + i * j) % 7) + 1.0;
    let dense =
        iproduct!(1..=70, 0..40, 0..40).filter(|(_, i, j)| i <= j).map(|(k, i, j)| (k, 1, i, j, value(k, i, j)));
    let items: Vec<Item> = dense.chain((1..=70).map(|k| (k, 0, k % 2, k % 2, 1.0))).collect();
    let program = Layout::new(&sdp(&[0.0; 70], &[Diagonal(2), Dense(40)], &items)).program::<Double>();
    let x: Vec<Double> = (1..=70).map(|k| f64::from(k).into()).collect();
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let sum = pool.install(|| program.combination(&x));
        assert_eq!(sum.linear, [1260.0.into(), 1225.0.into()]);
        for (i, j) in iproduct!(0..40, 0..40) {
            let direct: f64 = (1..=70).map(|k| f64::from(k) * value(k, i.min(j), i.max(j))).sum();
            assert_eq!(sum.dense[0].get(i as usize, j as usize), direct.into());
        }
    }
}

/// The block's strips outgrow the cache, so its terms are cut in pieces.
#[test]
fn a_large_dense_block_gives_the_schur_complement_on_any_threads() {
    const SIZE: u32 = 24;
    let value = |k: u32, i: u32, j: u32| f64::from((k * k + 3 * i + i * j * k) % 7) + 1.0;
    let upper = || iproduct!(0..SIZE, 0..SIZE).filter(|(i, j)| i <= j);
    let items: Vec<Item> = iproduct!(1..=170, upper()).map(|(k, (i, j))| (k, 0, i, j, value(k, i, j))).collect();
    let program = Layout::new(&sdp(&[0.0; 170], &[Dense(SIZE as usize)], &items)).program::<Double>();
    let identity = program.constant.scalar_like(Double::ONE);
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let mut gram = Triangle::zeros(170);
        pool.install(|| Schur::new(&program).form(&mut gram, &identity, &identity, Deadline::never()));
        for (k, l) in iproduct!(0..170, (0..170).step_by(13)).filter(|(k, l)| k <= l) {
            let product = |(i, j)| value(k as u32 + 1, i, j) * value(l as u32 + 1, i, j) * (1.0 + f64::from(i != j));
            let direct: f64 = upper().map(product).sum();
            assert_eq!(packs::get::<Double>(&gram.panels[l / WIDTH].rows[k], l % WIDTH), direct.into());
        }
    }
}

#[test]
fn a_double_double_term_takes_20_bytes() {
    let program = Layout::new(&sdp(&[0.0], &[Dense(2)], &[(1, 0, 0, 1, 1.0)])).program::<Double>();
    assert_eq!((size_of_val(program.by_variable.row(0)), program.by_linear_row.rows()), (20, 0));
}

#[test]
fn dependent_columns_are_left_out() {
    let rank_one = Matrix::<Double>::from_fn(ORDER, |i, j| (((i + 1) * (j + 1)) as f64).into());
    assert_eq!(factored(&rank_one).dependent_columns(), ORDER - 1);
    check_solve(&rank_one, &(0..ORDER).map(|i| rank_one.get(i, 2)).collect::<Vec<_>>());
}

#[test]
fn the_longest_step_stops_just_short_of_the_boundary() {
    let blocks = |diagonal: f64, off: f64, row: f64| Blocks::<f64> {
        dense: vec![Matrix::from_fn(3, |i, j| if i == j { diagonal } else { off })],
        linear: vec![row],
    };
    let point = blocks(2.0, 0.0, 1.0);
    let longest = |direction| longest_step(&point, &direction, 1.0, 0.01);
    // The direction's least eigenvalue is -6.
    assert!((0.33..1.0 / 3.0).contains(&longest(blocks(0.0, -3.0, 0.0))));
    assert_eq!(longest(blocks(0.0, -3.0, -8.0)), 0.125);
    assert_eq!(longest(blocks(1.0, 0.0, 1.0)), 1.0);
    assert!(is_interior(&point) && !is_interior(&blocks(1.0, 2.0, 1.0)) && !is_interior(&blocks(2.0, 0.0, 0.0)));
}

/// The block is large and has few slots, so only those entries are computed.
#[test]
fn a_product_at_the_slots_has_the_traces_of_the_whole_product() {
    let items: Vec<Item> = (0..30).map(|k| (k + 1, 0, k, 29.min(k + k % 3), 1.0)).collect();
    let program = Layout::new(&sdp(&[0.0; 30], &[Dense(30)], &items)).program::<f64>();
    let [a, b, c] = [3, 5, 7].map(|seed| Blocks {
        dense: vec![Matrix::from_fn(30, |i, j| ((seed * (i + j) + i * j) % 13) as f64)],
        linear: vec![],
    });
    assert_eq!(
        program.dual_residual(&program.product_at_slots(&a, &b, &c)),
        program.dual_residual(&a.times(&b.times(&c)))
    );
}

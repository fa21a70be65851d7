//! Counts the work of an iteration. The counts ignore the processor, so that every machine takes the same steps.

use crate::solver::linear::packs::is_narrow;
use crate::solver::linear::{Matrix, Program, Real};

/// In multiply-adds of a dense kernel: one of a term with a strip, and one of a term with a scalar.
const STRIP: f64 = 4.0;
const SCALAR: f64 = 10.0;
/// A block costs as much as one that has so many more rows.
const PADDING: f64 = 8.0;
/// The products of blocks that one direction is worth. In a wider scalar those in `f64` count for little.
const NARROW_PRODUCTS: f64 = 25.0;
const WIDE_PRODUCTS: f64 = 6.0;
/// The same for eigenvectors, which a corrector needs of few blocks but the largest.
const NARROW_EIGENVECTORS: f64 = 20.0;
const WIDE_EIGENVECTORS: f64 = 4.0;
const PER_ROW: f64 = 100.0;
/// The predictor, Mehrotra's corrector, and the work before and after them.
const PLAIN_DIRECTIONS: f64 = 3.0;

/// The cost of a step without centrality correctors, in such correctors.
pub fn step_in_correctors<T: Real>(program: &Program<T>) -> f64 {
    let (m, terms) = (program.variables() as f64, program.by_variable.terms() as f64);
    let cube = |size: f64| size * size * size;
    let cubes: f64 = program.constant.dense.iter().map(|block| cube(block.size() as f64 + PADDING)).sum();
    let in_blocks = cubes * if is_narrow::<T>() { NARROW_PRODUCTS } else { WIDE_PRODUCTS };
    let factoring = STRIP * terms * m / 2.0 + cube(m) / 6.0;
    let direction = 2.0 * SCALAR * terms + STRIP * m * m + in_blocks + PER_ROW * program.constant.linear.len() as f64;
    let largest = program.constant.dense.iter().map(Matrix::size).max().unwrap_or(0) as f64;
    let eigenvectors = if is_narrow::<T>() { NARROW_EIGENVECTORS } else { WIDE_EIGENVECTORS } * cube(largest);
    (PLAIN_DIRECTIONS * direction + factoring) / (direction + eigenvectors).max(1.0)
}

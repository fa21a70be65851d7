//! Hands a double-double iterate over to quad-double, which sees the flaws in its last digits.

use super::cone::is_interior;
use super::iterate::Iterate;
use super::snapshot::{Reader, Snapshot};
use crate::solver::linear::{Blocks, Double, Program, Quad, Real};

/// The first number of such a snapshot, where others have the number of parts in a scalar.
pub const MARK: usize = 0;

/// Diagonals grow by these many roundings of double-double, until the matrix is definite. A block's errors add up to
/// about as many as it has rows.
const LIFTS: [f64; 4] = [0.0, 16.0, 256.0, 4096.0];

pub fn offer(point: &Iterate<Double>, iterations: usize) -> Snapshot {
    let mut snapshot = Snapshot::default();
    snapshot.put_count(MARK);
    snapshot.put_count(iterations);
    snapshot.put_iterate(point);
    snapshot
}

/// The iterate and the iterations so far, from what follows the mark.
pub fn take(program: &Program<Quad>, saved: &mut Reader) -> Option<(Iterate<Quad>, usize)> {
    let iterations = saved.count()?;
    let Iterate { x, slack, dual } = saved.iterate::<Double, Quad>(program)?.converted();
    Some((Iterate { x, slack: mended(slack), dual: mended(dual) }, iterations))
}

/// Symmetric and definite. Without symmetry a full step would not clear the residuals.
fn mended(mut matrix: Blocks<Quad>) -> Blocks<Quad> {
    matrix.dense = matrix.dense.into_iter().map(|block| block.symmetrized()).collect();
    for lift in LIFTS {
        let factor = Quad::ONE + (lift * Double::EPSILON).into();
        for block in &mut matrix.dense {
            (0..block.size()).for_each(|i| block.set(i, i, block.get(i, i) * factor));
        }
        if is_interior(&matrix) {
            break;
        }
    }
    matrix
}

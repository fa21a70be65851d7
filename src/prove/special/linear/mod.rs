//! Delsarte's program, exactly: the simplex method in approximate numbers names a basis, and rationals confirm it.

mod arithmetic;
mod lifting;
mod program;
mod simplex;
mod vertex;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::found::Found;
use crate::exact::certificate::{Dyadic, Multipliers};
use crate::exact::kernel::Program;
use crate::exact::model::Built;
use crate::prove::proof::Dimensions;
use crate::solver::Status;
use crate::system::{Error, Task};
use arithmetic::{Fixed, Float};
use lifting::Fractions;
use program::{Affine, Linear};
use vertex::Vertex;

/// Where `f64` fails, fixed point starts with this many bits beyond those that the smallest scaled entries need.
const SPARE_BITS: u64 = 64;
/// How often the bits may be doubled. The last try has room for the longest numbers of an assumption.
const DOUBLINGS: u32 = 5;
/// Rounding the multipliers costs under `2^-CLOSE_BITS` of a word, which is beyond the digits that a value is printed with.
const CLOSE_BITS: u64 = 80;

/// `None` if no basis could be confirmed.
pub(super) fn solve(built: &Built, task: &Task) -> Result<Option<Found>, Error> {
    let linear = Linear::of(built);
    let fewest_bits = linear.objective.iter().sum::<BigInt>().bits() / 2 + SPARE_BITS;
    let widths = (0..=DOUBLINGS).map(|doublings| Some(fewest_bits << doublings));
    let mut pivots = 0;
    for (width, step) in [None].into_iter().chain(widths).zip(1..) {
        // Nothing is known of the gap until a basis is confirmed.
        task.iteration(step, 1.0);
        let suggested = match width {
            None => simplex::search(&linear, Float, &mut pivots, task.deadline)?,
            Some(bits) => simplex::search(&linear, Fixed { bits }, &mut pivots, task.deadline)?,
        };
        let Some(basis) = suggested else { continue };
        match &basis.unreachable {
            Some(slack) => {
                if let Some(proof) = vertex::contradiction(&linear, &basis, slack, task.deadline)? {
                    return Ok(Some(refuted(built.program(), &linear, &basis.rows, slack, proof, pivots)));
                }
            }
            None => {
                if let Some(vertex) = vertex::optimum(&linear, &basis, task.deadline)? {
                    return Ok(Some(found(built.program(), &linear, &basis.rows, &vertex, pivots)));
                }
            }
        }
    }
    Ok(None)
}

fn found(program: &Program, linear: &Linear, tight: &[usize], Vertex { x, y }: &Vertex, pivots: usize) -> Found {
    let at_x = |form: &Affine| BigRational::new_raw(x.dot(form), x.denominator.clone());
    let optimum = at_x(&linear.objective).reduced();
    let distances = program.distances.iter().filter(|(_, form)| !form.is_zero());
    let distances = distances.map(|(i, form)| (*i, at_x(&linear.dense(form)).to_f64().unwrap_or(f64::NAN))).collect();
    let (multipliers, size) = (rounded(linear, tight, y, &optimum), dimensions(program, linear));
    let (primal, dual) = (optimum.clone(), optimum);
    Found { multipliers, primal, dual, distances, size, status: Status::Solved, iterations: pivots }
}

/// The rows add up to something negative. Enough of that outweighs the objective, even with every variable at 1.
fn refuted(
    program: &Program,
    linear: &Linear,
    tight: &[usize],
    slack: &Affine,
    (y, limit): (Fractions, BigInt),
    pivots: usize,
) -> Found {
    let factor: BigInt = linear.objective.iter().map(BigInt::abs).sum::<BigInt>() * &y.denominator / -limit + 1;
    let own = linear.rows.iter().position(|row| row == slack).map(|row| (row, y.denominator.clone()));
    let weighted = tight.iter().copied().zip(y.numerators).chain(own).map(|(row, weight)| (row, weight * &factor));
    let (rows, numerators): (Vec<_>, _) = weighted.unzip();
    let multipliers = rounded(linear, &rows, &Fractions { numerators, ..y }, &BigRational::zero());
    let size = dimensions(program, linear);
    let (primal, dual, distances) = Default::default();
    Found { multipliers, primal, dual, distances, size, status: Status::NoFeasibleX, iterations: pivots }
}

fn dimensions(program: &Program, linear: &Linear) -> Dimensions {
    Dimensions {
        variables: program.variables.len(),
        blocks: 0,
        largest_block: 0,
        linear_rows: linear.rows.len(),
        entries: linear.rows.iter().flatten().filter(|entry| !entry.is_zero()).count(),
    }
}

/// Dyadic multipliers that prove the floor of the optimum. As `0 <= x <= 1`, an error in one of them costs at most that
/// error times the sum of its row's magnitudes.
fn rounded(linear: &Linear, tight: &[usize], y: &Fractions, optimum: &BigRational) -> Multipliers {
    let (words, parts) = (optimum.numer(), optimum.denom());
    let room = parts - words % parts;
    let close_bits = CLOSE_BITS.max(parts.bits() - room.bits() + 1);
    let rows = tight.iter().zip(&y.numerators).map(|(&row, numerator)| {
        let weight = linear.rows[row].iter().map(BigInt::abs).sum::<BigInt>() * tight.len();
        let bits = close_bits + weight.bits();
        (linear.names[row].to_owned(), Dyadic::new((numerator << bits) / &y.denominator, -(bits as i64)))
    });
    Multipliers { rows: rows.filter(|(_, multiplier)| !multiplier.is_zero()).collect(), matrices: vec![] }
}

//! Chooses the direction of a step: Mehrotra's predictor and corrector, and then Gondzio's centrality correctors.

use super::cone::longest_step;
use super::iterate::StepLengths;
use super::newton::{Direction, Newton};
use crate::solver::linear::{Blocks, Eigen, Matrix, Real};

/// The most of the gap that a step aims to keep, unless the predictor is short: correctors make up for the rest.
const USUAL_CENTRING: f64 = 0.1;
/// Below this reach of the predictor that limit rises, at last by so much.
const SHORT_REACH: f64 = 0.3;
const EXTRA_CENTRING: f64 = 0.7;
/// No eigenvalue of `X` or `Y` is to shrink to less than this times the part of the gap that stays.
const KEPT: f64 = 0.18;
/// How well the boundary is located for the predictor, and for a step.
const ROUGHLY: f64 = 0.3;
const CLOSELY: f64 = 0.1;

const MOST_CORRECTORS: usize = 8;
/// The gain in progress that is hoped of the first corrector.
const FIRST_HOPE: f64 = 0.25;
/// The next hope, from the last hope and the last gain.
const HOPE_WEIGHTS: (f64, f64) = (0.3, 0.5);
/// A corrector is tried if its hope is at least this times its share of the work. It also helps the next step.
const PRICE: f64 = 0.7;
/// For that reason it may even lose this much.
const TOLERATED_LOSS: f64 = 0.03;
/// A corrector looks at the end of a step of length `1.3 t + 0.2`.
const LOOK_AHEAD: (f64, f64) = (1.3, 0.2);
/// There it brings the eigenvalues of `XY` within these multiples of their mean.
const LEAST_PRODUCT: f64 = 0.5;
const MOST_PRODUCT: f64 = 3.0;
/// A block is left alone if its eigenvalues all reach this part of the least.
const NEGLECTED: f64 = 0.3;
/// A step takes only a part of a correction, so that is made larger.
const OVERSHOOT: f64 = 1.5;

/// A direction, and how far to follow it.
pub struct Plan<T: Real> {
    pub direction: Direction<T>,
    pub lengths: StepLengths,
    /// The part of the gap that a full step would leave.
    centring: f64,
}

impl<T: Real> Plan<T> {
    /// Mehrotra's rule: the further the predictor gets, the less the corrector needs to centre.
    pub fn predicted(newton: &Newton<T>, least_centring: f64) -> Self {
        let predictor = newton.predictor();
        let lengths = boundary(newton, &predictor, 1.0, ROUGHLY);
        let (reach, (slack, dual)) = (lengths.primal.min(lengths.dual), moved(newton, &predictor, lengths));
        let left = (slack.dot(&dual) / slack.order() as f64).clamp(0.0, 1.0);
        let most = USUAL_CENTRING + EXTRA_CENTRING * (1.0 - reach / SHORT_REACH).max(0.0);
        let centring = left.powf((2.5 * reach * reach).max(1.0)).min(most).max(least_centring);
        let second_order = predictor.slack.symmetric_product(&predictor.dual);
        Self::towards(newton, slack.scalar_like(centring).plus(-1.0, &second_order), centring)
    }

    /// Keeps the gap as it is.
    pub fn level(newton: &Newton<T>) -> Self {
        Self::towards(newton, newton.frame.slack.clone(), 1.0)
    }

    fn towards(newton: &Newton<T>, target: Blocks<f64>, centring: f64) -> Self {
        /// So that rounding cannot shorten a full step that fits.
        const MARGIN: f64 = 1e-9;
        let direction = newton.towards(target);
        let boundary = boundary(newton, &direction, 1.0 / (1.0 - KEPT * centring), CLOSELY);
        // This solves `1 - t / boundary = KEPT (1 - t (1 - centring))`.
        let length = |boundary: f64| ((1.0 + MARGIN - KEPT) / (1.0 / boundary - KEPT * (1.0 - centring))).min(1.0);
        let lengths = StepLengths { primal: length(boundary.primal), dual: length(boundary.dual) };
        Self { direction, lengths, centring }
    }

    /// Adds correctors while they repay their work. `worth` is the cost of a step without them, in correctors.
    pub fn corrected(mut self, newton: &Newton<T>, worth: f64) -> Self {
        let mut hope = FIRST_HOPE;
        for spent in 0..MOST_CORRECTORS {
            let by_a_full_step = -self.centring.ln() / self.progress() - 1.0;
            if hope.min(by_a_full_step) * (worth + spent as f64) < PRICE {
                break;
            }
            let next = Self::towards(newton, self.corrected_target(newton), self.centring);
            let gain = next.progress() / self.progress() - 1.0;
            if gain.is_nan() || gain < -TOLERATED_LOSS {
                break;
            }
            (self, hope) = (next, HOPE_WEIGHTS.0 * hope + HOPE_WEIGHTS.1 * gain);
        }
        self
    }

    /// The logarithm of the factor by which the step divides the gap.
    fn progress(&self) -> f64 {
        -(1.0 - (self.lengths.primal + self.lengths.dual) / 2.0 * (1.0 - self.centring)).ln()
    }

    /// At the end of a longer step some eigenvalues of `XY` are far too small. The target rises by what they lack.
    fn corrected_target(&self, newton: &Newton<T>) -> Blocks<f64> {
        let longer = |length: f64| (LOOK_AHEAD.0 * length + LOOK_AHEAD.1).min(1.0);
        let trial = StepLengths { primal: longer(self.lengths.primal), dual: longer(self.lengths.dual) };
        let (slack, dual) = moved(newton, &self.direction, trial);
        let mean = self.centring.max(slack.dot(&dual) / slack.order() as f64);
        let (least, most, product) = (LEAST_PRODUCT * mean, MOST_PRODUCT * mean, slack.symmetric_product(&dual));
        let of_row = |value: f64| (least - value).max(0.0) + (most - value).clamp(-most, 0.0);
        let lack = product.build_like(|block| lack(&product.dense[block], least), |row| of_row(product.linear[row]));
        self.direction.target.clone().plus(OVERSHOOT, &lack)
    }
}

/// What must be added to a symmetric matrix to raise its lower eigenvalues to `least`.
fn lack(matrix: &Matrix<f64>, least: f64) -> Matrix<f64> {
    let (mut excess, mut lack) = (matrix.clone(), Matrix::zeros(matrix.size()));
    excess.add_identity(-least * NEGLECTED);
    if excess.cholesky(0.0).is_none() {
        let Eigen { values, vectors } = Eigen::of(matrix);
        let low: Vec<_> = (0..values.len()).filter(|&k| values[k] < least).collect();
        for i in 0..values.len() {
            vectors.add_rows_to(lack.row_mut(i), low.iter().map(|&k| ((least - values[k]) * vectors.get(k, i), k)));
        }
    }
    lack.symmetrized()
}

fn boundary<T: Real>(newton: &Newton<T>, direction: &Direction<T>, limit: f64, accuracy: f64) -> StepLengths {
    StepLengths {
        primal: longest_step(&newton.frame.slack, &direction.slack, limit, accuracy),
        dual: longest_step(&newton.frame.dual, &direction.dual, limit, accuracy),
    }
}

/// `X` and `Y` after a step, in the frame.
fn moved<T: Real>(newton: &Newton<T>, direction: &Direction<T>, lengths: StepLengths) -> (Blocks<f64>, Blocks<f64>) {
    let frame = newton.frame;
    (frame.slack.clone().plus(lengths.primal, &direction.slack), frame.dual.clone().plus(lengths.dual, &direction.dual))
}

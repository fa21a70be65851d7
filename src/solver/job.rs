//! What every solver is given, and what it gives back.

use crate::sdpa::{Solution, Source};
use crate::system::{Error, Stop, Task};

/// One program to solve.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub sdp: &'a dyn Source,
    /// Present when the dual is to become a proof.
    pub goal: Option<&'a ProofGoal>,
    pub task: &'a Task<'a>,
}

/// Lets a solver estimate the value that its `Y` would prove:
/// `offset + <F_0,Y> - sum_i max(e_i lower_i, e_i upper_i)`, where `e_i = <F_i,Y> - c_i`.
#[derive(Clone, Debug)]
pub struct ProofGoal {
    /// `(lower_i, upper_i)`: proven limits on each variable.
    pub limits: Vec<(f64, f64)>,
    /// A guess at the size of each variable at the optimum. Without one the start is more cautious.
    pub expected: Option<Vec<f64>>,
    /// The constant term of the objective, which the SDPA convention leaves out.
    pub offset: f64,
    /// The gap to reach between that value and `offset + c.x`, relative to their size.
    pub gap: f64,
    /// Whether the solution may be far larger than the scaling expects.
    pub is_far: bool,
    /// Present if the program may have no feasible point. A proven value above this shows that, and is enough.
    pub absurd: Option<f64>,
    /// Present if a wider gap will do, once no integer lies in it.
    pub counting: Option<Counting>,
}

/// The objective, times `unit`, is a number of words to the power `degree`.
#[derive(Clone, Copy, Debug)]
pub struct Counting {
    pub unit: f64,
    pub degree: u32,
    /// The number of words, if the only question is whether the optimum rules it out.
    pub size: Option<f64>,
    /// A mean square distance from that size that is taken for 0.
    pub no_miss: f64,
}

impl Counting {
    /// Whether a proven and a feasible value of the objective answer the question.
    pub fn suffice(self, proven: f64, feasible: f64) -> bool {
        /// With the optimum known to this part, it tells which size to try next.
        const TELLING: f64 = 0.97;
        let Some(size) = self.size else { return self.agree(proven, feasible) };
        let [least, most] = [proven, feasible].map(|value| self.unit.signum() * (self.unit * value - size));
        most < self.no_miss || least > TELLING * most
    }

    /// Whether two values of the objective are close, and lie between the same two numbers of words.
    fn agree(self, one: f64, other: f64) -> bool {
        /// Further apart, a nearly feasible point says too little of the optimum.
        const CLOSE: f64 = 1e-3;
        /// More than rounding to a certificate loses.
        const MARGIN: f64 = 1e-9;
        let [one, other] = [one, other].map(|value| (self.unit * value).powf(1.0 / f64::from(self.degree)));
        let is_close = (one - other).abs() < CLOSE * one;
        is_close && (one.min(other) * (1.0 - MARGIN)).floor() == (one.max(other) * (1.0 + MARGIN)).floor()
    }
}

/// A solver's last or best iterate. The status informs the user and never decides what is proven.
#[derive(Clone, Debug)]
pub struct Answer {
    pub solution: Solution,
    pub status: Status,
    pub iterations: Option<usize>,
}

/// A solver's own opinion of its run, which proves nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It reached the accuracy asked for.
    Solved,
    /// The residuals are small, but short of the accuracy asked for. The optimum may still be far off.
    AlmostSolved,
    /// It could make no more progress.
    Stalled,
    /// It ran out of iterations.
    IterationLimit,
    /// It finds that no x is feasible.
    NoFeasibleX,
    /// It finds that no Y is feasible.
    NoFeasibleY,
    /// A timeout or an interrupt stopped it.
    CutShort,
}

/// Why a solver gave no answer at all.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub enum SolverError {
    /// Another attempt would end the same way: the solver is missing, or the program is too large for it.
    Unavailable(String),
    /// The solver crashed, or left nothing usable.
    Failed(String),
    #[error("the solver ran out of time; raise --timeout")]
    TimedOut,
    #[error("{}", Error::Cancelled)]
    Cancelled,
}

impl From<Stop> for SolverError {
    fn from(stop: Stop) -> Self {
        match stop {
            Stop::TimedOut => Self::TimedOut,
            Stop::Cancelled => Self::Cancelled,
        }
    }
}

impl From<SolverError> for Error {
    fn from(error: SolverError) -> Self {
        if matches!(error, SolverError::Cancelled) { Self::Cancelled } else { Self::Failed(error.to_string()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_agree_only_if_they_are_close_and_no_integer_parts_them() {
        let fourth_powers = Counting { unit: -1.0, degree: 4, size: None, no_miss: 0.0 };
        let agree = |one: f64, other: f64| fourth_powers.agree(-one.powi(4), -other.powi(4));
        assert!(agree(107.86, 107.87));
        assert!(!agree(107.999, 108.001) && !agree(107.99, 108.0) && !agree(107.1, 107.9));
        assert!(!fourth_powers.agree(1.5, 1.5));
    }
}

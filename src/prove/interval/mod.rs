//! Finds witnesses for the two ends, near a solver's answer. Nothing here is trusted: the checker judges every find.

mod definite;
mod equalities;
mod float;
mod forms;
mod limits;
mod lower;
mod outwards;
mod rays;
mod refine;
#[cfg(test)]
mod tests;
mod upper;

use std::cmp::Ordering;
use std::collections::HashSet;

use num_rational::BigRational;

use crate::exact::interval::certificate::{AssumedBox, Claim, Dual, Rays, exact};
use crate::sdpa::{FileLayout, Sdp, Solution, number};

/// Rows of the slack or of Y, by block and row.
type Rows = HashSet<(u32, u32)>;

/// For each end, a witness or the reason why there is none.
pub struct Witnesses {
    pub lower: Result<Claim<Dual>, String>,
    pub upper: Result<Claim<Vec<BigRational>>, String>,
    pub rays: Rays,
    /// For the certificate to name.
    pub layout: Option<FileLayout>,
}

impl Witnesses {
    pub fn near(sdp: &Sdp, solution: &Solution, assumed: Option<&AssumedBox>) -> Self {
        let program = float::FloatProgram::new(sdp);
        let upper = upper::search(sdp, &program, &solution.x);
        let lower = lower::search(sdp, &program, solution, assumed, upper.as_ref().ok().map(|claim| &claim.value));
        Self { lower, upper, rays: Rays::default(), layout: None }
    }

    /// Takes each witness of `other` that proves more, and tells whether there was one.
    pub fn improve_with(&mut self, other: Self) -> bool {
        fn improve<W>(old: &mut Result<Claim<W>, String>, new: Result<Claim<W>, String>, better: Ordering) -> bool {
            let beats = |new: &Claim<W>| old.as_ref().map_or(true, |old| new.value.cmp(&old.value) == better);
            let is_better = new.as_ref().is_ok_and(beats);
            if is_better {
                *old = new;
            }
            is_better
        }
        improve(&mut self.lower, other.lower, Ordering::Greater) | improve(&mut self.upper, other.upper, Ordering::Less)
    }
}

/// Whether a number is within the limits on digits that a certificate's reader has.
fn fits_certificate(value: &BigRational) -> bool {
    const SURELY_SHORT_BITS: u64 = 1000;
    value.numer().bits().max(value.denom().bits()) < SURELY_SHORT_BITS || number::parse(&exact(value)).is_ok()
}

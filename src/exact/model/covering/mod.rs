//! Lower bounds on covering codes. `x(S)` is the fraction of the isometries `g` for which `S` lies in `gC`.

mod counting;
mod inequality;
mod inequality_text;
mod lasserre;
mod pairs;
mod quadruples;
#[cfg(test)]
mod tests;
mod triples;

pub(crate) use inequality::Coefficients;
pub use inequality::Inequality;
pub(super) use lasserre::lasserre;
pub(super) use pairs::{linear, pairs, pairs_lp};
pub(super) use quadruples::quadruples;
pub(super) use triples::triples;

use crate::exact::algebra::Terwilliger;
use crate::exact::problem::{Kind, Problem};

/// A Hamming space, and a covering radius `r <= n`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Space {
    q: usize,
    n: usize,
    r: usize,
    pub algebra: Terwilliger,
}

impl Space {
    pub fn of(problem: &Problem) -> Option<Self> {
        let Kind::Covering { q, n, r } = *problem.kind() else { return None };
        Some(Self { q, n, r: r.min(n), algebra: Terwilliger::hamming(q, n).ok()? })
    }
}

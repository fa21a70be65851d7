//! A checked certificate, and how near it comes to the solver's own value.

use std::time::Duration;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::rounding::Rounded;
use super::scaling::Scaled;
use crate::exact::certificate::{Bound, Certificate};
use crate::exact::decimal::{self, Round};
use crate::exact::kernel::Relation;
use crate::families::advice;
use crate::sdpa::Source;
use crate::solver::Status;

/// A proof further than this, relatively, from the solver's own value wastes digits that any solver can give.
pub(crate) const ROUGH_GAP: f64 = 1e-6;
/// Where the solver converged, its primal value is believed up to this gap, which rounding alone can open.
const SOLVED_GAP: f64 = 1e-2;
/// A primal value is read as an integer that it misses by one part in the first of these, and by at most one in the second:
/// the tolerance of solvers in double precision, capped for large codes.
const NEAR_INTEGER: (u32, u32) = (1_000_000, 100);

/// A certificate that the checker has accepted, with the bound that it proves.
#[derive(Clone, Debug)]
pub struct Proof {
    pub(crate) rounded: Rounded,
    pub(crate) size: Dimensions,
    /// The solver's status and iterations, when it was run from here.
    pub(crate) run: Option<(Status, Option<usize>)>,
    pub(crate) timing: Option<Timing>,
    /// The solver's x has too few digits to show where the optimum is.
    pub(crate) has_short_x: bool,
    /// The time ran out with the integer unsettled, so a later run should go on.
    pub(crate) is_cut_short: bool,
}

/// Of the program as the solver saw it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Dimensions {
    pub variables: usize,
    pub blocks: usize,
    pub largest_block: usize,
    pub linear_rows: usize,
    pub entries: usize,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Timing {
    pub attempts: usize,
    pub building: Duration,
    pub scaling: Duration,
    pub solving: Duration,
    pub total: Duration,
}

impl Proof {
    pub(crate) fn new(scaled: &Scaled, rounded: Rounded, run: Option<(Status, Option<usize>)>) -> Self {
        let blocks = &scaled.layout.blocks;
        let mut entries = 0;
        scaled.for_each_entry(&mut |_, _| entries += 1);
        let size = Dimensions {
            variables: scaled.built.program().variables.len(),
            blocks: blocks.len(),
            largest_block: blocks.iter().map(|block| block.rows.len()).max().unwrap_or(0),
            linear_rows: scaled.layout.lines.len(),
            entries,
        };
        Self::of_size(size, rounded, run)
    }

    pub(super) fn of_size(size: Dimensions, rounded: Rounded, run: Option<(Status, Option<usize>)>) -> Self {
        Self { rounded, size, run, timing: None, has_short_x: false, is_cut_short: false }
    }

    /// The certificate; its `to_string()` is the text of a `.cert` file.
    pub fn certificate(&self) -> &Certificate {
        &self.rounded.certificate
    }

    /// What the checker concluded.
    pub fn bound(&self) -> &Bound {
        &self.rounded.bound
    }

    /// The relative distance between the proven value and the solver's primal value, or its dual value if it gave no x.
    pub fn gap(&self) -> f64 {
        let (value, primal) = (self.bound().value(), &self.rounded.primal);
        let size = value.abs().max(primal.abs()).max(BigInt::from(1).into());
        ((value - primal).abs() / size).to_f64().unwrap_or(1.0)
    }

    /// Whether the integer is the program's best: a code of that size is known, or the solver's primal value leaves no
    /// room for a better one. If not, the bound is still true, and a more accurate solution may improve it.
    pub fn is_settled(&self) -> bool {
        let bound = self.bound();
        if let Some(size) = self.certificate().model().size() {
            return size.is_excluded_by(bound)
                || self.lead().is_some_and(|lead| lead.is_met(self.certificate().model()));
        }
        if bound.excludes_every_code() {
            return true;
        }
        let solved = self.run.is_none_or(|(status, _)| matches!(status, Status::Solved | Status::AlmostSolved));
        // A primal value that is a whole word off, even on the safe side, is too rough to rule out an integer.
        let near = self.gap() < if solved { SOLVED_GAP } else { ROUGH_GAP }
            && (bound.value() - &self.rounded.primal).abs() < BigInt::from(1).into();
        // Before the solver's end, x may be far from feasible.
        let is_telling = self.rounded.has_x && !self.has_short_x && !matches!(self.run, Some((Status::CutShort, _)));
        near && is_telling && !bound.relation().is_stronger(&self.suggested(), bound.integer())
            || bound.conditions().is_empty() && *bound.integer() == advice(bound.problem()).easy_code()
    }

    /// A primal value that only just misses an integer is read as that integer: many optima are exactly whole.
    fn suggested(&self) -> BigInt {
        let primal = &self.rounded.primal;
        let slack = ((primal.abs() + BigInt::from(1)) / BigInt::from(NEAR_INTEGER.0))
            .min(BigRational::new(1.into(), NEAR_INTEGER.1.into()));
        // A proof that close beside the integer says the same; one that is clearly past it does not.
        let slack = slack.min((self.bound().value() - primal).abs() * BigInt::from(2));
        match self.bound().relation() {
            Relation::AtMost => (primal + slack).floor().to_integer(),
            Relation::AtLeast => (primal - slack).ceil().to_integer(),
        }
    }

    pub(crate) fn improves_on(&self, other: &Self) -> bool {
        self.bound().relation().is_stronger(self.bound().value(), other.bound().value())
    }

    /// Why the result, though true, should not be offered as a bound: it says less than counting the words does.
    pub(crate) fn worthless(&self) -> Option<&'static str> {
        let bound = self.bound();
        let words = match bound.problem().graph() {
            Some(graph) => graph.order().into(),
            None => bound.problem().space().map(|(q, n)| crate::exact::algebra::power(q, n))?,
        };
        let is_empty = match bound.relation() {
            Relation::AtMost => *bound.integer() > words,
            Relation::AtLeast => !bound.integer().is_positive(),
        };
        let is_rough = !self.rounded.has_x || self.gap() > ROUGH_GAP;
        (is_empty && is_rough && self.certificate().model().size().is_none())
            .then_some("the solver's output proves nothing beyond the trivial bound")
    }

    /// Tells the user when the integer may not be the program's best.
    pub(crate) fn warning(&self) -> Option<String> {
        if self.is_cut_short {
            return Some(
                "the integer is not settled: the solver was stopped early, and this is its best so far".into(),
            );
        }
        (!self.is_settled()).then(|| {
            if !self.rounded.has_x {
                return "the integer is not settled: the output has no x, so nothing shows that Y is optimal".into();
            }
            if let Some(size) = self.certificate().model().size() {
                return format!(
                    "it is not settled whether the program excludes {} words; a more accurate solution may",
                    size.words
                );
            }
            let primal = decimal::rounded(&self.rounded.primal, 12, Round::Down);
            format!(
                "the integer is not settled: the solver's own value is {primal} (gap {:.1e}), so a more accurate \
                 solution may improve this bound",
                self.gap()
            )
        })
    }
}

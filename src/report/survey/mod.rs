//! What a folder of certificates proves, and how that compares with what was known.

mod baseline;
mod grid;
mod layout;
mod page;
mod plot;
mod row;

use std::path::PathBuf;

pub(crate) use baseline::Baseline;
use itertools::Itertools;
pub(crate) use row::Row;

use super::known::{KnownTable, Range};
use super::{Record, Status};
use crate::batch::store::Checked;
use crate::certificate::Bound;
use crate::problem::Relation;

/// A certificate that the checker has accepted.
#[derive(Clone)]
pub(crate) struct Proven {
    pub file: PathBuf,
    pub checked: Checked,
}

pub(crate) struct Survey {
    /// One for each problem with an unconditional bound.
    pub findings: Vec<Finding>,
    /// These say nothing of all codes, so they are neither in a grid nor compared with anything.
    conditional: Vec<Proven>,
    pub rejected: Vec<Record>,
    table_names: Vec<String>,
}

pub(crate) struct Finding {
    /// The best first.
    proofs: Vec<Proven>,
    pub baseline: Option<Baseline>,
    /// What the tables that list the problem say, with their places in `table_names`.
    known: Vec<(usize, Range)>,
    /// Why the bound and a table cannot both be right.
    pub contradiction: Option<String>,
}

impl Survey {
    /// Bounds are compared with `tables`. The codes of `more_codes` too must not be contradicted.
    pub fn new(proofs: Vec<Proven>, rejected: Vec<Record>, tables: &[KnownTable], more_codes: &[KnownTable]) -> Self {
        let proofs = proofs.into_iter().sorted_by(|one, other| one.rank(other));
        let (plain, conditional): (Vec<_>, _) = proofs.partition(|proof| proof.bound().conditions().is_empty());
        let finding = |proofs: &[Proven]| {
            let bound = proofs[0].bound();
            let known = tables.iter().map(|table| table.range_of(bound.problem()).cloned());
            Finding {
                proofs: proofs.to_vec(),
                baseline: None,
                known: known.enumerate().filter_map(|(place, range)| Some((place, range?))).collect(),
                contradiction: tables.iter().chain(more_codes).find_map(|table| contradiction(bound, table)),
            }
        };
        let findings = plain.chunk_by(|one, other| one.bound().problem() == other.bound().problem()).map(finding);
        let table_names = tables.iter().map(|table| table.name.clone()).collect();
        Self { findings: findings.collect(), conditional, rejected, table_names }
    }
}

fn contradiction(bound: &Bound, table: &KnownTable) -> Option<String> {
    let size = table.range_of(bound.problem())?.denied_by(bound)?;
    Some(format!("{bound} contradicts a known code: {} has one of {size} words", table.name))
}

impl Proven {
    fn bound(&self) -> &Bound {
        &self.checked.bound
    }

    /// By problem, then the better integer. Of methods that reach the same integer, the simplest has the credit.
    fn rank(&self, other: &Self) -> std::cmp::Ordering {
        let (one, other) = (self.bound(), other.bound());
        let better =
            |order: std::cmp::Ordering| if one.relation() == Relation::AtMost { order } else { order.reverse() };
        (one.problem().cmp(other.problem()))
            .then_with(|| better(one.integer().cmp(other.integer())))
            .then_with(|| one.method().cmp(&other.method()))
            .then_with(|| better(one.value().cmp(other.value())))
    }

    fn record(&self) -> Record {
        Record::from_checked(&self.checked).stored_at(&self.file)
    }
}

impl Finding {
    pub fn best(&self) -> &Proven {
        &self.proofs[0]
    }

    pub fn bound(&self) -> &Bound {
        self.best().bound()
    }

    /// Whether any table that it is compared with lists the problem.
    pub fn is_listed(&self) -> bool {
        !self.known.is_empty()
    }

    /// The places and ranges of the tables that the bound beats. One that may be false beats none.
    fn beaten(&self) -> impl Iterator<Item = &(usize, Range)> {
        self.known.iter().filter(|(_, range)| self.contradiction.is_none() && range.beaten_by(self.bound()).is_some())
    }

    /// In per cent of the baseline.
    fn gain(&self) -> Option<f64> {
        self.baseline.as_ref().filter(|_| self.contradiction.is_none())?.gain_of(self.bound())
    }

    fn record(&self) -> Record {
        let record = self.best().record();
        let Some(reason) = self.contradiction.clone() else { return record };
        Record { status: Status::Rejected, relation: None, bound: None, value: None, reason: Some(reason), ..record }
    }
}

//! Multipliers that show a program to have no feasible point. A solver may give them at any scale.

use super::shifted;
use crate::exact::certificate::{Bound, Lagrangian, Multipliers};
use crate::exact::model::Built;

/// Vectors are multiplied by these powers of two, and rows by their squares.
const LOGS: [i64; 6] = [2, 4, 8, 16, 32, 160];

/// A multiple that excludes every code, or the model's size, if the multipliers themselves only prove `bound`.
pub(super) fn refutation(built: &Built, multipliers: &Multipliers, bound: &Bound) -> Option<(Multipliers, Bound)> {
    let model = built.model();
    let refutes = |bound: &Bound| model.size().map_or(bound.excludes_every_code(), |size| size.is_excluded_by(bound));
    let multiple = |log: i64| {
        let mut multiple = multipliers.clone();
        multiple.rows.iter_mut().for_each(|(_, y)| *y = shifted(y, 2 * log));
        let entries = multiple.matrices.iter_mut().flat_map(|matrix| matrix.vectors.iter_mut().flatten());
        entries.for_each(|entry| *entry = shifted(entry, log));
        let bound = Lagrangian::new(built, &multiple).ok()?.bound();
        refutes(&bound).then_some((multiple, bound))
    };
    if model.unproven().next().is_none() || refutes(bound) {
        return None;
    }
    let largest = multiple(LOGS[LOGS.len() - 1])?;
    LOGS.into_iter().find_map(multiple).or(Some(largest))
}

//! Equations on x, which an SDPA file can state only as opposite inequalities. No rounded x meets them exactly.

use std::collections::HashMap;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::Rows;
use super::forms::{self, Form};
use crate::sdpa::Sdp;

/// A limit on the elimination: terms handled, each weighted by the square of its length in words.
const MAX_WORK: u64 = 20_000_000;

pub struct Equalities {
    /// Rows in which the slack of every feasible x is zero.
    pub rows: Rows,
    /// Each form with the matrix number that it is solved for, which no later form has.
    echelon: Vec<(u32, Form)>,
}

impl Equalities {
    pub fn new(sdp: &Sdp) -> Self {
        let cells = forms::cells(sdp);
        let mut rows = Rows::new();
        // Rows are grouped by their diagonal entry up to a factor, and within a group by the factor's sign.
        let mut alike: HashMap<Form, [Vec<(u32, u32)>; 2]> = HashMap::new();
        for (block, shape) in (0..).zip(&sdp.blocks) {
            for row in 0..shape.size() as u32 {
                let Some(entries) = cells.get(&(block, row, row)) else {
                    rows.insert((block, row));
                    continue;
                };
                let lead = &entries[0].value;
                let normal = entries.iter().map(|entry| (entry.matrix, &entry.value / lead)).collect();
                alike.entry(normal).or_default()[usize::from(lead.is_positive())].push((block, row));
            }
        }
        rows.extend(alike.into_values().filter(|sides| !sides.iter().any(Vec::is_empty)).flatten().flatten());
        let pinned = cells
            .iter()
            .filter(|((block, row, column), _)| [row, column].iter().any(|&&end| rows.contains(&(*block, end))));
        let echelon = eliminate(pinned.map(|(_, entries)| forms::of(entries))).unwrap_or_default();
        Self { rows, echelon }
    }

    /// Changes one variable for each equation so that all hold exactly, if they are consistent.
    pub fn impose(&self, mut x: Vec<BigRational>) -> Vec<BigRational> {
        for (pivot, form) in self.echelon.iter().rev() {
            let term = |(&matrix, a): (&u32, &BigRational)| if matrix == 0 { -a } else { a * &x[matrix as usize - 1] };
            let excess: BigRational = form.iter().map(term).sum();
            if !excess.is_zero() {
                x[*pivot as usize - 1] -= excess / &form[pivot];
            }
        }
        x
    }
}

fn eliminate(equations: impl Iterator<Item = Form>) -> Option<Vec<(u32, Form)>> {
    let mut echelon: Vec<(u32, Form)> = Vec::new();
    let mut work = 0;
    for mut form in equations {
        for (pivot, earlier) in &echelon {
            let Some(factor) = form.get(pivot).map(|value| -value / &earlier[pivot]) else { continue };
            work += earlier.len() as u64 * (2 + factor.denom().bits() / 64).pow(2);
            if work > MAX_WORK {
                return None;
            }
            forms::add_multiple(&mut form, &factor, earlier);
        }
        if let Some((&pivot, _)) = form.range(1..).max_by_key(|(_, value)| value.abs()) {
            echelon.push((pivot, form));
        }
    }
    Some(echelon)
}

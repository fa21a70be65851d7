//! The simplex method in approximate numbers. It only suggests a basis.

use std::mem;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::arithmetic::Arithmetic;
use super::program::{Affine, Basis, Linear};
use crate::system::{Deadline, Stop};

/// Pivots for each row and column. A search that needs more is going round in circles.
const MAX_PIVOTS: usize = 20;
/// This part of the bits after the point is believed. The rest is left to rounding errors.
const BELIEVED: f64 = 0.7;
/// The ratio test adds to each slack a number between those errors and what is believed, at this part of the bits.
const ALLOWANCE: f64 = 0.8;

/// The primal method on the rows that `x = 0` meets, and then the dual method on all. `None` if the numbers are too short.
pub(super) fn search(
    linear: &Linear,
    arithmetic: impl Arithmetic,
    pivots: &mut usize,
    deadline: Deadline,
) -> Result<Option<Basis>, Stop> {
    let mut primal = Tableau::new(linear, arithmetic);
    let End::Optimal = primal.climb(pivots, deadline)? else { return Ok(None) };
    let mut dual = primal.dual();
    let unreachable = match dual.climb(pivots, deadline)? {
        End::Optimal => None,
        End::Unbounded(Slack::Row(row)) => Some(linear.rows[row].clone()),
        End::Unbounded(Slack::Variable(place)) => {
            Some((0..linear.objective.len()).map(|other| u8::from(other == place).into()).collect())
        }
        End::Unbounded(Slack::None) | End::Lost => return Ok(None),
    };
    let rows = dual.rows.iter().filter_map(|slack| if let Slack::Row(row) = *slack { Some(row) } else { None });
    let variables = (1..linear.objective.len()).filter(|&place| dual.columns.contains(&Slack::Variable(place)));
    Ok(Some(Basis { rows: rows.sorted().collect(), variables: variables.collect(), unreachable }))
}

/// What must be nonnegative.
#[derive(Clone, Copy, PartialEq)]
enum Slack {
    /// Stands beside the objective and above the constants.
    None,
    Row(usize),
    Variable(usize),
}

enum End {
    Optimal,
    Unbounded(Slack),
    Lost,
}

/// Each row's slack as an affine function of the columns' slacks. Row 0 is the objective.
struct Tableau<A: Arithmetic> {
    entries: Vec<Vec<A::Number>>,
    rows: Vec<Slack>,
    columns: Vec<Slack>,
    arithmetic: A,
}

impl<A: Arithmetic> Tableau<A> {
    /// Dividing each column by the root of its sphere's size makes the eigenvalues' rows orthogonal. Each row is then
    /// scaled to a largest entry near 1.
    fn new(linear: &Linear, arithmetic: A) -> Self {
        let roots = linear.objective.iter().map(|sphere| sphere.bits() / 2).collect_vec();
        let scaled = |row: &Affine| {
            let log = row.iter().zip(&roots).map(|(entry, &root)| entry.bits().saturating_sub(root)).max().unwrap_or(0);
            row.iter().zip(&roots).map(|(entry, root)| arithmetic.number(entry, root + log)).collect()
        };
        Self {
            entries: [&linear.objective].into_iter().chain(&linear.rows).map(scaled).collect(),
            rows: [Slack::None].into_iter().chain((0..linear.rows.len()).map(Slack::Row)).collect(),
            columns: [Slack::None].into_iter().chain((1..roots.len()).map(Slack::Variable)).collect(),
            arithmetic,
        }
    }

    /// The negated transpose, on which a primal step is a dual step of this one.
    fn dual(mut self) -> Self {
        let column = |c: usize| self.entries.iter_mut().map(|row| -mem::take(&mut row[c])).collect();
        let entries = (0..self.columns.len()).map(column).collect();
        Self { entries, rows: self.columns, columns: self.rows, ..self }
    }

    fn is_believed(&self, entry: &A::Number) -> bool {
        self.arithmetic.log2(entry) > -BELIEVED * self.arithmetic.bits() as f64
    }

    fn is_negative(&self, entry: &A::Number) -> bool {
        entry.is_negative() && self.is_believed(entry)
    }

    fn climb(&mut self, pivots: &mut usize, deadline: Deadline) -> Result<End, Stop> {
        for _ in 0..MAX_PIVOTS * (self.rows.len() + self.columns.len()) {
            deadline.check()?;
            // An allowance on each slack breaks ties in favour of the largest pivot.
            let allowance = self.arithmetic.number(&1.into(), (ALLOWANCE * self.arithmetic.bits() as f64) as u64);
            let met = (1..self.rows.len()).filter(|&r| !self.is_negative(&self.entries[r][0]));
            let slacks = met.map(|r| (r, self.entries[r][0].abs() + allowance.clone())).collect_vec();
            let Some(column) = self.greatest_gain(&slacks) else { return Ok(End::Optimal) };
            let Some(row) = self.first_to_block(column, &slacks) else {
                return Ok(End::Unbounded(self.columns[column]));
            };
            self.pivot(row, column);
            *pivots += 1;
        }
        Ok(End::Lost)
    }

    /// The column whose whole step gains most. On these programs that takes far fewer pivots than the steepest edge.
    fn greatest_gain(&self, slacks: &[(usize, A::Number)]) -> Option<usize> {
        let (slopes, log2) = (&self.entries[0], |number| self.arithmetic.log2(number));
        let slacks = slacks.iter().map(|(r, slack)| (&self.entries[*r], log2(slack))).collect_vec();
        let step = |c: usize| {
            let falling = slacks.iter().filter(|(row, _)| self.is_negative(&row[c]));
            falling.map(|(row, slack)| slack - log2(&row[c])).fold(f64::INFINITY, f64::min)
        };
        let rising = (1..slopes.len()).filter(|&c| slopes[c].is_positive() && self.is_believed(&slopes[c]));
        rising.map(|c| (c, log2(&slopes[c]) + step(c))).max_by(|a, b| a.1.total_cmp(&b.1)).map(|(c, _)| c)
    }

    /// The ratio test.
    fn first_to_block(&self, c: usize, slacks: &[(usize, A::Number)]) -> Option<usize> {
        let falling = slacks.iter().filter(|(r, _)| self.is_negative(&self.entries[*r][c]));
        let speeds = falling.map(|(r, slack)| (*r, self.arithmetic.quotient(&self.entries[*r][c], slack)));
        speeds.reduce(|first, other| if other.1 < first.1 { other } else { first }).map(|(r, _)| r)
    }

    fn pivot(&mut self, r: usize, c: usize) {
        let (arithmetic, mut solved) = (self.arithmetic, mem::take(&mut self.entries[r]));
        let divisor = -mem::replace(&mut solved[c], arithmetic.number(&BigInt::from(-1), 0));
        solved.iter_mut().for_each(|entry| *entry = arithmetic.quotient(entry, &divisor));
        for row in self.entries.iter_mut().filter(|row| row.get(c).is_some_and(|factor| !factor.is_zero())) {
            let factor = mem::take(&mut row[c]);
            row.iter_mut().zip(&solved).for_each(|(entry, other)| arithmetic.add_product(entry, &factor, other));
        }
        self.entries[r] = solved;
        mem::swap(&mut self.rows[r], &mut self.columns[c]);
    }
}

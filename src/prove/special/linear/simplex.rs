//! The simplex method in fixed point. It only suggests a basis.

use std::mem;

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::program::{Affine, Basis, Linear};
use crate::system::{Deadline, Stop};

/// Pivots for each row and column. A search that needs more is going round in circles.
const MAX_PIVOTS: usize = 50;
/// The lowest bits, one in this many, are left to rounding errors: a number that has no others counts as 0.
const NOISE_SHARE: u64 = 3;

/// The primal method on the rows that `x = 0` meets, and then the dual method on all. `None` if `bits` are too few.
pub(super) fn search(
    linear: &Linear,
    bits: u64,
    pivots: &mut usize,
    deadline: Deadline,
) -> Result<Option<Basis>, Stop> {
    let mut primal = Tableau::new(linear, bits);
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

/// Each row's slack as an affine function of the columns' slacks, in units of `2^-bits`. Row 0 is the objective.
struct Tableau {
    entries: Vec<Affine>,
    rows: Vec<Slack>,
    columns: Vec<Slack>,
    bits: u64,
}

impl Tableau {
    /// Dividing each column by the root of its sphere's size makes the eigenvalues' rows orthogonal. Each row is then
    /// scaled to a largest entry near 1.
    fn new(linear: &Linear, bits: u64) -> Self {
        let roots = linear.objective.iter().map(|sphere| sphere.bits() / 2).collect_vec();
        let scaled = |row: &Affine| {
            let log = row.iter().zip(&roots).map(|(entry, &root)| entry.bits().saturating_sub(root)).max().unwrap_or(0);
            row.iter().zip(&roots).map(|(entry, root)| (entry << bits) >> (root + log)).collect()
        };
        Self {
            entries: [&linear.objective].into_iter().chain(&linear.rows).map(scaled).collect(),
            rows: [Slack::None].into_iter().chain((0..linear.rows.len()).map(Slack::Row)).collect(),
            columns: [Slack::None].into_iter().chain((1..roots.len()).map(Slack::Variable)).collect(),
            bits,
        }
    }

    /// The negated transpose, on which a primal step is a dual step of this one.
    fn dual(self) -> Self {
        let entries = (0..self.columns.len()).map(|c| self.entries.iter().map(|row| -&row[c]).collect()).collect();
        Self { entries, rows: self.columns, columns: self.rows, bits: self.bits }
    }

    fn noise_bits(&self) -> u64 {
        self.bits / NOISE_SHARE
    }

    fn is_negative(&self, entry: &BigInt) -> bool {
        entry.is_negative() && entry.bits() > self.noise_bits()
    }

    fn climb(&mut self, pivots: &mut usize, deadline: Deadline) -> Result<End, Stop> {
        for _ in 0..MAX_PIVOTS * (self.rows.len() + self.columns.len()) {
            deadline.check()?;
            let Some(column) = self.steepest_edge() else { return Ok(End::Optimal) };
            let Some(row) = self.first_to_block(column) else { return Ok(End::Unbounded(self.columns[column])) };
            self.pivot(row, column);
            *pivots += 1;
        }
        Ok(End::Lost)
    }

    /// The column that gains most for the distance that it moves, judged by the numbers' lengths alone.
    fn steepest_edge(&self) -> Option<usize> {
        let gains = &self.entries[0];
        let rising = (1..gains.len()).filter(|&c| gains[c].is_positive() && gains[c].bits() > self.noise_bits());
        rising.max_by_key(|&c| {
            let distance = self.entries[1..].iter().map(|row| row[c].bits()).fold(self.bits, u64::max);
            gains[c].bits() as i64 - distance as i64
        })
    }

    /// The ratio test. A small allowance on each slack breaks ties in favour of the largest pivot.
    fn first_to_block(&self, column: usize) -> Option<usize> {
        let allowance = BigInt::one() << (self.noise_bits() * 3 / 4);
        let rows = self.entries.iter().enumerate().skip(1);
        let falling = rows.filter(|(_, row)| self.is_negative(&row[column]) && !self.is_negative(&row[0]));
        let ratios = falling.map(|(r, row)| (r, (&row[0]).max(&BigInt::ZERO) + &allowance, -&row[column]));
        ratios.min_by(|(_, a, b), (_, c, d)| (a * d).cmp(&(c * b))).map(|(r, ..)| r)
    }

    fn pivot(&mut self, r: usize, c: usize) {
        let mut solved = mem::take(&mut self.entries[r]);
        let divisor = -mem::replace(&mut solved[c], -BigInt::one() << self.bits);
        solved.iter_mut().for_each(|entry| *entry = (&*entry << self.bits) / &divisor);
        for row in self.entries.iter_mut().filter(|row| row.get(c).is_some_and(|factor| !factor.is_zero())) {
            let factor = mem::take(&mut row[c]);
            for (entry, other) in row.iter_mut().zip(&solved) {
                let product = &factor * other;
                // Shifting the magnitude is cheaper than rounding a signed number down.
                let (sign, magnitude) = product.into_parts();
                *entry += BigInt::from_biguint(sign, magnitude >> self.bits);
            }
        }
        self.entries[r] = solved;
        mem::swap(&mut self.rows[r], &mut self.columns[c]);
    }
}

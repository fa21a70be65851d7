//! Exact values of a program at a given point.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{DualBlock, Sdp};

/// A sum of products that is brought to lowest terms once, at the end: a gcd for each term would dominate.
#[derive(Clone)]
pub struct Sum {
    numerator: BigInt,
    denominator: BigInt,
}

impl Default for Sum {
    fn default() -> Self {
        Self { numerator: BigInt::zero(), denominator: BigInt::one() }
    }
}

impl Sum {
    pub fn add_product(&mut self, a: &BigRational, b: &BigRational) {
        if a.is_zero() || b.is_zero() {
            return;
        }
        let (top, bottom) = (a.numer() * b.numer(), a.denom() * b.denom());
        let (factor, remainder) = self.denominator.div_rem(&bottom);
        if remainder.is_zero() {
            self.numerator += top * factor;
        } else {
            let common = if self.denominator.is_one() { BigInt::one() } else { bottom.gcd(&remainder) };
            let growth = bottom / &common;
            self.numerator = &self.numerator * &growth + top * (&self.denominator / common);
            self.denominator *= growth;
        }
    }

    pub fn total(self) -> BigRational {
        BigRational::new(self.numerator, self.denominator)
    }

    /// The total with a positive denominator, but not in lowest terms.
    pub fn unreduced(self) -> BigRational {
        BigRational::new_raw(self.numerator, self.denominator)
    }
}

impl Sdp {
    /// `c.x`
    pub fn cost(&self, x: &[BigRational]) -> BigRational {
        let mut sum = Sum::default();
        self.costs.iter().zip(x).for_each(|(cost, value)| sum.add_product(cost, value));
        sum.total()
    }

    /// `sum x_i F_i - F_0`
    pub fn slack(&self, x: &[BigRational]) -> Vec<DualBlock> {
        let minus_one = -BigRational::one();
        let mut by_cell: Vec<_> = self.entries.iter().collect();
        by_cell.sort_unstable_by_key(|entry| (entry.block, entry.row, entry.column));
        let mut slack: Vec<DualBlock> = self.blocks.iter().map(|&shape| DualBlock::zero(shape)).collect();
        for cell in by_cell.chunk_by(|a, b| (a.block, a.row, a.column) == (b.block, b.row, b.column)) {
            let mut sum = Sum::default();
            for entry in cell {
                let weight = entry.matrix.checked_sub(1).map_or(&minus_one, |variable| &x[variable as usize]);
                sum.add_product(weight, &entry.value);
            }
            slack[cell[0].block as usize].set(cell[0].row as usize, cell[0].column as usize, sum.total());
        }
        slack
    }

    /// `<F_0,Y>`
    pub fn dual_objective(&self, y: &[DualBlock]) -> BigRational {
        self.first_inner_products(y, 1).remove(0)
    }

    /// `<F_i,Y>` for `i` from 0 to the number of variables.
    pub fn inner_products(&self, y: &[DualBlock]) -> Vec<BigRational> {
        self.first_inner_products(y, self.costs.len() + 1)
    }

    fn first_inner_products(&self, y: &[DualBlock], count: usize) -> Vec<BigRational> {
        let mut sums = vec![Sum::default(); count];
        for entry in self.entries.iter().take_while(|entry| (entry.matrix as usize) < count) {
            let value = y[entry.block as usize].get(entry.row as usize, entry.column as usize);
            for _triangle in 0..if entry.row == entry.column { 1 } else { 2 } {
                sums[entry.matrix as usize].add_product(&entry.value, value);
            }
        }
        sums.into_iter().map(Sum::total).collect()
    }
}

//! The map `F -> X^-1 F Y` in one dense block, read at the block's slots.

use std::ops::Range;

use super::band::take_below;
use super::cholesky::{Strip, zero_strip};
use super::matrix::Matrix;
use super::packs;
use super::program::Program;
use super::real::{LANES, Real};
use super::scalars::with_fma;
use super::sparse::Term;

/// The most slots for which a table of the map, their square in size, is considered.
const LARGEST_TABLE: usize = 1024;

/// Two matrix products and their set-up cost about this many times `size^3` multiply-adds of a table.
const PRODUCT_COST: usize = 4;

pub struct BlockImage<'a, T: Real> {
    slots: Range<usize>,
    positions: &'a [(usize, usize)],
    slack_inverse: &'a Matrix<T>,
    dual: &'a Matrix<T>,
    /// The image of each slot's unit matrix, where adding those up is cheaper than multiplying matrices.
    table: Option<Matrix<T>>,
}

impl<'a, T: Real> BlockImage<'a, T> {
    pub fn new(program: &'a Program<T>, block: usize, slack_inverse: &'a Matrix<T>, dual: &'a Matrix<T>) -> Self {
        let slots = program.slots.of_block[block].clone();
        let terms: usize = slots.clone().map(|slot| program.by_slot.row(slot).len()).sum();
        let positions = &program.slots.positions[slots.clone()];
        let mut image = Self { slots, positions, slack_inverse, dual, table: None };
        if positions.len() <= LARGEST_TABLE && terms > 0 {
            image.table = Some(image.tabulate());
        }
        image
    }

    /// Lane `j` of a slot's strip is the image of `columns[j]` at that slot. `images` are the blocks of `slots`.
    pub fn strips(images: &[Self], slots: &Range<usize>, columns: &[&[Term<T>]]) -> Vec<Strip<T>> {
        let mut strips = vec![zero_strip::<T>(); slots.len()];
        let mut unread = columns.to_vec();
        let mut sums = Vec::new();
        for image in images {
            let strips = &mut strips[image.slots.start - slots.start..][..image.slots.len()];
            for (column, rest) in unread.iter_mut().enumerate() {
                match (take_below(rest, image.slots.end), &image.table) {
                    ([], _) => {}
                    (terms, Some(table)) if terms.len() * strips.len() <= PRODUCT_COST * image.dual.size().pow(3) => {
                        image.add_up(&mut sums, terms, table);
                        for (strips, sum) in strips.chunks_mut(LANES).zip(&sums) {
                            for (lane, strip) in strips.iter_mut().enumerate() {
                                packs::set(strip, column, T::lane(sum, lane));
                            }
                        }
                    }
                    (terms, _) => image.write_product(strips, column, terms),
                }
            }
        }
        strips
    }

    fn tabulate(&self) -> Matrix<T> {
        let mut table = Matrix::zeros(self.positions.len());
        with_fma(
            #[inline(always)]
            || {
                let (inverse, dual) = (self.slack_inverse, self.dual);
                for (e, &(p, q)) in self.positions.iter().enumerate() {
                    for (f, &(r, s)) in self.positions[..=e].iter().enumerate() {
                        let mut sum = T::ZERO.plus_product(inverse.get(p, r), dual.get(s, q));
                        if r != s {
                            sum = sum.plus_product(inverse.get(p, s), dual.get(r, q));
                        }
                        if p != q {
                            sum = sum.plus_product(inverse.get(q, r), dual.get(s, p));
                        }
                        if p != q && r != s {
                            sum = sum.plus_product(inverse.get(q, s), dual.get(r, p));
                        }
                        table.set(e, f, sum.settled());
                        table.set(f, e, sum.settled());
                    }
                }
            },
        );
        table
    }

    fn add_up(&self, sums: &mut Vec<T::Pack>, terms: &[Term<T>], table: &Matrix<T>) {
        sums.clear();
        sums.resize(table.size().div_ceil(LANES), T::ZERO_PACK);
        table.add_rows_to(sums, terms.iter().map(|term| (term.value, term.index - self.slots.start)));
    }

    /// Multiplies the three matrices, skipping the rows in which `F` is zero.
    fn write_product(&self, strips: &mut [Strip<T>], column: usize, terms: &[Term<T>]) {
        let size = self.dual.size();
        let mut rows = vec![Vec::new(); size];
        for term in terms {
            let (p, q) = self.positions[term.index - self.slots.start];
            rows[p].push((term.value, q));
            if p != q {
                rows[q].push((term.value, p));
            }
        }
        let nonzero: Vec<_> = (0..size).filter(|&p| !rows[p].is_empty()).collect();
        let (mut right, mut image) = (Matrix::zeros(size), Matrix::<T>::zeros(size));
        for &p in &nonzero {
            self.dual.add_rows_to(right.row_mut(p), rows[p].iter().copied());
        }
        for i in 0..size {
            right.add_rows_to(image.row_mut(i), nonzero.iter().map(|&p| (self.slack_inverse.get(i, p), p)));
        }
        for (strip, &(p, q)) in strips.iter_mut().zip(self.positions) {
            packs::set(strip, column, image.both_triangles(p, q));
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::*;

    /// Integers keep every sum exact. The block is wider than a pack, and most rows of `F` are zero.
    #[test]
    fn a_written_product_equals_the_direct_one() {
        const SIZE: usize = LANES + 3;
        let (first, column) = (5, LANES + 1);
        let positions: Vec<_> = iproduct!(0..SIZE, 0..SIZE).filter(|(p, q)| p <= q).collect();
        let symmetric = |seed| Matrix::from_fn(SIZE, |i, j| ((seed * (i + j) + i * j) % 13) as f64 - 6.0);
        let (inverse, dual, mut f) = (symmetric(3), symmetric(7), Matrix::zeros(SIZE));
        let terms = [(0, 2.0), (9, -3.0), (24, 5.0), (65, 7.0)].map(|(slot, value)| {
            f.set_both(positions[slot].0, positions[slot].1, value);
            Term { index: first + slot, value }
        });
        let slots = first..first + positions.len();
        let image = BlockImage { slots, positions: &positions, slack_inverse: &inverse, dual: &dual, table: None };
        let mut strips = vec![zero_strip::<f64>(); positions.len()];
        image.write_product(&mut strips, column, &terms);

        let direct = |p, q| {
            iproduct!(0..SIZE, 0..SIZE).map(|(r, s)| inverse.get(p, r) * f.get(r, s) * dual.get(s, q)).sum::<f64>()
        };
        for (strip, &(p, q)) in strips.iter().zip(&positions) {
            let expected = if p == q { direct(p, p) } else { direct(p, q) + direct(q, p) };
            assert_eq!([column - 1, column].map(|lane| packs::get::<f64>(strip, lane)), [0.0, expected], "{p} {q}");
        }
    }
}

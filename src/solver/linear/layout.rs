//! From the exact program to one in floating point, and from a solution back to exact numbers.

use num_rational::BigRational;

use super::blocks::Blocks;
use super::matrix::Matrix;
use super::program::{Program, Slots};
use super::real::Real;
use super::sparse::{Sparse, Term};
use crate::sdpa::{BlockShape, DualBlock, Number, Solution, Source};

/// Where a block of the exact program goes.
#[derive(Clone, Copy)]
enum Place {
    /// The dense block of this index.
    Dense(usize),
    /// The linear rows from this one on. A 1x1 block is a linear row too.
    Linear(usize),
}

/// Ties the blocks of an exact program to those of a [`Program`].
pub struct Layout<'a> {
    sdp: &'a dyn Source,
    places: Vec<Place>,
    dense_sizes: Vec<usize>,
    linear_rows: usize,
}

impl<'a> Layout<'a> {
    pub fn new(sdp: &'a dyn Source) -> Self {
        let mut layout = Self { sdp, places: Vec::new(), dense_sizes: Vec::new(), linear_rows: 0 };
        for &shape in sdp.blocks() {
            if let BlockShape::Dense(size @ 2..) = shape {
                layout.places.push(Place::Dense(layout.dense_sizes.len()));
                layout.dense_sizes.push(size);
            } else {
                layout.places.push(Place::Linear(layout.linear_rows));
                layout.linear_rows += shape.size();
            }
        }
        layout
    }

    /// Reads the entries twice, first to count them, so that no term is ever held in two places.
    pub fn program<T: Real>(&self) -> Program<T> {
        let (slots, slot_at, lengths) = self.survey();
        let first_linear = slots.first_linear();
        let mut constant = Blocks::zeros(self.dense_sizes.iter().copied(), self.linear_rows);
        let by_variable = Sparse::filled(&lengths, |put| {
            self.sdp.for_each_entry(&mut |(matrix, block, row, column), value| {
                let (row, column, value) = (row as usize, column as usize, T::from_number(value));
                let mut put = |slot| put(matrix as usize - 1, Term::new(slot, value));
                match (matrix, self.places[block as usize]) {
                    (0, Place::Dense(block)) => constant.dense[block].set_both(row, column, value),
                    (0, Place::Linear(first)) => constant.linear[first + row] = value,
                    (_, Place::Dense(block)) => put(slot_at[block][row * self.dense_sizes[block] + column]),
                    (_, Place::Linear(first)) => put(first_linear + first + row),
                }
            });
        });
        let by_linear_row = by_variable.transposed(first_linear..first_linear + self.linear_rows);
        let costs = self.sdp.costs().iter().map(|cost| T::from_number(Number::Rational(cost))).collect();
        Program { by_variable, by_linear_row, costs, constant, slots }
    }

    /// The slots, for each dense block the slot at `row * size + column`, and how many terms each variable has.
    fn survey(&self) -> (Slots, Vec<Vec<usize>>, Vec<usize>) {
        const UNUSED: usize = usize::MAX;
        let mut slot_at: Vec<_> = self.dense_sizes.iter().map(|size| vec![UNUSED; size * size]).collect();
        let mut lengths = vec![0; self.sdp.costs().len()];
        self.sdp.for_each_entry(&mut |(matrix, block, row, column), _| {
            let Some(variable) = matrix.checked_sub(1) else { return };
            lengths[variable as usize] += 1;
            if let Place::Dense(block) = self.places[block as usize] {
                slot_at[block][row as usize * self.dense_sizes[block] + column as usize] = 0;
            }
        });
        let mut slots = Slots { positions: Vec::new(), of_block: Vec::new() };
        for (table, size) in slot_at.iter_mut().zip(&self.dense_sizes) {
            let first = slots.positions.len();
            for (position, slot) in table.iter_mut().enumerate().filter(|(_, slot)| **slot != UNUSED) {
                *slot = slots.positions.len();
                slots.positions.push((position / size, position % size));
            }
            slots.of_block.push(first..slots.positions.len());
        }
        (slots, slot_at, lengths)
    }

    pub fn solution<T: Real>(&self, x: &[T], dual: &Blocks<T>) -> Solution {
        let exact = |values: &[T]| values.iter().copied().map(T::to_rational).collect::<Vec<_>>();
        let block = |(&shape, &place)| match (shape, place) {
            (_, Place::Dense(block)) => DualBlock::Dense(exact_rows(&dual.dense[block])),
            (BlockShape::Diagonal(size), Place::Linear(first)) => {
                DualBlock::Diagonal(exact(&dual.linear[first..first + size]))
            }
            (BlockShape::Dense(size), Place::Linear(first)) => {
                DualBlock::Dense(dual.linear[first..first + size].chunks(1).map(exact).collect())
            }
        };
        Solution { x: exact(x), y: self.sdp.blocks().iter().zip(&self.places).map(block).collect() }
    }
}

fn exact_rows<T: Real>(matrix: &Matrix<T>) -> Vec<Vec<BigRational>> {
    let row = |i: usize| (0..matrix.size()).map(|j| matrix.get(i.min(j), i.max(j)).to_rational()).collect();
    (0..matrix.size()).map(row).collect()
}

//! From the exact program to one in floating point, and from a solution back to exact numbers.

use num_rational::BigRational;

use super::blocks::Blocks;
use super::double::Double;
use super::matrix::Matrix;
use super::program::{Program, Slots};
use super::rational::{to_double, to_rational};
use super::sparse::{Sparse, Term};
use crate::sdpa::{BlockShape, DualBlock, Sdp, Solution};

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
    sdp: &'a Sdp,
    places: Vec<Place>,
    dense_sizes: Vec<usize>,
    linear_rows: usize,
}

impl<'a> Layout<'a> {
    pub fn new(sdp: &'a Sdp) -> Self {
        let mut layout = Self { sdp, places: Vec::new(), dense_sizes: Vec::new(), linear_rows: 0 };
        for &shape in &sdp.blocks {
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

    pub fn program(&self) -> Program<Double> {
        let (slots, slot_at) = self.number_slots();
        let mut constant = Blocks::zeros(self.dense_sizes.iter().copied(), self.linear_rows);
        let mut terms = Vec::with_capacity(self.sdp.entries.len());
        for entry in &self.sdp.entries {
            let (row, column, value) = (entry.row as usize, entry.column as usize, to_double(&entry.value));
            let term = |slot| (slot, Term { index: entry.matrix as usize - 1, value });
            match (entry.matrix, self.places[entry.block as usize]) {
                (0, Place::Dense(block)) => constant.dense[block].set_both(row, column, value),
                (0, Place::Linear(first)) => constant.linear[first + row] = value,
                (_, Place::Dense(block)) => terms.push(term(slot_at[block][row * self.dense_sizes[block] + column])),
                (_, Place::Linear(first)) => terms.push(term(slots.first_linear() + first + row)),
            }
        }
        let by_slot = Sparse::from_terms(slots.first_linear() + self.linear_rows, terms.iter().copied());
        drop(terms);
        let costs: Vec<_> = self.sdp.costs.iter().map(to_double).collect();
        Program { by_variable: by_slot.transposed(costs.len()), by_slot, costs, constant, slots }
    }

    /// The slots, and for each dense block the slot at `row * size + column`.
    fn number_slots(&self) -> (Slots, Vec<Vec<usize>>) {
        const UNUSED: usize = usize::MAX;
        let mut slot_at: Vec<_> = self.dense_sizes.iter().map(|size| vec![UNUSED; size * size]).collect();
        for entry in self.sdp.entries.iter().filter(|entry| entry.matrix > 0) {
            if let Place::Dense(block) = self.places[entry.block as usize] {
                slot_at[block][entry.row as usize * self.dense_sizes[block] + entry.column as usize] = 0;
            }
        }
        let mut slots = Slots { positions: Vec::new(), of_block: Vec::new() };
        for (table, size) in slot_at.iter_mut().zip(&self.dense_sizes) {
            let first = slots.positions.len();
            for (position, slot) in table.iter_mut().enumerate().filter(|(_, slot)| **slot != UNUSED) {
                *slot = slots.positions.len();
                slots.positions.push((position / size, position % size));
            }
            slots.of_block.push(first..slots.positions.len());
        }
        (slots, slot_at)
    }

    pub fn solution(&self, x: &[Double], dual: &Blocks<Double>) -> Solution {
        let exact = |values: &[Double]| values.iter().copied().map(to_rational).collect::<Vec<_>>();
        let block = |(&shape, &place)| match (shape, place) {
            (_, Place::Dense(block)) => DualBlock::Dense(exact_rows(&dual.dense[block])),
            (BlockShape::Diagonal(size), Place::Linear(first)) => {
                DualBlock::Diagonal(exact(&dual.linear[first..first + size]))
            }
            (BlockShape::Dense(size), Place::Linear(first)) => {
                DualBlock::Dense(dual.linear[first..first + size].chunks(1).map(exact).collect())
            }
        };
        Solution { x: exact(x), y: self.sdp.blocks.iter().zip(&self.places).map(block).collect() }
    }
}

fn exact_rows(matrix: &Matrix<Double>) -> Vec<Vec<BigRational>> {
    let row = |i: usize| (0..matrix.size()).map(|j| to_rational(matrix.get(i.min(j), i.max(j)))).collect();
    (0..matrix.size()).map(row).collect()
}

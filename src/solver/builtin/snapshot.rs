//! The solver's whole state as a list of numbers, from which it goes on exactly as it would have.

use super::iterate::Iterate;
use crate::solver::linear::{Blocks, Matrix, Program, Real};

/// It means something only beside the program that it was taken from. Files keep it, so a change to what it holds needs
/// a new version in `prove/checkpoint.rs`.
#[derive(Clone, Debug, Default)]
pub struct Snapshot(pub Vec<f64>);

impl Snapshot {
    pub(super) fn put_count(&mut self, count: usize) {
        self.0.push(count as f64);
    }

    pub(super) fn put<T: Real>(&mut self, value: T) {
        self.0.extend(&value.parts()[..T::PARTS]);
    }

    pub(super) fn put_iterate<T: Real>(&mut self, point: &Iterate<T>) {
        point.x.iter().for_each(|&value| self.put(value));
        for blocks in [&point.slack, &point.dual] {
            let entries = blocks.dense.iter().flat_map(Matrix::entries);
            entries.chain(blocks.linear.iter().copied()).for_each(|value| self.put(value));
        }
    }

    pub(super) fn put_iterates<T: Real>(&mut self, points: &[Iterate<T>]) {
        self.put_count(points.len());
        points.iter().for_each(|point| self.put_iterate(point));
    }

    pub(super) fn reader(&self) -> Reader<'_> {
        Reader(&self.0)
    }
}

/// Takes out what was put in, in the same order. `None` means that the snapshot is too short.
pub(super) struct Reader<'a>(&'a [f64]);

impl Reader<'_> {
    pub fn count(&mut self) -> Option<usize> {
        self.take::<f64>().map(|count| count as usize)
    }

    pub fn take<T: Real>(&mut self) -> Option<T> {
        let mut parts = [0.0; 4];
        parts[..T::PARTS].copy_from_slice(self.0.split_off(..T::PARTS)?);
        Some(T::from_parts(parts))
    }

    pub fn iterate<T: Real, U: Real>(&mut self, program: &Program<U>) -> Option<Iterate<T>> {
        Some(Iterate { x: self.list(program.variables())?, slack: self.blocks(program)?, dual: self.blocks(program)? })
    }

    pub fn iterates<T: Real>(&mut self, program: &Program<T>) -> Option<Vec<Iterate<T>>> {
        (0..self.count()?).map(|_| self.iterate(program)).collect()
    }

    fn list<T: Real>(&mut self, length: usize) -> Option<Vec<T>> {
        (0..length).map(|_| self.take()).collect()
    }

    fn blocks<T: Real, U: Real>(&mut self, program: &Program<U>) -> Option<Blocks<T>> {
        let matrix = |size| self.list(size * size).map(|entries| Matrix::from_fn(size, |i, j| entries[i * size + j]));
        let dense = program.constant.dense.iter().map(Matrix::size).map(matrix).collect::<Option<_>>()?;
        Some(Blocks { dense, linear: self.list(program.constant.linear.len())? })
    }
}

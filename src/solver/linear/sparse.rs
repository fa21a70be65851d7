//! Sparse matrices by rows.

use super::real::Real;
use super::scalars::{dot, with_fma};
use super::threads;

/// Rows in one task of a product.
const ROWS_PER_TASK: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct Term<T> {
    pub index: usize,
    pub value: T,
}

/// Each row is a list of terms, sorted by index.
#[derive(Clone, Debug)]
pub struct Sparse<T> {
    starts: Vec<usize>,
    terms: Vec<Term<T>>,
}

impl<T: Real> Sparse<T> {
    /// Sorts `(row, term)` pairs into rows. The terms of each row keep their order.
    pub fn from_terms(rows: usize, pairs: impl Iterator<Item = (usize, Term<T>)> + Clone) -> Self {
        let mut starts = vec![0; rows + 1];
        pairs.clone().for_each(|(row, _)| starts[row + 1] += 1);
        (0..rows).for_each(|row| starts[row + 1] += starts[row]);
        let mut terms = vec![Term { index: 0, value: T::ZERO }; starts[rows]];
        let mut next = starts.clone();
        pairs.for_each(|(row, term)| {
            terms[next[row]] = term;
            next[row] += 1;
        });
        Self { starts, terms }
    }

    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Term<T>] {
        &self.terms[self.starts[row]..self.starts[row + 1]]
    }

    pub fn transposed(&self, columns: usize) -> Self {
        let flipped = |index| self.row(index).iter().map(move |term| (term.index, Term { index, value: term.value }));
        Self::from_terms(columns, (0..self.rows()).flat_map(flipped))
    }

    pub fn times(&self, vector: &[T]) -> Vec<T> {
        let mut product = vec![T::ZERO; self.rows()];
        let mut tasks: Vec<_> = product.chunks_mut(ROWS_PER_TASK).collect();
        threads::for_each(&mut tasks, self.terms.len(), |(task, sums)| {
            with_fma(
                #[inline(always)]
                || {
                    for (row, sum) in (task * ROWS_PER_TASK..).zip(sums.iter_mut()) {
                        *sum = dot(self.row(row).iter().map(|term| (term.value, vector[term.index])));
                    }
                },
            );
        });
        product
    }

    pub fn converted<U: Real>(&self) -> Sparse<U> {
        let convert = |term: &Term<T>| Term { index: term.index, value: U::from_double(term.value.to_double()) };
        Sparse { starts: self.starts.clone(), terms: self.terms.iter().map(convert).collect() }
    }
}

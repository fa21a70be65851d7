//! Sparse matrices by rows.

use std::ops::Range;

use super::real::Real;
use super::scalars::{dot, with_fma};
use super::threads;

/// Rows in one task of a product.
const ROWS_PER_TASK: usize = 64;

/// Packed, since terms are most of a large program's memory.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct Term<T> {
    pub value: T,
    index: u32,
}

impl<T> Term<T> {
    pub fn new(index: usize, value: T) -> Self {
        Self { value, index: index.try_into().expect("the memory limit keeps indices small") }
    }

    #[inline(always)]
    pub fn index(&self) -> usize {
        self.index as usize
    }

    /// For use as an index, whose own check makes one for overflow needless.
    #[inline(always)]
    pub fn index_from(&self, first: usize) -> usize {
        self.index().wrapping_sub(first)
    }
}

/// Splits off the leading terms, whose indices lie below `end`.
#[inline(always)]
pub fn take_below<'a, T>(terms: &mut &'a [Term<T>], end: usize) -> &'a [Term<T>] {
    let (taken, rest) = terms.split_at(terms.iter().take_while(|term| term.index() < end).count());
    *terms = rest;
    taken
}

/// Each row is a list of terms, sorted by index.
pub struct Sparse<T> {
    starts: Vec<usize>,
    terms: Vec<Term<T>>,
}

impl<T: Real> Sparse<T> {
    /// Rows of known `lengths`, from `fill`, which gives each `(row, term)` in any order.
    pub fn filled(lengths: &[usize], fill: impl FnOnce(&mut dyn FnMut(usize, Term<T>))) -> Self {
        let mut starts = vec![0; lengths.len() + 1];
        (0..lengths.len()).for_each(|row| starts[row + 1] = starts[row] + lengths[row]);
        let mut terms = vec![Term::new(0, T::ZERO); starts[lengths.len()]];
        let mut next = starts.clone();
        fill(&mut |row, term| {
            terms[next[row]] = term;
            next[row] += 1;
        });
        starts.windows(2).for_each(|ends| terms[ends[0]..ends[1]].sort_unstable_by_key(Term::index));
        Self { starts, terms }
    }

    pub fn terms(&self) -> usize {
        self.terms.len()
    }

    pub fn rows(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Term<T>] {
        &self.terms[self.starts[row]..self.starts[row + 1]]
    }

    /// The terms of `row` in `columns`.
    #[inline(always)]
    fn part(&self, row: usize, columns: &Range<usize>) -> &[Term<T>] {
        let row = self.row(row);
        let place = |column| row.partition_point(|term| term.index() < column);
        &row[place(columns.start)..place(columns.end)]
    }

    /// The transpose of the part in `columns`.
    pub fn transposed(&self, columns: Range<usize>) -> Self {
        let terms = || (0..self.rows()).flat_map(|row| self.part(row, &columns).iter().map(move |term| (row, term)));
        let mut lengths = vec![0; columns.len()];
        terms().for_each(|(_, term)| lengths[term.index() - columns.start] += 1);
        Self::filled(&lengths, |put| {
            terms().for_each(|(row, term)| put(term.index() - columns.start, Term::new(row, term.value)));
        })
    }

    pub fn times(&self, vector: &[T]) -> Vec<T> {
        let mut product = vec![T::ZERO; self.rows()];
        let mut tasks: Vec<_> = product.chunks_mut(ROWS_PER_TASK).collect();
        threads::for_each(&mut tasks, self.terms.len(), |(task, sums)| {
            with_fma(
                #[inline(always)]
                || {
                    for (row, sum) in (task * ROWS_PER_TASK..).zip(sums.iter_mut()) {
                        // Four sums in turn, since one would wait for its own last addition.
                        let (fours, rest) = self.row(row).as_chunks::<4>();
                        let mut parts = [T::ZERO; 4];
                        for terms in fours {
                            for k in 0..4 {
                                parts[k] = parts[k].plus_product(terms[k].value, vector[terms[k].index()]);
                            }
                        }
                        let [a, b, c, d] = parts;
                        let rest = dot(rest.iter().map(|term| (term.value, vector[term.index()])));
                        *sum = (a.settled() + b.settled()) + (c.settled() + d.settled()) + rest;
                    }
                },
            );
        });
        product
    }

    /// `sum weights[k] * row(k)`, which has `columns` entries. Threads share the columns, so each sum keeps its order.
    pub fn combination(&self, weights: &[T], columns: usize) -> Vec<T> {
        let mut combination = vec![T::ZERO; columns];
        let share = columns.div_ceil(threads::count(self.terms.len())).max(1);
        let mut tasks: Vec<_> = combination.chunks_mut(share).collect();
        threads::for_each(&mut tasks, self.terms.len(), |(task, sums)| {
            let own = task * share..task * share + sums.len();
            with_fma(
                #[inline(always)]
                || {
                    for (row, &weight) in weights.iter().enumerate() {
                        let terms = if share == columns { self.row(row) } else { self.part(row, &own) };
                        for term in terms {
                            let sum = &mut sums[term.index_from(own.start)];
                            *sum = sum.plus_product(term.value, weight);
                        }
                    }
                    sums.iter_mut().for_each(|sum| *sum = sum.settled());
                },
            );
        });
        combination
    }
}

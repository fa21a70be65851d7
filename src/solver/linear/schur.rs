//! Forms the Schur complement `B[i,j] = <F_i, X^-1 F_j Y>`, one band of slots and one panel of columns `j` at a time.
//!
//! The *images* `X^-1 F_j Y` of a panel's variables are laid side by side, one strip for each slot. Row `i` of the
//! panel is then the combination of strips that `F_i` names: the sparsity of `F_i` is used in full, and every
//! multiply-add is a vector instruction.

use super::band::{Band, Contents, bands, rounds};
use super::blocks::Blocks;
use super::cholesky::{Strip, Triangle, WIDTH, zero_strip};
use super::image::BlockImage;
use super::packs;
use super::program::Program;
use super::real::Real;
use super::scalars::with_fma;
use super::sparse::Term;
use super::threads;
use crate::system::Deadline;

/// For each column of a panel, the part of its `F_j` in one band.
type Columns<'a, T> = &'a [&'a [Term<T>]];

/// What stays the same from one iteration to the next.
pub struct Schur<'a, T: Real> {
    program: &'a Program<T>,
    bands: Vec<Band<'a, T>>,
}

impl<'a, T: Real> Schur<'a, T> {
    pub fn new(program: &'a Program<T>) -> Self {
        Self { program, bands: bands(program) }
    }

    /// Overwrites `matrix` with `B`, unless the deadline passes first.
    pub fn form(&self, matrix: &mut Triangle<T>, slack_inverse: &Blocks<T>, dual: &Blocks<T>, deadline: Deadline) {
        let ratios: Vec<T> = slack_inverse.linear.iter().zip(&dual.linear).map(|(&a, &b)| a * b).collect();
        let work = self.program.by_slot.rows() * self.program.variables();
        let mut shares = threads::deal(matrix.panels.iter_mut().enumerate(), work);
        for (number, round) in rounds(&self.bands).into_iter().enumerate() {
            let images = threads::map(round.len(), work, |band| self.block_images(&round[band], slack_inverse, dual));
            // A thread keeps its panels through many bands, since moving a panel between caches is slow.
            threads::for_each(&mut shares, work, |(_, share)| {
                if number == 0 {
                    share.iter_mut().for_each(|(_, panel)| panel.rows.fill(zero_strip::<T>()));
                }
                for (band, images) in round.iter().zip(&images) {
                    for (index, panel) in share.iter_mut().take_while(|_| !deadline.has_passed()) {
                        let columns = &band.terms[*index * WIDTH..panel.rows.len()];
                        self.add_band(&mut panel.rows, band, columns, images, &ratios);
                    }
                }
            });
        }
    }

    fn add_band(
        &self,
        rows: &mut [Strip<T>],
        band: &Band<T>,
        columns: Columns<T>,
        images: &[BlockImage<T>],
        ratios: &[T],
    ) {
        match &band.contents {
            _ if columns.iter().all(|terms| terms.is_empty()) => {}
            Contents::Blocks(_) => add_strips(rows, band, &BlockImage::strips(images, &band.slots, columns)),
            Contents::LongRows => add_strips(rows, band, &self.row_strips(band, columns, ratios)),
            Contents::ShortRows => self.add_short_rows(rows, columns, ratios),
        }
    }

    fn block_images<'b>(
        &'b self,
        band: &Band<T>,
        slack_inverse: &'b Blocks<T>,
        dual: &'b Blocks<T>,
    ) -> Vec<BlockImage<'b, T>> {
        let Contents::Blocks(blocks) = &band.contents else { return Vec::new() };
        let image =
            |block: usize| BlockImage::new(self.program, block, &slack_inverse.dense[block], &dual.dense[block]);
        blocks.clone().map(image).collect()
    }

    /// The image of a term in a linear row is that term, times the row's `Y / X`.
    fn row_strips(&self, band: &Band<T>, columns: Columns<T>, ratios: &[T]) -> Vec<Strip<T>> {
        let first_linear = self.program.slots.first_linear();
        let mut strips = vec![zero_strip::<T>(); band.slots.len()];
        with_fma(
            #[inline(always)]
            || {
                for (column, terms) in columns.iter().enumerate() {
                    for term in *terms {
                        let image = term.value * ratios[term.index - first_linear];
                        packs::set(&mut strips[term.index - band.slots.start], column, image);
                    }
                }
            },
        );
        strips
    }

    fn add_short_rows(&self, rows: &mut [Strip<T>], columns: Columns<T>, ratios: &[T]) {
        let first_linear = self.program.slots.first_linear();
        with_fma(
            #[inline(always)]
            || {
                for (column, terms) in columns.iter().enumerate() {
                    for term in *terms {
                        let image = term.value * ratios[term.index - first_linear];
                        for other in self.program.by_slot.row(term.index) {
                            let Some(row) = rows.get_mut(other.index) else { break };
                            let sum = packs::get::<T>(row, column).plus_product(other.value, image);
                            packs::set(row, column, sum.settled());
                        }
                    }
                }
            },
        );
    }
}

/// Adds to each row `i` the strips that `F_i` names.
fn add_strips<T: Real>(rows: &mut [Strip<T>], band: &Band<T>, strips: &[Strip<T>]) {
    let first_slot = band.slots.start;
    let touched = rows.iter_mut().zip(&band.terms).filter(|(_, terms)| !terms.is_empty());
    packs::add_combinations(
        touched.map(|(row, terms)| (row, terms.iter().map(move |term| (term.value, &strips[term.index - first_slot])))),
    );
}

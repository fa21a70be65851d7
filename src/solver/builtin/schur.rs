//! Forms the Schur complement `B[i,j] = <F_i, X^-1 F_j Y>`, one panel of columns `j` at a time.
//!
//! The *images* `X^-1 F_j Y` of a panel's variables are laid side by side, one strip for each slot. Row `i` of the
//! panel is then the combination of strips that `F_i` names: the sparsity of `F_i` is used in full, and every
//! multiply-add is a vector instruction.

use std::ops::Range;

use super::blocks::Blocks;
use super::cholesky::{Strip, Triangle, WIDTH, zero_strip};
use super::deadline::Deadline;
use super::image::BlockImage;
use super::kernel::{self, add_combination, vectorized};
use super::program::Program;
use super::real::Real;
use super::sparse::Term;
use super::threads;

/// Slots whose strips stay in the second-level cache while every row of a panel reads them.
const BAND_SLOTS: usize = 512;

/// A linear row with at most this many terms is cheaper to add to `B` one product at a time.
fn short_row_terms(variables: usize) -> usize {
    (variables / 16).max(3)
}

/// Consecutive slots that are taken together.
struct Band {
    slots: Range<usize>,
    kind: BandKind,
}

enum BandKind {
    Blocks(Range<usize>),
    LongRows,
    ShortRows,
}

fn bands<T: Real>(program: &Program<T>) -> Vec<Band> {
    let mut bands = Vec::new();
    let of_block = &program.slots.of_block;
    let mut first = 0;
    for (block, slots) in of_block.iter().enumerate() {
        if slots.end - of_block[first].start >= BAND_SLOTS || block + 1 == of_block.len() {
            bands.push(Band { slots: of_block[first].start..slots.end, kind: BandKind::Blocks(first..block + 1) });
            first = block + 1;
        }
    }
    let end = program.by_slot.rows();
    for start in (program.slots.first_linear()..end).step_by(BAND_SLOTS) {
        let slots = start..end.min(start + BAND_SLOTS);
        let lengths = slots.clone().map(|slot| program.by_slot.row(slot).len());
        let (terms, products) = lengths.fold((0, 0), |(terms, products), n| (terms + n, products + n * n));
        let is_short = products <= terms * short_row_terms(program.variables());
        bands.push(Band { slots, kind: if is_short { BandKind::ShortRows } else { BandKind::LongRows } });
    }
    bands
}

/// What stays the same from one iteration to the next.
pub struct Schur<'a, T: Real> {
    program: &'a Program<T>,
    bands: Vec<Band>,
    /// `terms[band][i]`: the part of `F_i` in that band.
    terms: Vec<Vec<&'a [Term<T>]>>,
    work: usize,
}

impl<'a, T: Real> Schur<'a, T> {
    pub fn new(program: &'a Program<T>) -> Self {
        let bands = bands(program);
        let mut unread: Vec<_> = (0..program.variables()).map(|i| program.by_variable.row(i)).collect();
        let work = unread.iter().map(|terms| terms.len() * program.variables()).sum();
        let terms = bands.iter().map(|band| unread.iter_mut().map(|rest| take_below(rest, band.slots.end)).collect());
        Self { program, terms: terms.collect(), bands, work }
    }

    /// Overwrites `matrix` with `B`, unless the deadline passes first.
    pub fn form(&self, matrix: &mut Triangle<T>, slack_inverse: &Blocks<T>, dual: &Blocks<T>, deadline: Deadline) {
        let images = threads::map(dual.dense.len(), dual.product_work(), |block| {
            BlockImage::new(self.program, block, &slack_inverse.dense[block], &dual.dense[block])
        });
        let ratios = slack_inverse.linear_product(dual);
        threads::for_each(&mut matrix.panels, self.work, |(index, panel)| {
            if !deadline.has_passed() {
                self.form_panel(&mut panel.rows, index * WIDTH, &images, &ratios);
            }
        });
    }

    fn form_panel(&self, rows: &mut [Strip<T>], first: usize, images: &[BlockImage<T>], ratios: &[T]) {
        rows.fill(zero_strip::<T>());
        let mut strips = Vec::new();
        for (band, terms) in self.bands.iter().zip(&self.terms) {
            let columns = &terms[first..rows.len()];
            if columns.iter().all(|column| column.is_empty()) {
                continue;
            }
            if let BandKind::ShortRows = band.kind {
                self.add_short_rows(rows, columns, ratios);
                continue;
            }
            strips.clear();
            strips.resize(band.slots.len(), zero_strip::<T>());
            match &band.kind {
                BandKind::Blocks(blocks) => write_block_images(&mut strips, band, columns, &images[blocks.clone()]),
                _ => self.write_row_images(&mut strips, band, columns, ratios),
            }
            add_strips(rows, terms, &strips, band.slots.start);
        }
    }

    /// The image of a term in a linear row is that term, times the row's `Y / X`.
    fn write_row_images(&self, strips: &mut [Strip<T>], band: &Band, columns: &[&[Term<T>]], ratios: &[T]) {
        let first_linear = self.program.slots.first_linear();
        vectorized(
            #[inline(always)]
            || {
                for (column, terms) in columns.iter().enumerate() {
                    for term in *terms {
                        let image = term.value * ratios[term.index - first_linear];
                        kernel::set(&mut strips[term.index - band.slots.start], column, image);
                    }
                }
            },
        );
    }

    fn add_short_rows(&self, rows: &mut [Strip<T>], columns: &[&[Term<T>]], ratios: &[T]) {
        let first_linear = self.program.slots.first_linear();
        vectorized(
            #[inline(always)]
            || {
                for (column, terms) in columns.iter().enumerate() {
                    for term in *terms {
                        let image = term.value * ratios[term.index - first_linear];
                        for other in self.program.by_slot.row(term.index) {
                            let Some(row) = rows.get_mut(other.index) else { break };
                            let sum = kernel::get::<T>(row, column).plus_product(other.value, image);
                            kernel::set(row, column, sum.settled());
                        }
                    }
                }
            },
        );
    }
}

fn write_block_images<T: Real>(strips: &mut [Strip<T>], band: &Band, columns: &[&[Term<T>]], images: &[BlockImage<T>]) {
    let mut unread = columns.to_vec();
    for image in images {
        let slots = image.slots();
        let parts: Vec<_> = unread.iter_mut().map(|rest| take_below(rest, slots.end)).collect();
        image.write(&mut strips[slots.start - band.slots.start..][..slots.len()], &parts);
    }
}

/// Adds to each row `i` the strips that `F_i` names.
fn add_strips<T: Real>(rows: &mut [Strip<T>], terms: &[&[Term<T>]], strips: &[Strip<T>], first_slot: usize) {
    vectorized(
        #[inline(always)]
        || {
            for (row, terms) in rows.iter_mut().zip(terms) {
                if !terms.is_empty() {
                    *row =
                        add_combination(*row, terms.iter().map(|term| (term.value, &strips[term.index - first_slot])));
                }
            }
        },
    );
}

/// Splits off the leading terms, whose slots lie below `end`.
fn take_below<'a, T>(terms: &mut &'a [Term<T>], end: usize) -> &'a [Term<T>] {
    let (taken, rest) = terms.split_at(terms.iter().take_while(|term| term.index < end).count());
    *terms = rest;
    taken
}

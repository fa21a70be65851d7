//! Cuts the slots into bands, each small enough to stay in the cache while the Schur complement passes over it.

use std::ops::Range;

use super::packs::Strip;
use super::program::Program;
use super::real::Real;
use super::sparse::{Term, take_below};

/// A band ends at the first block boundary after this many slots.
const BAND_SLOTS: usize = 256;

/// A round ends once the tables of its blocks may hold this many numbers.
const ROUND_NUMBERS: usize = 1 << 20;

/// A scalar multiply-add into a panel costs about as much as this many in vectors.
const SCALAR_COST: usize = 16;
/// Rows of this many terms, such as `x <= y`, are short in any program.
const ALWAYS_SHORT: usize = 3;

/// The strips of a piece should stay in the first-level cache.
const PIECE_BYTES: usize = 28 * 1024;
/// A variable needs about this many terms in a piece to repay loading and storing its row of the panel.
const PIECE_TERMS: usize = 12;

pub enum Contents {
    Blocks(Range<usize>),
    LongRows,
    /// Linear rows with so few terms that their products are best added one at a time.
    ShortRows,
}

/// Consecutive slots.
pub struct Band<'a, T> {
    pub slots: Range<usize>,
    pub contents: Contents,
    /// For each variable, the part of its `F_i` that lies in the band.
    pub terms: Vec<&'a [Term<T>]>,
    /// `terms` cut by slots, if they are dense enough, so that the strips of a piece stay in the cache.
    pub pieces: Vec<Vec<&'a [Term<T>]>>,
}

pub fn bands<T: Real>(program: &Program<T>) -> Vec<Band<'_, T>> {
    let mut unread: Vec<_> = (0..program.variables()).map(|i| program.by_variable.row(i)).collect();
    let band = |(slots, contents): (Range<usize>, Contents)| {
        let terms: Vec<_> = unread.iter_mut().map(|rest| take_below(rest, slots.end)).collect();
        Band { pieces: pieces(&slots, &terms), slots, contents, terms }
    };
    block_ranges(&program.slots.of_block).into_iter().chain(row_ranges(program)).map(band).collect()
}

/// None, where the band is best left whole.
fn pieces<'a, T: Real>(slots: &Range<usize>, terms: &[&'a [Term<T>]]) -> Vec<Vec<&'a [Term<T>]>> {
    let repaid = terms.iter().map(|terms| terms.len()).sum::<usize>() / (PIECE_TERMS * terms.len()).max(1);
    let count = repaid.min((slots.len() * size_of::<Strip<T>>()).div_ceil(PIECE_BYTES));
    if count < 2 {
        return Vec::new();
    }
    let mut unread = terms.to_vec();
    let ends = (1..=count).map(|piece| slots.start + slots.len() * piece / count);
    ends.map(|end| unread.iter_mut().map(|rest| take_below(rest, end)).collect()).collect()
}

/// Runs of bands whose blocks are tabulated together. There is at least one.
pub fn rounds<'a, 'b, T>(bands: &'a [Band<'b, T>]) -> Vec<&'a [Band<'b, T>]> {
    let (mut rounds, mut first, mut numbers) = (Vec::new(), 0, 0);
    for (index, band) in bands.iter().enumerate().filter(|(_, band)| matches!(band.contents, Contents::Blocks(_))) {
        if numbers >= ROUND_NUMBERS {
            rounds.push(&bands[first..index]);
            (first, numbers) = (index, 0);
        }
        numbers += band.slots.len().pow(2);
    }
    rounds.push(&bands[first..]);
    rounds
}

fn block_ranges(slots_of_block: &[Range<usize>]) -> Vec<(Range<usize>, Contents)> {
    let (mut ranges, mut first) = (Vec::new(), 0);
    for (block, last_slots) in slots_of_block.iter().enumerate() {
        let slots = slots_of_block[first].start..last_slots.end;
        if slots.len() >= BAND_SLOTS || block + 1 == slots_of_block.len() {
            ranges.push((slots, Contents::Blocks(first..block + 1)));
            first = block + 1;
        }
    }
    ranges
}

fn row_ranges<T: Real>(program: &Program<T>) -> Vec<(Range<usize>, Contents)> {
    // A term of a long row costs a vector pass over the variables, and one of a short row a scalar pass over the row.
    let short_row = (program.variables() / SCALAR_COST).max(ALWAYS_SHORT);
    let (mut ranges, end) = (Vec::<(Range<usize>, _)>::new(), program.slot_count());
    for start in (program.slots.first_linear()..end).step_by(BAND_SLOTS) {
        let slots = start..end.min(start + BAND_SLOTS);
        let lengths = slots.clone().map(|slot| program.by_linear_row.row(slot - program.slots.first_linear()).len());
        let (terms, products) = lengths.fold((0, 0), |(terms, products), n| (terms + n, products + n * n));
        match ranges.last_mut() {
            _ if products > terms * short_row => ranges.push((slots, Contents::LongRows)),
            Some((earlier, Contents::ShortRows)) => earlier.end = slots.end,
            _ => ranges.push((slots, Contents::ShortRows)),
        }
    }
    ranges
}

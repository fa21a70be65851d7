//! Counts what a block's images cost by a table and by products, in multiply-adds of one lane.
//!
//! The counts ignore the processor, so that every machine takes the same route and rounds alike.

use super::packs::is_narrow;
use super::real::{LANES, Real};

/// The most slots for which a table, their square in size, is considered.
const LARGEST_TABLE: usize = 1024;

/// A larger table does not stay in the second-level cache.
const CACHED_TABLE_BYTES: usize = 512 * 1024;

/// What a product costs before it multiplies anything.
const SET_UP: usize = 400;

#[derive(Clone, Copy)]
pub struct Shape {
    pub size: usize,
    pub slots: usize,
}

impl Shape {
    /// What a table saves on a pack of variables that have so many `terms` in the block; 0 if it is no cheaper.
    #[inline(always)]
    pub fn table_saving<T: Real>(self, terms: [usize; LANES]) -> usize {
        let lane_move = if is_narrow::<T>() { 6 } else { 2 };
        let is_cached = self.slots.pow(2) * size_of::<T>() <= CACHED_TABLE_BYTES;
        let table_read = if is_narrow::<T>() && !is_cached { 3 } else { 1 };
        let (mut by_table, mut by_products, mut depth) = (0, 0, 0);
        for terms in terms.into_iter().filter(|&terms| terms > 0) {
            let rows = self.size.min(2 * terms);
            by_table += (terms * table_read + lane_move) * self.slots;
            by_products += SET_UP + (terms + rows) * lane_move * self.size.next_multiple_of(LANES);
            depth = rows.max(depth);
        }
        (by_products + LANES * depth * 2 * self.slots).saturating_sub(by_table)
    }

    /// Whether a table that saves so much in all is worth making.
    pub fn repays_table(self, saving: usize) -> bool {
        self.slots <= LARGEST_TABLE && saving > 6 * self.slots.pow(2)
    }
}

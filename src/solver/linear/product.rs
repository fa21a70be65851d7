//! The route by products: `X^-1 (F_j Y)` for a pack of variables `j` at once, one in each lane.
//!
//! `F_j Y` costs little, as it uses the sparsity of `F_j`. The second product runs over its nonzero rows: those of
//! the whole pack where the lanes mostly *share* them, and else each lane's *own*.

use pulp::Simd;

use super::matrix::Matrix;
use super::packs::{self, Strip};
use super::real::{LANES, Real};
use super::sparse::Term;
use super::tile::{ROWS, add_to_tile, weights};

const NO_ENTRY: usize = usize::MAX;

/// One dense block at an iterate.
pub struct Block<'a, T: Real> {
    pub first_slot: usize,
    pub positions: &'a [(usize, usize)],
    pub slack_inverse: &'a Matrix<T>,
    pub dual: &'a Matrix<T>,
}

/// Space that one product after another reuses.
pub struct Products<T: Real> {
    /// The nonzero rows of each lane's `F`, as they first appear.
    own_rows: [Vec<usize>; LANES],
    shared_rows: Vec<usize>,
    /// For each row, a bit for each lane in which it is nonzero.
    lanes_of_row: Vec<u32>,
    /// The entries of all lanes' `F`, the place among them of each slot, and for each row its columns and places.
    entries: Vec<T::Pack>,
    entry_of_slot: Vec<usize>,
    entries_of_row: Vec<Vec<(usize, usize)>>,
    /// One lane's `F Y`, by rows.
    single: Vec<T::Pack>,
    /// By columns: the nonzero rows of `F Y`, and those same rows of `X^-1`.
    right: Vec<T::Pack>,
    left: Vec<T::Pack>,
    /// `X^-1 F Y`, by columns.
    image: Vec<T::Pack>,
}

impl<T: Real> Products<T> {
    pub fn new() -> Self {
        let (own_rows, shared_rows, lanes_of_row, entry_of_slot, entries_of_row) = Default::default();
        let [entries, single, right, left, image] = Default::default();
        Self { own_rows, shared_rows, lanes_of_row, entries, entry_of_slot, entries_of_row, single, right, left, image }
    }

    /// Writes the images of `columns`, which are not all empty, to the lanes of one `pack` of the block's `strips`.
    #[inline(always)]
    pub fn write<S: Simd>(
        &mut self,
        simd: S,
        block: &Block<T>,
        columns: &[&[Term<T>]; LANES],
        strips: &mut [Strip<T>],
        pack: usize,
    ) {
        self.find_rows(block, columns);
        let size = block.dual.size();
        let (shared, own) = (self.shared_rows.len(), self.own_rows.iter().map(Vec::len).max().unwrap_or(0));
        // Own rows skip what is not a slot, but load twice as much.
        let shares = shared * size * size <= own * 3 * block.positions.len();
        if shares {
            self.multiply_lanes(simd, block, columns);
            return self.multiply_shared_rows(simd, block, strips, pack);
        }
        zero::<T>(&mut self.right, size * own);
        zero::<T>(&mut self.left, size * own);
        for (lane, terms) in columns.iter().enumerate().filter(|(_, terms)| !terms.is_empty()) {
            self.multiply_lane(simd, block, terms, lane);
            for (place, &k) in self.own_rows[lane].iter().enumerate() {
                let stride = size.div_ceil(LANES);
                spread::<T>(&self.single[k * stride..][..stride], &mut self.right, own, place, lane);
                spread::<T>(block.slack_inverse.row(k), &mut self.left, own, place, lane);
            }
        }
        self.multiply_own_rows(simd, block, own, strips, pack);
    }

    /// The shared rows of `F Y`, for all lanes at once.
    #[inline(always)]
    fn multiply_lanes<S: Simd>(&mut self, simd: S, block: &Block<T>, columns: &[&[Term<T>]; LANES]) {
        let (size, depth) = (block.dual.size(), self.shared_rows.len());
        self.entries.clear();
        self.entry_of_slot.clear();
        self.entry_of_slot.resize(block.positions.len(), NO_ENTRY);
        self.entries_of_row.resize(size.max(self.entries_of_row.len()), Vec::new());
        self.shared_rows.iter().for_each(|&k| self.entries_of_row[k].clear());
        for (lane, terms) in columns.iter().enumerate() {
            for term in *terms {
                let slot = term.index_from(block.first_slot);
                if self.entry_of_slot[slot] == NO_ENTRY {
                    let ((p, q), entry) = (block.positions[slot], self.entries.len());
                    self.entry_of_slot[slot] = entry;
                    self.entries.push(T::ZERO_PACK);
                    self.entries_of_row[p].push((q, entry));
                    if p != q {
                        self.entries_of_row[q].push((p, entry));
                    }
                }
                T::set_lane(&mut self.entries[self.entry_of_slot[slot]], lane, term.value);
            }
        }
        self.right.resize(size.next_multiple_of(ROWS) * depth, T::ZERO_PACK);
        let (dual, stride) = (&block.dual.packs[..], block.dual.stride);
        for (place, &k) in self.shared_rows.iter().enumerate() {
            for (number, right) in self.right.chunks_exact_mut(ROWS * depth).enumerate() {
                let (mut tile, part) = ([T::ZERO_PACK; ROWS], &dual[number * ROWS / LANES..]);
                let term = |&(q, entry): &(usize, usize)| {
                    (weights::<T>(&part[q.wrapping_mul(stride)], number), &self.entries[entry])
                };
                add_to_tile(simd, &mut tile, self.entries_of_row[k].iter().map(term));
                (0..ROWS).for_each(|column| right[column * depth + place] = tile[column]);
            }
        }
    }

    fn find_rows(&mut self, block: &Block<T>, columns: &[&[Term<T>]; LANES]) {
        self.lanes_of_row.clear();
        self.lanes_of_row.resize(block.dual.size(), 0);
        for (lane, (terms, rows)) in columns.iter().zip(&mut self.own_rows).enumerate() {
            rows.clear();
            for term in *terms {
                let (p, q) = block.positions[term.index_from(block.first_slot)];
                for k in [p, q] {
                    if self.lanes_of_row[k] >> lane & 1 == 0 {
                        self.lanes_of_row[k] |= 1 << lane;
                        rows.push(k);
                    }
                }
                if rows.len() == block.dual.size() {
                    break;
                }
            }
        }
        self.shared_rows.clear();
        self.shared_rows.extend((0..block.dual.size()).filter(|&k| self.lanes_of_row[k] != 0));
    }

    /// The nonzero rows of one lane's `F Y`.
    #[inline(always)]
    fn multiply_lane<S: Simd>(&mut self, simd: S, block: &Block<T>, terms: &[Term<T>], lane: usize) {
        let stride = block.dual.size().div_ceil(LANES);
        self.single.resize(block.dual.size() * stride, T::ZERO_PACK);
        for &k in &self.own_rows[lane] {
            self.single[k * stride..][..stride].fill(T::ZERO_PACK);
        }
        for term in terms {
            let ((p, q), value) = (block.positions[term.index_from(block.first_slot)], T::splat(term.value));
            for (sum, pack) in self.single[p * stride..][..stride].iter_mut().zip(block.dual.row(q)) {
                T::add_products(simd, sum, &value, pack);
            }
            if p != q {
                for (sum, pack) in self.single[q * stride..][..stride].iter_mut().zip(block.dual.row(p)) {
                    T::add_products(simd, sum, &value, pack);
                }
            }
        }
        for &k in &self.own_rows[lane] {
            for sum in &mut self.single[k * stride..][..stride] {
                T::settle(simd, sum);
            }
        }
    }

    /// A column of `F Y` stays in the cache while all of `X^-1` passes by.
    #[inline(always)]
    fn multiply_shared_rows<S: Simd>(&mut self, simd: S, block: &Block<T>, strips: &mut [Strip<T>], pack: usize) {
        let (size, depth) = (block.dual.size(), self.shared_rows.len());
        let height = size.next_multiple_of(ROWS);
        self.left.clear();
        for part in 0..size.div_ceil(LANES) {
            self.left.extend(self.shared_rows.iter().map(|&k| block.slack_inverse.row(k)[part]));
        }
        self.image.resize(size * height, T::ZERO_PACK);
        for (image, right) in self.image.chunks_exact_mut(height).zip(self.right.chunks_exact(depth)) {
            for (number, target) in image.as_chunks_mut().0.iter_mut().enumerate() {
                let left = &self.left[number * ROWS / LANES * depth..][..depth];
                let mut tile = [T::ZERO_PACK; ROWS];
                add_to_tile(simd, &mut tile, left.iter().zip(right).map(|(x, pack)| (weights::<T>(x, number), pack)));
                *target = tile;
            }
        }
        for (strip, &(p, q)) in strips.iter_mut().zip(block.positions) {
            let mut sum = self.image[p * height + q];
            if p != q {
                T::add_products(simd, &mut sum, &T::splat(T::ONE), &self.image[q * height + p]);
                T::settle(simd, &mut sum);
            }
            strip[pack] = sum;
        }
    }

    #[inline(always)]
    fn multiply_own_rows<S: Simd>(
        &self,
        simd: S,
        block: &Block<T>,
        depth: usize,
        strips: &mut [Strip<T>],
        pack: usize,
    ) {
        let column = |p: usize| self.left[p * depth..][..depth].iter().zip(&self.right[p * depth..][..depth]);
        for (strip, &(p, q)) in strips.iter_mut().zip(block.positions) {
            let (mut sum, mut mirrored) = (T::ZERO_PACK, T::ZERO_PACK);
            for ((left_p, right_p), (left_q, right_q)) in column(p).zip(column(q)) {
                T::add_products(simd, &mut sum, left_p, right_q);
                T::add_products(simd, &mut mirrored, left_q, right_p);
            }
            if p != q {
                T::settle(simd, &mut mirrored);
                T::add_products(simd, &mut sum, &T::splat(T::ONE), &mirrored);
            }
            T::settle(simd, &mut sum);
            strip[pack] = sum;
        }
    }
}

fn zero<T: Real>(packs: &mut Vec<T::Pack>, length: usize) {
    packs.clear();
    packs.resize(length, T::ZERO_PACK);
}

/// Writes `row` to one `place` and `lane` of each of `columns`, which are `depth` long.
#[inline(always)]
fn spread<T: Real>(row: &[T::Pack], columns: &mut [T::Pack], depth: usize, place: usize, lane: usize) {
    let (mut at, mut column) = (place, 0);
    while let Some(target) = columns.get_mut(at) {
        T::set_lane(target, lane, packs::get(row, column));
        (at, column) = (at + depth, column + 1);
    }
}

//! The map `F -> X^-1 F Y` in dense blocks, read at their slots, by the cheaper route.

use pulp::{Arch, Simd, WithSimd};

use super::matrix::Matrix;
use super::packs::{PACKS, Strip, WIDTH};
use super::product::{Block, Products};
use super::program::Program;
use super::real::{LANES, Real};
use super::route::Shape;
use super::sparse::{Term, take_below};
use super::table;

/// For each dense block, whether it is worth a table.
pub fn choose_tables<T: Real>(program: &Program<T>) -> Vec<bool> {
    let blocks = || program.slots.of_block.iter().zip(&program.constant.dense);
    let shapes: Vec<_> = blocks().map(|(slots, matrix)| Shape { size: matrix.size(), slots: slots.len() }).collect();
    let mut savings = vec![0; shapes.len()];
    let rows: Vec<_> = (0..program.variables()).map(|i| program.by_variable.row(i)).collect();
    for columns in rows.chunks(LANES) {
        let mut unread = padded::<T, LANES>(columns);
        for ((saving, shape), slots) in savings.iter_mut().zip(&shapes).zip(&program.slots.of_block) {
            let lengths = std::array::from_fn(|lane| take_below(&mut unread[lane], slots.end).len());
            *saving += shape.table_saving::<T>(lengths);
        }
    }
    shapes.iter().zip(savings).map(|(shape, saving)| shape.repays_table(saving)).collect()
}

fn padded<'a, T, const N: usize>(columns: &[&'a [Term<T>]]) -> [&'a [Term<T>]; N] {
    std::array::from_fn(|column| columns.get(column).copied().unwrap_or_default())
}

pub struct BlockImage<'a, T: Real> {
    block: Block<'a, T>,
    table: Option<Matrix<T>>,
}

impl<'a, T: Real> BlockImage<'a, T> {
    pub fn new(block: Block<'a, T>, is_tabulated: bool) -> Self {
        let table = is_tabulated.then(|| table::tabulate(block.positions, block.slack_inverse, block.dual));
        Self { block, table }
    }

    /// Makes lane `j` of a slot's strip the image of `columns[j]` at that slot. The `strips` are those of consecutive
    /// `blocks`, and start as zeros.
    pub fn write(blocks: &[Self], columns: &[&[Term<T>]], strips: &mut [Strip<T>], products: &mut Products<T>) {
        Arch::new().dispatch(Images { blocks, unread: padded(columns), strips, products });
    }
}

struct Images<'a, T: Real> {
    blocks: &'a [BlockImage<'a, T>],
    unread: [&'a [Term<T>]; WIDTH],
    strips: &'a mut [Strip<T>],
    products: &'a mut Products<T>,
}

impl<T: Real> WithSimd for Images<'_, T> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) {
        for BlockImage { block, table } in self.blocks {
            let shape = Shape { size: block.dual.size(), slots: block.positions.len() };
            let strips = &mut self.strips[block.first_slot - self.blocks[0].block.first_slot..][..shape.slots];
            for pack in 0..PACKS {
                let (mut columns, mut lengths) = ([&[][..]; LANES], [0; LANES]);
                for lane in 0..LANES {
                    columns[lane] = take_below(&mut self.unread[pack * LANES + lane], block.first_slot + shape.slots);
                    lengths[lane] = columns[lane].len();
                }
                match table {
                    _ if lengths == [0; LANES] => {}
                    Some(table) if shape.table_saving::<T>(lengths) > 0 => {
                        for (lane, terms) in columns.iter().enumerate().filter(|(_, terms)| !terms.is_empty()) {
                            table::write_sum(simd, table, terms, block.first_slot, strips, pack * LANES + lane);
                        }
                    }
                    _ => self.products.write(simd, block, &columns, strips, pack),
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use itertools::iproduct;

    use super::super::double::Double;
    use super::super::packs::{self, zero_strip};
    use super::*;

    /// Integers keep every sum exact. The block is wider than a pack, and one position in seven is no slot.
    fn check<T: Real>(is_tabulated: bool, gap: usize, set: Arch) {
        const SIZE: usize = 2 * LANES + 3;
        let first_slot = 5;
        let positions: Vec<_> = iproduct!(0..SIZE, 0..SIZE).filter(|(p, q)| p <= q && (p + 2 * q) % 7 != 3).collect();
        let entry = |seed: usize, i: usize, j: usize| ((seed * (i + j) + i * j) % 13) as f64 - 6.0;
        let [inverse, dual] = [3, 7].map(|seed| Matrix::from_fn(SIZE, |i, j| T::from(entry(seed, i, j))));
        let slots = |column: usize| (column * 37 % gap..positions.len()).step_by(gap).filter(move |_| column != 2);
        let term = |column, slot| Term::new(first_slot + slot, T::from(entry(1, column, slot)));
        let terms: Vec<Vec<_>> = (0..LANES + 3).map(|j| slots(j).map(|slot| term(j, slot)).collect()).collect();

        let block = Block { first_slot, positions: &positions, slack_inverse: &inverse, dual: &dual };
        let mut strips = vec![zero_strip::<T>(); positions.len()];
        set.dispatch(Images {
            blocks: &[BlockImage::new(block, is_tabulated)],
            unread: padded(&terms.iter().map(Vec::as_slice).collect::<Vec<_>>()),
            strips: &mut strips,
            products: &mut Products::new(),
        });

        let both = |f: &dyn Fn(usize, usize) -> f64, (p, q)| if p == q { f(p, p) } else { f(p, q) + f(q, p) };
        for (column, (strip, &position)) in iproduct!(0..terms.len(), strips.iter().zip(&positions)) {
            let unit = |p, q, slot: usize| both(&|r, s| entry(3, p, r) * entry(7, s, q), positions[slot]);
            let direct = |p, q| slots(column).map(|slot| entry(1, column, slot) * unit(p, q, slot)).sum();
            assert_eq!(packs::get::<T>(strip, column).to_double(), both(&direct, position).into(), "{gap} {set:?}");
        }
    }

    /// With a term in every few slots the lanes share their rows, and with one or two terms each has its own.
    #[test]
    fn every_route_gives_the_direct_image() {
        for (is_tabulated, gap, set) in iproduct!([false, true], [3, 40, 150], [Arch::Scalar, Arch::new()]) {
            check::<f64>(is_tabulated, gap, set);
            check::<Double>(is_tabulated, gap, set);
        }
    }
}

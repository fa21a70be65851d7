//! Sample files and random programs for tests.

use std::path::Path;

use num_rational::BigRational;
use num_traits::Zero;
use proptest::collection::vec;
use proptest::prelude::*;

use super::{BlockShape, DualBlock, Entry, Sdp, Solution, read_problem};

pub fn fixture(name: &str) -> String {
    crate::system::text::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/solver-files").join(name))
        .unwrap()
}

/// The problem that the sample outputs solve. Its optimum is 2 sqrt 2.
pub fn base() -> Sdp {
    read_problem(&fixture("problems/base.dat-s")).unwrap().sdp
}

fn decimal() -> impl Strategy<Value = BigRational> {
    let power = |base: i32, exponent: i32| BigRational::from_integer(base.into()).pow(exponent);
    let nonzero = (any::<i64>(), -200..200, -30..30).prop_map(move |(digits, twos, fives)| {
        power(2, twos) * power(5, fives) * BigRational::from_integer(digits.into())
    });
    prop_oneof![Just(BigRational::zero()), nonzero]
}

fn matrix(blocks: &[BlockShape]) -> impl Strategy<Value = Vec<DualBlock>> + use<> {
    let block = |&shape: &BlockShape| {
        vec(decimal(), shape.cells()).prop_map(move |values| {
            let (mut block, zero) = (DualBlock::zero(shape), DualBlock::zero(shape));
            zero.upper_triangle().zip(values).for_each(|((row, column, _), value)| block.set(row, column, value));
            block
        })
    };
    blocks.iter().map(block).collect::<Vec<_>>()
}

/// A small program with wild numbers, and a point of the same sizes.
pub fn program_and_point() -> impl Strategy<Value = (Sdp, Solution)> {
    let shape = prop_oneof![(1..6usize).prop_map(BlockShape::Dense), (1..6usize).prop_map(BlockShape::Diagonal)];
    let parts = (1..7usize, vec(shape, 1..4)).prop_flat_map(|(m, blocks)| {
        (vec(decimal(), m), vec(matrix(&blocks), m + 1), vec(decimal(), m), matrix(&blocks))
    });
    let assembled = parts.prop_map(|(costs, matrices, x, y)| {
        let mut entries = Vec::new();
        for (matrix, blocks) in (0..).zip(&matrices) {
            for (block, values) in (0..).zip(blocks) {
                for (row, column, value) in values.upper_triangle().filter(|(_, _, value)| !value.is_zero()) {
                    entries.push(Entry { matrix, block, row: row as u32, column: column as u32, value: value.clone() });
                }
            }
        }
        (Sdp { costs, blocks: y.iter().map(DualBlock::shape).collect(), entries }, Solution { x, y })
    });
    assembled.prop_filter("a file needs an entry", |(sdp, _)| !sdp.entries.is_empty())
}

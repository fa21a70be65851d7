//! What the table of methods says of each.

use super::covering::{Coefficients, Space};
use super::packing::Packing;
use super::program::Program;
use super::sets::Sets;
use crate::exact::problem::{Family, Graph};

pub(crate) struct Entry {
    pub name: &'static str,
    /// The problems that it applies to, with the function that states their program.
    pub(super) programs: &'static [(&'static [Family], Builder)],
    pub longest: Longest,
    /// The last two serve the prover, and no check depends on them being right.
    pub cost: Cost,
    pub scale: Scale,
}

/// The function that states the program.
#[derive(Clone, Copy)]
pub(super) enum Builder {
    Packing(fn(&mut Program, &Packing)),
    Covering(fn(&mut Program, Space, &[&Coefficients])),
    Graph(fn(&mut Program, &Graph)),
    /// On sets of up to this many words.
    Sets(usize, fn(&mut Program, &Sets)),
    CoveringSets(fn(&mut Program, &Sets, &[&Coefficients])),
}

/// The greatest lengths n whose programs fit in a few gigabytes.
pub(crate) struct Longest {
    pub binary: usize,
    pub nonbinary: usize,
    pub constant_weight: usize,
}

/// What the size of the program grows with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cost {
    /// A variable for each distance.
    Distances,
    /// A variable for each class of triples, and this many matrices of the Terwilliger algebra.
    Triples(u8),
    /// A variable for each vertex and each pair that is no edge.
    NonEdges,
    /// A variable for each orbit of four words, in the blocks of matrices on words, or also of one on pairs.
    AroundPairs,
    OnPairs,
}

/// The value that a code gives to the variable for one word. Each further word shrinks it by the code's density.
#[derive(Clone, Copy)]
pub(crate) enum Scale {
    One,
    Size,
    InverseSize,
    Density,
}

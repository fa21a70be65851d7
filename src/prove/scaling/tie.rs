//! Compares a file's numbers with those of the program that it is said to hold.

use itertools::{EitherOrBoth, Itertools};
use num_rational::BigRational;
use num_traits::Signed;

use super::Scaled;
use crate::sdpa::{Sdp, Source};

/// A tool that saves the file again through doubles, at 15 digits or more, changes a number by less than `2^-46` of it.
/// No proof depends on this: the certificate is checked against the exact program.
const TOLERANCE_BITS: usize = 46;

impl Scaled<'_> {
    /// The first difference between this program and a file's, in words.
    pub fn difference_from(&self, file: &Sdp) -> Option<String> {
        let ours = self.to_sdp();
        if ours.costs.len() != file.costs.len() {
            return Some(format!("it has {} variables, and the program has {}", file.costs.len(), ours.costs.len()));
        }
        if ours.blocks != file.blocks {
            return Some("its block sizes are not the program's".to_owned());
        }
        if let Some(place) = ours.costs.iter().zip(&file.costs).position(|(ours, theirs)| !agree(ours, theirs)) {
            return Some(format!("cost {} differs", place + 1));
        }
        let mut pairs = ours.entries.iter().merge_join_by(&file.entries, |a, b| a.position().cmp(&b.position()));
        let (entry, fault) = pairs.find_map(|pair| match pair {
            EitherOrBoth::Both(ours, theirs) => (!agree(&ours.value, &theirs.value)).then_some((ours, "differs")),
            EitherOrBoth::Left(ours) => Some((ours, "is missing")),
            EitherOrBoth::Right(theirs) => Some((theirs, "is not in the program")),
        })?;
        Some(format!("the entry `{} {} {} {}` {fault}", entry.matrix, entry.block + 1, entry.row + 1, entry.column + 1))
    }
}

fn agree(ours: &BigRational, theirs: &BigRational) -> bool {
    let (ours, theirs) = (ours.numer() * theirs.denom(), theirs.numer() * ours.denom());
    (&ours - theirs).abs() << TOLERANCE_BITS <= ours.abs()
}

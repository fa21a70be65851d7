//! One table of bounds.

use std::collections::HashMap;
use std::path::Path;

use num_bigint::BigInt;

use super::range::{Range, key_of};
use super::sheet::{self, Headings};
use crate::exact::error::{InputError, require};
use crate::exact::problem::Problem;
use crate::system::{Error, Monitor, files, text};

#[derive(Debug)]
pub(crate) struct KnownTable {
    pub name: String,
    ranges: HashMap<String, Range>,
}

impl KnownTable {
    pub(super) fn empty(name: &str) -> Self {
        Self { name: name.to_owned(), ranges: HashMap::new() }
    }

    pub(super) fn add(&mut self, key: String, range: Range) -> Result<(), InputError> {
        self.ranges.entry(key).or_default().narrow(range)
    }

    pub fn read(path: &Path, _: &Monitor) -> Result<Self, Error> {
        let mut table = Self::empty(&files::name_of(path));
        let headings = Headings { lower: &["lower", "lowerbound"], upper: &["upper", "upperbound"] };
        sheet::read(&text::read(path)?, &headings, |key, range| table.add(key, range))
            .map_err(|error| InputError(format!("{}: {error}", path.display())))?;
        require!(!table.ranges.is_empty(), "{}: there is no row of bounds under the headings", path.display());
        Ok(table)
    }

    pub fn range_of(&self, problem: &Problem) -> Option<&Range> {
        self.ranges.get(&key_of(problem))
    }

    /// The upper bound on a packing problem, or the lower bound on a covering problem.
    #[allow(dead_code)]
    pub fn bound_on(&self, problem: &Problem) -> Option<&BigInt> {
        self.range_of(problem)?.sides(problem.relation()).0
    }
}

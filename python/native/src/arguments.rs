//! The groups of arguments that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use codebounds::{Assumption, BatchOptions, Error, Model, Monitor, Options, Request, TableOptions};
use num_bigint::BigInt;
use pyo3::prelude::*;

use crate::errors::bad_input;

/// The solver, its program, and the seconds for each problem.
#[derive(FromPyObject)]
pub struct Solving(String, Option<PathBuf>, Option<f64>);

/// The problems, the methods, the inequalities, the assumptions and the size.
#[derive(FromPyObject)]
pub struct Programs(Vec<String>, Vec<String>, Vec<String>, Assuming, Option<BigInt>);

/// Assumptions as text, a divisor of all distances, and a dual distance.
#[derive(FromPyObject)]
pub struct Assuming(Vec<String>, Option<i64>, Option<i64>);

impl Assuming {
    pub fn assumptions(&self) -> Result<Vec<Assumption>, Error> {
        let written = self.0.iter().map(|text| Assumption::read(text)).collect::<Result<Vec<_>, _>>()?;
        let count = |number: i64| usize::try_from(number).unwrap_or(0);
        let short = [self.1.map(count).map(Assumption::divisible), self.2.map(count).map(Assumption::dual_distance)];
        Ok([written.concat(), short.into_iter().flatten().collect::<Result<_, _>>()?].concat())
    }
}

/// A user's table, its family and its side.
#[derive(FromPyObject)]
pub struct Table(pub Option<PathBuf>, Option<String>, Option<String>);

impl Table {
    pub fn options(&self) -> Result<TableOptions, Error> {
        let mut options = TableOptions::default();
        options.of = self.1.as_deref().map(str::parse).transpose()?;
        options.side = self.2.as_deref().map(str::parse).transpose()?;
        Ok(options)
    }
}

impl Solving {
    pub fn options(self) -> Result<Options, Error> {
        let mut options = Options::default();
        options.solver = self.0.parse().map_err(bad_input)?;
        (options.solver_path, options.timeout) = (self.1, duration(self.2)?);
        Ok(options)
    }

    pub fn batch(self, out: Option<PathBuf>, recompute: bool) -> Result<BatchOptions, Error> {
        let mut options = BatchOptions::default();
        (options.solving, options.out, options.recompute) = (self.options()?, out, recompute);
        Ok(options)
    }
}

impl Programs {
    pub fn request(self, monitor: &Monitor) -> Result<Request<Model>, Error> {
        let Self(problems, methods, inequalities, assuming, size) = self;
        let request = Request::read_with(&problems, None, monitor)?.programs(&methods, &inequalities)?;
        request.restricted(size.as_ref(), &assuming.assumptions()?)
    }

    /// The programs, if none is over a limit.
    pub fn models(self, monitor: &Monitor) -> Result<Vec<Model>, Error> {
        let request = self.request(monitor)?;
        request.refused.into_iter().find_map(|outcome| outcome.bound.err()).map_or(Ok(request.items), Err)
    }
}

pub fn duration(seconds: Option<f64>) -> Result<Option<Duration>, Error> {
    let positive = |seconds| Duration::try_from_secs_f64(seconds).ok().filter(|time| !time.is_zero());
    seconds.map(|seconds| positive(seconds).ok_or_else(|| bad_input("give a positive number of seconds"))).transpose()
}

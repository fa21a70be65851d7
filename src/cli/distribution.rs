//! `codebounds distribution`.

use std::fmt;
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use num_bigint::BigInt;
use serde::Serialize;

use super::Exit;
use super::assuming::Assuming;
use super::output::{self, Format};
use super::selection::size;
use super::solving::Solving;
use super::tally::Tally;
use crate::batch::{BatchOptions, DistanceRange, DistributionOptions, distribution};
use crate::exact::programs::Method;
use crate::prove::Outcome;
use crate::report::Record;
use crate::system::Error;

const EXAMPLES: &str = "\
Examples:
  codebounds distribution 'A(24,8)' --size 4096 --out out            the Golay code's distribution, with certificates
  codebounds distribution 'A(16,6)' --size 250 --divisible 2 -m laurent    even codes only, by a stronger program";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// One problem, such as 'A(24,8)', 'A(17,6,7)' or 'K4(7,1)'
    problem: String,

    /// The number of code words
    #[arg(long, value_name = "M", value_parser = size)]
    size: BigInt,

    /// The program that follows the linear one [default: the family's usual one, if it is quick]
    #[arg(short, long, value_name = "M")]
    method: Option<Method>,

    #[command(flatten)]
    assuming: Assuming,

    /// Keep a certificate for each end of each range in this folder
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    solving: Solving,
}

#[derive(Serialize)]
struct Line {
    distance: usize,
    lower: String,
    upper: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    assumes: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lower_certificate: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    upper_certificate: Option<String>,
}

pub(super) fn run(Arguments { problem, size, method, assuming, out, format, solving }: &Arguments) -> Result<Exit> {
    let batch = BatchOptions { solving: solving.options(), out: out.clone(), recompute: false };
    let (problem, options) =
        (problem.parse()?, DistributionOptions { method: *method, assumptions: assuming.assumptions()?, batch });
    solving.threads.start()?;
    let found = match distribution(&problem, size, &options, &output::monitor_of_solving(solving.solver)) {
        Err(error @ Error::Failed(_)) => {
            output::complain(&error.into());
            return Ok(Exit::Failure);
        }
        found => found?,
    };
    if let Some(refutation) = &found.refutation {
        output::note(format_args!("there is no such code of {size} words, and so no distribution"));
        let mut tally = Tally::new(*format, false, |outcome| Record::of(outcome, false));
        return tally.print(refutation).and_then(|()| tally.finish(&[]));
    }
    let (mut printer, assumes) = (format.printer(), options.assumptions.iter().map(ToString::to_string));
    for DistanceRange { distance, lower, upper, lower_proof, upper_proof } in &found.ranges {
        let path = |proof: &Option<Outcome>| Some(proof.as_ref()?.certificate.as_ref()?.display().to_string());
        printer.print(&Line {
            distance: *distance,
            lower: lower.to_string(),
            upper: upper.to_string(),
            assumes: assumes.clone().collect(),
            lower_certificate: path(lower_proof),
            upper_certificate: path(upper_proof),
        })?;
    }
    printer.finish()?;
    if !found.is_complete {
        output::warn("the time ran out, so the ranges may be wider than the programs prove");
    }
    let mut proofs = found.ranges.iter().flat_map(|range| [&range.lower_proof, &range.upper_proof]).flatten();
    let unstored = proofs.find_map(|proof| proof.unstored.as_ref());
    unstored
        .inspect(|error| output::complain(&anyhow!("the ranges are proven, but a certificate is not stored: {error}")));
    Ok(Exit::of(unstored.is_none()))
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { distance, lower, upper, assumes, .. } = self;
        if lower == upper {
            write!(f, "A_{distance} = {lower}")?;
        } else {
            write!(f, "{lower} <= A_{distance} <= {upper}")?;
        }
        if *distance > 0 && !assumes.is_empty() {
            write!(f, ", conditional on: {}", assumes.join("; "))?;
        }
        let files: Vec<_> = [&self.lower_certificate, &self.upper_certificate].into_iter().flatten().cloned().collect();
        if files.is_empty() { Ok(()) } else { write!(f, "  ({})", files.join(", ")) }
    }
}

//! `codebounds verify`.

mod code;
mod files;
mod folder;
mod interval;
#[cfg(test)]
mod tests;
mod verdict;

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail, ensure};

use super::Outcome;
use super::output::{self, Format};
use super::solving::{Threads, seconds};
use crate::interval::AssumedBox;
use crate::report::Status;
use crate::sdpa::{self, SolutionFile};
pub(super) use files::{is_named_as_problem, owner_of, parse_problem, read_problem};
pub(super) use verdict::{Ends, Verdict};

/// An output is too rough if what it proves is further than this, relatively, from what it claims.
const ROUGH_GAP: f64 = 1e-6;
const NOTHING_GAINED: &str = "--polish gained nothing: the built-in solver's answer proves no more than the output";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The SDPA problem file, or a folder of problems with their outputs (NAME.dat-s with NAME.sol, NAME.out, ...)
    #[arg(value_name = "FILE")]
    file: PathBuf,

    /// The output of CSDP, DSDP, SDPA, SDPA-GMP, -DD or -QD, also inside a log or an e-mail
    solution: Option<PathBuf>,

    #[command(flatten)]
    settings: Settings,

    #[command(flatten)]
    threads: Threads,

    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

const EXAMPLES: &str = "\
Examples:
  codebounds verify problem.dat-s problem.sol --out out   say what the output proves, and keep a certificate
  codebounds verify problem.dat-s sdpa.out --polish       solve again if the output is too rough
  codebounds verify sdp                                   every problem in a folder, with its outputs";

#[derive(clap::Args, Default)]
pub(super) struct Settings {
    /// Keep one certificate per result in this folder
    #[arg(short, long, value_name = "DIR")]
    pub out: Option<PathBuf>,

    /// The problem of a generated file that has lost its comments, such as 'A4(7,4)'
    #[arg(long, value_name = "PROBLEM", requires = "solution")]
    pub problem: Option<String>,

    /// The method that it was generated with [default: as for `generate`]
    #[arg(short, long, value_name = "M", requires = "problem")]
    pub method: Option<String>,

    /// The inequalities that it was generated with, for K [default: as for `generate`]
    #[arg(long, value_name = "I[,I...]", requires = "problem")]
    pub inequalities: Vec<String>,

    /// Prove an interval around min c.x even if the file names a code problem
    #[arg(long, conflicts_with = "problem")]
    pub interval: bool,

    /// Assume that an optimal x has every variable within these limits, as in 0,1. The result is conditional
    #[arg(long = "box", value_name = "LEAST,MOST", allow_hyphen_values = true, conflicts_with = "problem")]
    pub assumed: Option<AssumedBox>,

    /// If the output is too rough, solve again with the built-in solver and keep the better proof
    #[arg(long)]
    pub polish: bool,

    /// The time allowed for each --polish
    #[arg(long, value_name = "SECONDS", value_parser = seconds, requires = "polish")]
    pub timeout: Option<Duration>,

    /// For a generated file, also show its size, both objective values, the correction and the distance distribution
    #[arg(short, long)]
    pub verbose: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { file, solution, settings, threads, format } = arguments;
    let pairs = match solution {
        Some(_) => {
            ensure!(!file.is_dir(), "{} is a folder; give it alone, or give a problem file", file.display());
            Vec::new()
        }
        None if file.is_dir() => folder::pairs_in(file)?,
        None if file.exists() => bail!("the solver's output is missing; run `codebounds verify FILE SOLUTION`"),
        None => bail!("there is no file or folder {}", file.display()),
    };
    settings.out.as_deref().map(output::prepare_folder).transpose()?;
    threads.start()?;
    let given = solution.as_ref().map(|solution| verify(file, solution, settings)).transpose()?;
    let found = pairs.iter().map(|pair| pair.verify(settings).among_others());
    let mut printer = format.printer();
    let mut outcome = Outcome::Success;
    for verdict in given.into_iter().chain(found) {
        printer.print(&verdict)?;
        outcome = outcome.max(verdict.outcome());
    }
    printer.finish()?;
    Ok(outcome)
}

/// A problem file and a solver's output, both read.
struct Evidence<'a> {
    problem_path: &'a Path,
    solution_path: &'a Path,
    sdp: sdpa::Sdp,
    output: SolutionFile,
}

/// What a solver's output proves. A useless output is a rejected verdict; `Err` is for a file that cannot be read or
/// written, and for bad settings.
pub(super) fn verify(problem_path: &Path, solution_path: &Path, settings: &Settings) -> Result<Verdict> {
    let file = read_problem(problem_path)?;
    let text = crate::text::read(solution_path)?;
    let rejected = |reason| Ok(Verdict::nothing(Status::Rejected, problem_path, Some(solution_path), reason));
    let header = match code::header(&file.comments, settings)? {
        Ok(header) => header,
        Err(fault) => return rejected(format!("its header cannot be used: {fault}")),
    };
    let output = match sdpa::read_solution(&text, &file.sdp) {
        Ok(output) => output,
        Err(fault) => return rejected(fault.to_string()),
    };
    drop(text);
    let evidence = Evidence { problem_path, solution_path, sdp: file.sdp, output };
    evidence.output.warnings.iter().for_each(|warning| evidence.warn(warning));
    match header {
        Some(header) => code::verify(&evidence, &header, settings),
        None => interval::verify(&evidence, settings),
    }
}

impl Evidence<'_> {
    fn warn(&self, message: impl std::fmt::Display) {
        output::warn(format_args!("{}: {message}", self.solution_path.display()));
    }

    /// Tells how a rough output can be made to prove more.
    fn advise(&self) {
        let digits = self.output.digits;
        self.warn(if self.output.is_printed_short() {
            format!(
                "it has only {digits} digits, which weakens the proof; set the print formats in SDPA's parameter \
                 file to %+.17e (%+.40Fe for SDPA-GMP) and solve again, or add --polish"
            )
        } else {
            "a more accurate solution may prove more; tighten the solver's tolerances, or add --polish".to_owned()
        });
    }
}

//! `codebounds solve`.

use std::fmt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde::Serialize;

use super::Outcome;
use super::output::SolverBar;
use super::output::{self, Format};
use super::solving::Solving;
use crate::decimal;
use crate::sdpa::{self, Sdp};
use crate::solver::{Answer, Job, Solver, Status, deadline_after};

const SHOWN_DIGITS: usize = 16;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// The SDPA problem file, sparse or dense
    #[arg(value_name = "FILE")]
    file: PathBuf,

    /// The file for the solution
    #[arg(short, long, value_name = "FILE")]
    out: PathBuf,

    #[command(flatten)]
    solving: Solving,

    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

const EXAMPLES: &str = "\
Examples:
  codebounds solve problem.dat-s --out problem.sol                 with the built-in solver
  codebounds solve problem.dat-s --out problem.sol --solver sdpa
  codebounds verify problem.dat-s problem.sol                      `solve` proves nothing; this does";

/// The solver's own account. None of it is proven.
#[derive(Serialize)]
struct Solved {
    file: String,
    solver: String,
    /// `solved`, `inaccurate`, `infeasible` or `failed`.
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(flatten)]
    objective: Option<Objective>,
    #[serde(skip_serializing_if = "Option::is_none")]
    iterations: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<String>,
}

#[derive(Serialize)]
struct Objective {
    /// `c.x`
    primal: String,
    /// `<F_0,Y>`
    dual: String,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { file, out, solving, format } = arguments;
    let runner = solving.runner()?;
    let sdp = super::verify::read_problem(file)?.sdp;
    let destination = destination(out, file)?;
    solving.threads.start()?;

    let bar = SolverBar::new(file.display().to_string());
    let deadline = deadline_after(solving.timeout);
    let result = runner.solve(Job { sdp: &sdp, goal: None, deadline, progress: &|progress| bar.show(progress) });
    drop(bar);

    let mut solved = Solved {
        file: file.display().to_string(),
        solver: runner.solver.to_string(),
        status: "failed",
        reason: result.as_ref().err().map(ToString::to_string),
        objective: None,
        iterations: None,
        solution: None,
    };
    if let Ok(mut answer) = result {
        if runner.solver == Solver::Builtin {
            answer.solution = answer.solution.in_double_double_digits();
        }
        crate::atomic::write(&destination, |writer| sdpa::write_solution(&sdp, &answer.solution, writer))
            .with_context(|| format!("cannot write {}", out.display()))?;
        solved.describe(&sdp, &answer, out);
    }
    let mut printer = format.printer();
    printer.print(&solved)?;
    printer.finish()?;
    Ok(if matches!(solved.status, "solved" | "inaccurate") { Outcome::Success } else { Outcome::Failure })
}

/// Where the solution goes, links followed. It is tried now, so that no solving is lost.
fn destination(out: &Path, problem: &Path) -> Result<PathBuf> {
    let is_folder = out.to_string_lossy().ends_with(std::path::is_separator);
    ensure!(!is_folder && (out.is_file() || !out.exists()), "{} is not a plain file; give --out one", out.display());
    let path = out.canonicalize().unwrap_or_else(|_| out.to_owned());
    ensure!(problem.canonicalize().ok().as_ref() != Some(&path), "--out names the problem file; choose another name");
    output::prepare_folder(crate::atomic::folder_of(&path))?;
    Ok(path)
}

impl Solved {
    fn describe(&mut self, sdp: &Sdp, answer: &Answer, out: &Path) {
        let (status, reason) = match answer.status {
            Status::Solved => ("solved", None),
            Status::AlmostSolved => ("inaccurate", Some("near the optimum, but short of the solver's tolerance")),
            Status::Stalled => ("failed", Some("the solver stalled; try another --solver")),
            Status::IterationLimit => ("failed", Some("the solver reached its iteration limit; try another --solver")),
            Status::NoFeasibleX => ("infeasible", Some("no feasible x, according to the solver")),
            Status::NoFeasibleY => ("infeasible", Some("no feasible Y, according to the solver")),
        };
        let shown = |value| decimal::roughly(&value, SHOWN_DIGITS);
        (self.status, self.reason) = (status, reason.map(str::to_owned));
        self.objective = (status != "infeasible").then(|| Objective {
            primal: shown(sdp.cost(&answer.solution.x)),
            dual: shown(sdp.dual_objective(&answer.solution.y)),
        });
        self.iterations = answer.iterations.map(|count| count.to_string());
        self.solution = Some(out.display().to_string());
    }
}

impl fmt::Display for Solved {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ({}", self.file, self.solver)?;
        self.iterations.iter().try_for_each(|count| write!(f, ", {count} iterations"))?;
        self.solution.iter().try_for_each(|path| write!(f, ", {path}"))?;
        write!(f, ") {}", self.status)?;
        self.reason.iter().try_for_each(|reason| write!(f, ": {reason}"))?;
        if let Some(Objective { primal, dual }) = &self.objective {
            write!(f, "\n  objective, not proven: c.x = {primal}, <F_0,Y> = {dual}")?;
        }
        Ok(())
    }
}

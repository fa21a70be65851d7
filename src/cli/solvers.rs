//! `codebounds solvers`.

use std::fmt;

use anyhow::Result;
use serde::Serialize;

use super::Exit;
use super::output::Format;
use crate::solver::Solver;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  codebounds solvers --format json")]
pub(super) struct Arguments {
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Serialize)]
struct Availability {
    solver: String,
    /// `built-in`, `installed`, `missing` or `remote`.
    status: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    program: Option<String>,
    /// How to get it, if it is missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    installation: Option<&'static str>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let mut printer = arguments.format.printer();
    for solver in Solver::ALL {
        printer.print(&availability(solver))?;
    }
    printer.finish()?;
    Ok(Exit::Success)
}

fn availability(solver: Solver) -> Availability {
    let program = solver.program();
    let status = match (&program, solver.installation()) {
        (Some(_), _) => "installed",
        (None, Some(_)) => "missing",
        (None, None) if solver == Solver::Builtin => "built-in",
        (None, None) => "remote",
    };
    Availability {
        solver: solver.to_string(),
        status,
        installation: solver.installation().filter(|_| program.is_none()),
        program: program.map(|path| path.display().to_string()),
    }
}

impl fmt::Display for Availability {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let remark = match (&self.program, self.installation) {
            (Some(program), _) => program.clone(),
            (None, Some(installation)) => format!("to get it: {installation}"),
            (None, None) => "nothing to install".to_owned(),
        };
        write!(f, "{:9} {:10} {remark}", self.solver, self.status)
    }
}

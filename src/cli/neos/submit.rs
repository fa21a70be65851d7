//! `codebounds neos submit`.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;

use super::jobs::Row;
use crate::cli::Exit;
use crate::cli::neos_options::NeosArguments;
use crate::cli::output::{self, Format};
use crate::cli::solving::seconds;
use crate::solver::neos::{Order, Session};
use crate::system::text;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("neos_email", |option| option.visible_alias("email")))]
#[command(mut_arg("neos_solver", |option| option.visible_alias("solver")))]
#[command(mut_arg("neos_server", |option| option.visible_alias("server")))]
pub(super) struct Arguments {
    /// SDPA files, such as `codebounds generate` writes
    #[arg(required = true, value_name = "FILE.dat-s")]
    files: Vec<PathBuf>,

    /// Print each job's XML, and make no connection
    #[arg(long, conflicts_with = "format")]
    dry_run: bool,

    /// How long to wait for a place, when 10 jobs are in flight [default: no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,

    #[arg(long, value_enum, default_value_t)]
    format: Format,

    #[command(flatten)]
    neos: NeosArguments,
}

const EXAMPLES: &str = "\
Examples:
  codebounds neos submit sdp/*.dat-s --email you@example.org
  codebounds neos submit sdp/A3_12_4.schrijver.dat-s --solver sdpa-gmp --dry-run";

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let settings = arguments.neos.options();
    let account = settings.account()?;
    // Nothing is sent until every file has been read. They are read again later, to keep one in memory at a time.
    for path in &arguments.files {
        let text = text::read(path)?;
        let order = Order::of_file(&account, path, &text)?;
        if arguments.dry_run {
            output::print_text(&order.preview()?)?;
        }
    }
    if arguments.dry_run {
        return Ok(Exit::Success);
    }
    let store = settings.store()?;
    let monitor = output::monitor();
    let session = Session::new(&store, arguments.timeout, &monitor);
    let mut printer = arguments.format.printer();
    let mut exit = Exit::Success;
    for path in &arguments.files {
        match session.submit(&Order::of_file(&account, path, &text::read(path)?)?) {
            Ok(ticket) => {
                let row = Row::of(&ticket, &store);
                printer.print(&row)?;
                exit = exit.max(row.exit());
            }
            // What stops one submission stops the next, and each lost one would have to be sorted out by hand.
            Err(error) => {
                output::complain(&error.context(format!("stopped at {}", path.display())));
                exit = Exit::Failure;
                break;
            }
        }
    }
    printer.finish()?;
    Ok(exit)
}

//! `codebounds slurm`.

mod forwarded;
mod quote;

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use minijinja::{Environment, context};

use super::best::Search;
use super::selection::Selection;
use super::solving::Solving;
use super::{Exit, output};
use crate::batch::{Trust, refuse_unfit_assumptions};
use crate::known::KnownTable;
use forwarded::Forwarded;

const TEMPLATE: &str = include_str!("../../../templates/slurm.sh.jinja");
const HEADING: &str = "Slurm";
/// The highest task number under Slurm's default `MaxArraySize` of 1001.
const USUAL_MAX_TASKS: usize = 1000;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    // It comes first, because the fields after it take their values away.
    #[command(flatten)]
    forwarded: Forwarded,

    #[command(flatten)]
    selection: Selection,

    /// Run `best` in the place of `bound`; --effort and --trust imply it
    #[arg(long)]
    best: bool,

    #[command(flatten)]
    search: Search,

    /// The folder for the certificates, which every node must be able to write
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,

    #[command(flatten)]
    solving: Solving,

    /// The tasks in the array; there are never more than cells
    #[arg(long, value_name = "N", default_value = "10", help_heading = HEADING)]
    tasks: NonZeroUsize,

    /// The codebounds program as the nodes see it [default: this one]
    #[arg(long, value_name = "FILE", help_heading = HEADING)]
    pub(super) program: Option<PathBuf>,

    #[command(flatten)]
    directives: Directives,
}

#[derive(clap::Args)]
struct Directives {
    /// The name in the queue
    #[arg(long, value_name = "NAME", default_value = "codebounds", value_parser = one_line, help_heading = HEADING)]
    job_name: String,

    /// The partition to run in
    #[arg(long, value_name = "NAME", value_parser = one_line, help_heading = HEADING)]
    partition: Option<String>,

    /// The account to charge
    #[arg(long, value_name = "NAME", value_parser = one_line, help_heading = HEADING)]
    account: Option<String>,

    /// The time limit of each task, such as 12:00:00
    #[arg(long, value_name = "TIME", value_parser = one_line, help_heading = HEADING)]
    time: Option<String>,

    /// The memory of each task, such as 4G
    #[arg(long, value_name = "SIZE", value_parser = one_line, help_heading = HEADING)]
    mem: Option<String>,

    /// Who is told when the array ends or fails
    #[arg(long, value_name = "ADDRESS", value_parser = one_line, help_heading = HEADING)]
    mail_user: Option<String>,
}

const EXAMPLES: &str = "\
The script goes to standard output.

Examples:
  codebounds slurm 'A3(6..16,4..10)' --out table | sbatch
  codebounds slurm 'K6(4..9,1..4)' --best --effort deep --out table | sbatch
  codebounds slurm --from problems.txt --out table --tasks 40 --jobs 4 --time 12:00:00 > table.sh";

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    // A fault is better found now than by every task after a night in the queue.
    let Selection { problems, methods, inequalities, size, assuming } = &arguments.selection;
    let names_programs = !methods.is_empty() || !inequalities.is_empty() || size.is_some();
    ensure!(
        !(arguments.runs_best() && names_programs),
        "`best` chooses its own programs; leave out --method and --inequalities, and any --size"
    );
    let cells = if arguments.runs_best() {
        let (items, assumptions) = (problems.request()?.items, assuming.assumptions()?);
        refuse_unfit_assumptions(&items, &assumptions, arguments.search.trust.is_some())?;
        items.len()
    } else {
        arguments.selection.request()?.items.len()
    };
    if let Some(list) = &problems.from {
        let lasts = list.is_file() && !list.starts_with("/dev/fd") && !list.starts_with("/dev/stdin");
        ensure!(lasts, "the tasks cannot read {} again; give --from a plain file", list.display());
    }
    let table = arguments.search.table.options();
    match arguments.search.trust() {
        // The table may be put there later.
        Some(Trust::File(path)) if !path.is_file() => {}
        Some(Trust::File(path)) => drop(KnownTable::read(&path, &table, &output::monitor())?),
        _ => table.require_unused("--trust")?,
    }
    arguments.solving.options().validate()?;
    crate::system::files::prepare_folder(&arguments.out)?;
    let tasks = arguments.tasks.get().min(cells.max(1));
    if tasks > USUAL_MAX_TASKS {
        output::warn(format_args!(
            "the array has {tasks} tasks, and by default Slurm refuses more than {USUAL_MAX_TASKS}; lower --tasks, \
             unless `scontrol show config` shows a MaxArraySize over {tasks}"
        ));
    }
    output::print_text(&script(arguments, tasks)?)?;
    Ok(Exit::Success)
}

fn script(arguments: &Arguments, tasks: usize) -> Result<String> {
    let folder = std::env::current_dir().context("cannot find the current folder, in which the tasks are to run")?;
    let program = arguments.program.clone().map_or_else(std::env::current_exe, Ok);
    let program = program.context("cannot find this program's own path; give --program")?;
    let mut out = OsString::from("--out=");
    out.push(&arguments.out);
    let values = context! {
        tasks,
        command => if arguments.runs_best() { "best" } else { "bound" },
        cores => arguments.solving.threads.jobs.map_or(1, NonZeroUsize::get),
        directives => arguments.directives.lines(),
        version => env!("CARGO_PKG_VERSION"),
        folder => quote::for_bash(folder.as_os_str()),
        program => quote::for_bash(program.as_os_str()),
        words => [&out].into_iter().chain(&arguments.forwarded.words).map(|word| quote::for_bash(word)).collect_vec(),
    };
    Ok(Environment::new().render_str(TEMPLATE, values)? + "\n")
}

impl Arguments {
    fn runs_best(&self) -> bool {
        self.best || self.search.effort.is_some() || self.search.trust.is_some()
    }
}

impl Directives {
    fn lines(&self) -> Vec<String> {
        let options = [
            ("job-name", Some(self.job_name.as_str())),
            ("partition", self.partition.as_deref()),
            ("account", self.account.as_deref()),
            ("time", self.time.as_deref()),
            ("mem", self.mem.as_deref()),
            ("mail-user", self.mail_user.as_deref()),
            ("mail-type", self.mail_user.as_ref().map(|_| "END,FAIL")),
        ];
        options
            .into_iter()
            .filter_map(|(name, value)| Some(format!("--{name}={}", quote::for_sbatch(value?))))
            .collect()
    }
}

/// A line break would end the `#SBATCH` comment, and what follows it would be run.
fn one_line(text: &str) -> Result<String, &'static str> {
    let is_line = !text.is_empty() && !text.contains(char::is_control);
    is_line.then(|| text.to_owned()).ok_or("give one line of text, without control characters")
}

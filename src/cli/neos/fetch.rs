//! `codebounds neos fetch`.

use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use serde::Serialize;

use super::jobs::Choice;
use super::options::session;
use crate::cli::solving::Threads;
use crate::cli::verify::{self, Verdict};
use crate::cli::{Outcome, output};
use crate::report::{Record, Status};
use crate::solver::neos::{Access, Session, State, Ticket};
use crate::{sdpa, text};

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Keep one certificate per result in this folder
    #[arg(short, long, value_name = "DIR")]
    out: Option<PathBuf>,

    /// The number that NEOS mailed you for a job whose submission got no answer; put its password in $NEOS_PASSWORD
    #[arg(long, value_name = "N", requires = "names", value_parser = clap::value_parser!(i32).range(1..))]
    number: Option<i32>,

    #[command(flatten)]
    choice: Choice,

    #[command(flatten)]
    threads: Threads,
}

const EXAMPLES: &str = "\
Without a JOB, it takes every job of `neos submit` that was not killed.

Examples:
  codebounds neos fetch --out out
  codebounds neos fetch 1234567 --timeout 60";

/// What `verify` says of the reply, and which job that was.
#[derive(Serialize)]
struct Fetched {
    #[serde(flatten)]
    finding: Finding,
    job: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    submitted: Option<String>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Finding {
    Verdict(Box<Verdict>),
    NoReply(Box<Record>),
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { out, number, choice, threads } = arguments;
    let store = choice.folder.open()?;
    let tickets = choice.tickets(&store, |ticket| ticket.file.is_some() && ticket.state != State::Killed)?;
    ensure!(!tickets.is_empty(), "{} holds no job to fetch; send one with `neos submit`", store.folder().display());
    ensure!(number.is_none() || tickets.len() == 1, "--number is for one job; name it by its id");
    let access = number.map(mailed_access).transpose()?;
    out.as_deref().map(output::prepare_folder).transpose()?;
    threads.start()?;

    let session = session(&store, choice.timeout);
    let mut settings = verify::Settings::default();
    settings.out.clone_from(out);
    let mut printer = choice.format.printer();
    let mut outcome = Outcome::Success;
    for mut ticket in tickets {
        let finding = match download(&session, &mut ticket, access.clone()) {
            Ok(()) => {
                let verdict =
                    verify::verify(&store.problem_path(&ticket.id), &store.reply_path(&ticket.id), &settings)?;
                outcome = outcome.max(verdict.outcome());
                Finding::Verdict(Box::new(verdict))
            }
            Err(error) => {
                outcome = outcome.max(Outcome::Failure);
                Finding::NoReply(Box::new(Record::without_bound(Status::Failed, None, format_args!("{error:#}"))))
            }
        };
        printer.print(&Fetched { finding, job: ticket.label(), submitted: ticket.file })?;
    }
    printer.finish()?;
    Ok(outcome)
}

/// The password is no flag, because other users can read a command line.
fn mailed_access(number: i32) -> Result<Access> {
    let password = std::env::var("NEOS_PASSWORD").ok().filter(|password| !password.trim().is_empty());
    let password = password.context("--number needs the job's password in the environment variable NEOS_PASSWORD")?;
    Ok(Access { number, password: password.trim().to_owned().into() })
}

/// Succeeds only if the kept reply can be read, so `verify` never has cause to quote it, password and all.
fn download(session: &Session, ticket: &mut Ticket, access: Option<Access>) -> Result<()> {
    if let Some(access) = access {
        *ticket = session.adopt(ticket, access)?;
    }
    let path = session.store.problem_path(&ticket.id);
    let problem = sdpa::read_problem(&text::read(&path)?).with_context(|| format!("cannot read {}", path.display()))?;
    session.fetch(&ticket.id, &problem.sdp).map(drop)
}

impl fmt::Display for Fetched {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.finding {
            Finding::Verdict(verdict) => write!(f, "{verdict}")?,
            Finding::NoReply(record) => write!(f, "{record}")?,
        }
        write!(f, "\n  NEOS job {}", self.job)?;
        self.submitted.iter().try_for_each(|file| write!(f, ", for {file}"))
    }
}

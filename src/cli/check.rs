//! `codebounds check`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::Outcome;
use super::output::{self, Format};
use super::solving::Threads;
use super::verify::{self, Ends, Verdict};
use crate::batch::store;
use crate::certificate::Certificate;
use crate::problem::Graph;
use crate::report::{Record, Status};
use crate::sdpa::{self, Sdp};
use crate::{interval, text};

const EXAMPLES: &str = "\
Examples:
  codebounds check out                             every certificate in a folder
  codebounds check out graph.col                   also require that each alpha certificate is about this graph
  codebounds check problem.sol.cert problem.dat-s  an interval certificate, with its problem";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// Certificates, or folders in which every *.cert file is checked. An interval certificate also needs its
    /// problem file among them. If graph files are among them, each alpha certificate must hold one of these graphs
    #[arg(required = true, value_name = "CERTIFICATE")]
    paths: Vec<PathBuf>,

    #[command(flatten)]
    threads: Threads,

    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

/// The files given, sorted by what they are.
#[derive(Default)]
struct Inputs {
    /// With the text if it was read already, since a pipe can be read only once.
    certificates: Vec<(PathBuf, Option<String>)>,
    problems: Vec<(PathBuf, Sdp)>,
    graphs: Vec<(PathBuf, Graph)>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let mut inputs = Inputs::default();
    arguments.paths.iter().try_for_each(|path| inputs.add(path))?;
    let Inputs { certificates, problems, graphs } = inputs;
    ensure!(!certificates.is_empty(), "no certificate was given; to check a solver's output, use `codebounds verify`");
    arguments.threads.start()?;
    let mut printer = arguments.format.printer();
    let mut outcome = Outcome::Success;
    let mut unused: BTreeSet<&Path> = problems.iter().map(|(path, _)| path.as_path()).collect();
    unused.extend(graphs.iter().map(|(path, _)| path.as_path()));
    let refuse = |error: anyhow::Error| {
        output::complain(&error);
        Outcome::BadInput
    };
    for (file, text) in certificates {
        outcome = outcome.max(match text.map_or_else(|| text::read(&file), Ok) {
            Ok(text) if interval::is_certificate(&text) => match problem_for(&file, &problems) {
                Ok((path, sdp)) => {
                    unused.remove(path.as_path());
                    let mut ends = Ends::checked(interval::check_certificate(&text, sdp));
                    ends.certificate = Some(file.display().to_string());
                    let verdict = Verdict::interval(ends, path, None, false);
                    printer.print(&verdict)?;
                    verdict.outcome()
                }
                Err(error) => refuse(error),
            },
            Ok(text) => {
                let record = check(&text, &graphs, &mut unused).stored_at(&file);
                printer.print(&record)?;
                Outcome::of(&record)
            }
            Err(error) => refuse(error.into()),
        });
    }
    printer.finish()?;
    for path in unused {
        output::warn(format_args!("{} was not checked: no certificate belongs to it", path.display()));
    }
    Ok(outcome)
}

impl Inputs {
    fn add(&mut self, path: &Path) -> Result<()> {
        if path.is_dir() {
            self.certificates.extend(certificates_in(path)?.into_iter().map(|file| (file, None)));
            return Ok(());
        }
        // A file that cannot be read is reported in its turn.
        let text = if is_named_as_certificate(path) { None } else { text::read_noting_oddity(path).ok() };
        match text {
            Some(text) if Graph::is_dimacs(&text.content) => {
                let graph = Graph::from_dimacs(&text.content).with_context(|| path.display().to_string())?;
                self.graphs.push((path.to_owned(), graph));
            }
            Some(text) if verify::is_named_as_problem(path) || sdpa::has_header(&text.content) => {
                self.problems.push((path.to_owned(), verify::parse_problem(path, &text)?.sdp));
            }
            _ => self.certificates.push((path.to_owned(), text.map(|text| text.content))),
        }
        Ok(())
    }
}

/// The only problem, or the one that the certificate is named after.
fn problem_for<'a>(certificate: &Path, problems: &'a [(PathBuf, Sdp)]) -> Result<&'a (PathBuf, Sdp)> {
    let paths: Vec<&Path> = problems.iter().map(|(path, _)| path.as_path()).collect();
    let place = if problems.len() == 1 { Some(0) } else { verify::owner_of(certificate, &paths) };
    place.map(|place| &problems[place]).with_context(|| {
        let name = certificate.display();
        format!("{name} proves an interval, and needs its problem file; run `codebounds check {name} FILE.dat-s`")
    })
}

pub(super) fn is_named_as_certificate(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cert"))
}

/// All that a folder holds, by name.
pub(super) fn paths_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = std::fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.with_context(|| format!("cannot read the folder {}", folder.display()))?;
    paths.sort();
    Ok(paths)
}

/// The `*.cert` files of a folder, by name.
pub(super) fn certificates_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = paths_in(folder)?;
    files.retain(|file| is_named_as_certificate(file));
    ensure!(!files.is_empty(), "the folder {} holds no *.cert file; `bound --out` writes them", folder.display());
    Ok(files)
}

fn check(text: &str, graphs: &[(PathBuf, Graph)], unused: &mut BTreeSet<&Path>) -> Record {
    let certificate: Certificate = match text.parse() {
        Ok(certificate) => certificate,
        Err(rejection) => return Record::without_bound(Status::Rejected, None, rejection),
    };
    let model = certificate.model().clone();
    if let Some(own) = model.problem().graph().filter(|_| !graphs.is_empty()) {
        if graphs.iter().all(|(_, graph)| graph != own) {
            return Record::without_bound(Status::Rejected, Some(&model), "it holds another graph than those given");
        }
        unused.retain(|path| !graphs.iter().any(|(given, graph)| given == path && graph == own));
    }
    match store::check(certificate) {
        Ok(checked) => Record::from_checked(&checked),
        Err(rejection) => Record::without_bound(Status::Rejected, Some(&model), rejection),
    }
}

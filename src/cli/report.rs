//! `codebounds report`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};

use super::Outcome;
use super::check::certificates_in;
use super::output::{self, BatchBar, Format};
use super::solving::Threads;
use crate::batch::{self, store};
use crate::report::{self, Baseline, Finding, KnownTable, Proven, Record, Row, Status, Survey};

const EXAMPLES: &str = "\
Examples:
  codebounds report out                         grids of n by d, compared with the built-in tables
  codebounds report out --format latex          the same, for a paper
  codebounds report out --out out/index.html    one page with colours, plots and links to the certificates
  codebounds report out --records mine.csv      compared with your own table";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A folder of *.cert files, as `bound --out` fills it
    #[arg(value_name = "DIR")]
    folder: PathBuf,

    /// Compare with this CSV file, whose columns are problem, lower and upper [default: the thesis's and Brouwer's
    /// tables]
    #[arg(long, value_name = "FILE")]
    records: Option<PathBuf>,

    /// Write the report to this file; the links of an HTML page then work from there
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// [default: text, or what the ending of --out stands for]
    #[arg(long, value_enum)]
    format: Option<Format>,

    #[command(flatten)]
    threads: Threads,
}

pub(super) fn run(arguments: &Arguments) -> Result<Outcome> {
    let Arguments { folder, records, out, .. } = arguments;
    ensure!(!folder.is_file(), "{} is a file; give the folder that holds the certificates", folder.display());
    let files = certificates_in(folder)?;
    let built_in = KnownTable::built_in()?;
    let (tables, more_codes) = match records {
        Some(path) => (vec![KnownTable::read(path)?], built_in),
        None => (built_in, vec![]),
    };
    if let Some(out) = out {
        refuse_inputs(out, files.iter().chain(records))?;
        output::prepare_folder(crate::atomic::folder_of(out))?;
    }
    arguments.threads.start()?;

    let (proofs, rejected) = check_all(&files)?;
    let mut survey = Survey::new(proofs, rejected, &tables, &more_codes);
    if let Some(path) = records
        && !survey.findings.iter().any(Finding::is_listed)
    {
        output::warn(format_args!("{} lists none of these problems, so nothing is compared", path.display()));
    }
    let format = arguments.format.or(out.as_deref().and_then(format_of)).unwrap_or_default();
    if matches!(format, Format::Json | Format::Csv | Format::Html) {
        add_baselines(&mut survey)?;
    }
    let written = render(&survey, format, arguments).and_then(|text| match out {
        Some(path) => crate::atomic::write(path, |out| out.write_all(text.as_bytes()))
            .with_context(|| format!("cannot write {}", path.display())),
        None => output::print_text(&text),
    });
    let outcome = complain_of(&survey);
    written.map(|()| outcome)
}

fn refuse_inputs<'a>(out: &Path, mut inputs: impl Iterator<Item = &'a PathBuf>) -> Result<()> {
    let Ok(target) = out.canonicalize() else { return Ok(()) };
    let is_taken = !target.is_file() || inputs.any(|input| input.canonicalize().is_ok_and(|input| input == target));
    ensure!(!is_taken, "{} is an input of the report, or not a plain file; choose another --out", out.display());
    Ok(())
}

fn format_of(path: &Path) -> Option<Format> {
    match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
        "json" | "jsonl" => Some(Format::Json),
        "csv" => Some(Format::Csv),
        "md" => Some(Format::Markdown),
        "tex" => Some(Format::Latex),
        "html" | "htm" => Some(Format::Html),
        _ => None,
    }
}

fn check_all(files: &[PathBuf]) -> Result<(Vec<Proven>, Vec<Record>)> {
    let (mut proofs, mut rejected) = (Vec::new(), Vec::new());
    let bar = BatchBar::new(files.len());
    batch::in_order(
        files,
        |file| bar.count(|| check_one(file)),
        |file, result| {
            match result.unwrap_or_else(|crash| Err(crash.into())) {
                Ok(Some(checked)) => proofs.push(Proven { file: file.clone(), checked }),
                Ok(None) => output::note(format_args!("{} is left out: it names no code problem", file.display())),
                Err(reason) => rejected.push(Record::without_bound(Status::Rejected, None, reason).stored_at(file)),
            }
            anyhow::Ok(())
        },
    )?;
    Ok((proofs, rejected))
}

/// `None` for an interval certificate.
fn check_one(file: &Path) -> Result<Option<store::Checked>> {
    let text = crate::text::read(file)?;
    Ok(if crate::interval::is_certificate(&text) { None } else { Some(store::check(text.parse()?)?) })
}

fn add_baselines(survey: &mut Survey) -> Result<()> {
    let problems: Vec<_> = survey.findings.iter().map(|finding| finding.bound().problem().clone()).collect();
    let mut findings = survey.findings.iter_mut();
    let bar = BatchBar::new(problems.len());
    batch::in_order(
        &problems,
        |problem| bar.count(|| anyhow::Ok(Baseline::of(problem)?)),
        |problem, result| {
            let finding = findings.next().context("more baselines than problems")?;
            match result.unwrap_or_else(|crash| Err(crash.into())) {
                Ok(baseline) => finding.baseline = baseline,
                Err(error) => output::warn(format_args!("{problem} is shown with no gain: {error}")),
            }
            Ok(())
        },
    )
}

fn render(survey: &Survey, format: Format, arguments: &Arguments) -> Result<String> {
    let home = arguments.out.as_deref().map_or(Path::new("."), crate::atomic::folder_of);
    Ok(match format {
        Format::Json | Format::Csv => format.printer().with_columns(&Row::columns()).render(survey.rows())?,
        Format::Text => report::text(&survey.tables()),
        Format::Markdown => report::markdown(&survey.tables()),
        Format::Latex => report::latex(&survey.tables())?,
        Format::Html => survey.html(&arguments.folder, home)?,
    })
}

/// The report names its errors too, but it may have gone to a file.
fn complain_of(survey: &Survey) -> Outcome {
    let contradictions = survey.findings.iter().filter_map(|finding| {
        let (contradiction, file) = (finding.contradiction.as_ref()?, finding.best().file.display());
        Some(anyhow!("{contradiction}. Check that table; if it is right, {file} shows a bug: please report it"))
    });
    let errors: Vec<_> = survey.rejected.iter().map(|record| anyhow!("{record}")).chain(contradictions).collect();
    errors.iter().for_each(output::complain);
    if errors.is_empty() { Outcome::Success } else { Outcome::Failure }
}

//! A generated file: ties it to its problem, and proves a bound on a code.

use anyhow::Result;

use super::{Evidence, NOTHING_GAINED, ROUGH_GAP, Settings, Verdict};
use crate::cli::output::SolverBar;
use crate::cli::{output, selection};
use crate::error::InputError;
use crate::model::{Method, Model, Space};
use crate::problem::Problem;
use crate::prove::{Proof, prove_with};
use crate::report::{Record, Status};
use crate::rounding;
use crate::scaling::{Header, Recipe, Scaled};
use crate::solver::Runner;

/// The program that the file is said to hold, if any. The outer error is the user's, and the inner one the file's.
pub(super) fn header(comments: &[String], settings: &Settings) -> Result<Result<Option<Header>, InputError>> {
    if settings.interval {
        return Ok(Ok(None));
    }
    let written = Header::from_comments(comments);
    let Some(problem) = &settings.problem else { return Ok(written) };
    let problem: Problem = problem.parse()?;
    let method: Option<Method> = settings.method.as_deref().map(str::parse).transpose()?;
    let agrees = |Header { model, .. }: &Header| {
        *model.problem() == problem
            && method.is_none_or(|method| method == model.method())
            && settings.inequalities.is_empty()
    };
    if let Some(header) = written.ok().flatten().filter(agrees) {
        return Ok(Ok(Some(header)));
    }
    let mut model = Model::new(problem.clone(), method.unwrap_or_else(|| Method::default_for(&problem)))?;
    if !settings.inequalities.is_empty() {
        anyhow::ensure!(Space::of(&problem).is_some(), "--inequalities is for covering problems, such as K4(7,1)");
        model = model.with_inequalities(selection::inequalities_for(&problem, &settings.inequalities)?)?;
    }
    Ok(Ok(Some(Header { recipe: Recipe::standard(&model), model })))
}

pub(super) fn verify(evidence: &Evidence, header: &Header, settings: &Settings) -> Result<Verdict> {
    let model = &header.model;
    let verdict = |record, polished| Verdict::code(record, evidence.problem_path, evidence.solution_path, polished);
    let no_bound = |status, reason: String| Ok(verdict(Record::without_bound(status, Some(model), reason), false));
    let built = match model.build() {
        Ok(built) => built,
        Err(fault) => return no_bound(Status::Rejected, fault.to_string()),
    };
    let scaled = Scaled::new(&built, header.recipe);
    if let Some(difference) = scaled.difference_from(&evidence.sdp) {
        let way_out = match settings.problem {
            Some(_) => "check --problem, --method and --inequalities",
            None => "add --interval to verify it as a file that names no code problem",
        };
        return no_bound(Status::Rejected, format!("the file does not hold this program: {difference}; {way_out}"));
    }
    if settings.assumed.is_some() {
        evidence.warn("--box is not used: a generated program has proven limits on its variables");
    }
    let given = rounding::round(&scaled, &evidence.output.solution, evidence.output.solver())
        .map(|rounded| Proof::new(&scaled, rounded, None))
        .map_err(|rejection| format!("the output gives no certificate: {rejection}"))
        .and_then(|proof| match proof.worthless() {
            Some(reason) => Err(reason.to_owned()),
            None => Ok(proof),
        });
    let is_rough = evidence.output.is_printed_short()
        || given.as_ref().map_or(true, |proof| !proof.is_settled() || proof.gap() > ROUGH_GAP);
    let better =
        (is_rough && settings.polish).then(|| polish(evidence, model, given.as_ref().ok(), settings)).flatten();
    if is_rough && !settings.polish {
        evidence.advise();
    }
    let polished = better.is_some();
    let proof = match better.map_or(given, Ok) {
        Ok(proof) => proof,
        Err(reason) => return no_bound(Status::Failed, reason),
    };
    proof.warning().inspect(|warning| evidence.warn(warning));
    let mut record = Record::from_proof(&proof, settings.verbose);
    if !polished && evidence.output.is_printed_short() {
        // An x of so few digits does not show where the optimum is.
        record.settled = Some(false);
    }
    if let Some(folder) = &settings.out {
        // This line is about the output, so it names no certificate that rests on another.
        if let (path, None) = output::store_or_yield(folder, proof.certificate())? {
            record = record.stored_at(&path);
        }
    }
    Ok(verdict(record, polished))
}

/// The built-in solver's proof, if it is the stronger.
fn polish(evidence: &Evidence, model: &Model, given: Option<&Proof>, settings: &Settings) -> Option<Proof> {
    let bar = SolverBar::new(format!("polishing {}", model.problem()));
    let result = prove_with(model, &Runner::default(), settings.timeout, &|progress| bar.show(progress));
    drop(bar);
    let proof = result.inspect_err(|error| evidence.warn(format_args!("--polish failed: {error}"))).ok()?;
    let beats = |given: &Proof| model.problem().relation().is_stronger(proof.bound().value(), given.bound().value());
    let is_better = given.is_none_or(beats);
    if !is_better {
        evidence.warn(NOTHING_GAINED);
    }
    is_better.then_some(proof)
}

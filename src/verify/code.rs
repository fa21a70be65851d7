//! A generated file: ties it to its problem, and proves a bound on a code.

use super::diagnosis::Diagnosis;
use super::evidence::{Evidence, NOTHING_GAINED};
use super::{Finding, VerifyOptions};
use crate::exact::error::InputError;
use crate::exact::model::Model;
use crate::exact::programs::Method;
use crate::prove::ROUGH_GAP;
use crate::prove::scaling::{Header, Recipe, Scaled};
use crate::prove::{Outcome, Proof, prove_with, rounding};
use crate::solver::Options;
use crate::system::Error;

/// The program that the file is said to hold, if any. The outer error is the user's, and the inner one the file's.
pub(super) fn header(
    comments: &[String],
    options: &VerifyOptions,
) -> Result<Result<Option<Header>, InputError>, Error> {
    if options.interval {
        return Ok(Ok(None));
    }
    let written = Header::from_comments(comments);
    let VerifyOptions { problem: Some(problem), method, inequalities, .. } = options else { return Ok(written) };
    let agrees = |Header { model, .. }: &Header| {
        model.problem() == problem && method.is_none_or(|method| method == model.method()) && inequalities.is_empty()
    };
    if let Some(header) = written.ok().flatten().filter(agrees) {
        return Ok(Ok(Some(header)));
    }
    let mut model = Model::new(problem.clone(), method.unwrap_or_else(|| Method::default_for(problem)))?;
    if !inequalities.is_empty() {
        model = model.with_inequalities(inequalities.clone())?;
    }
    Ok(Ok(Some(Header { recipe: Recipe::standard(&model), model })))
}

/// Also tells whether the proof is polished.
pub(super) fn verify(evidence: &Evidence, header: &Header) -> (Finding, bool) {
    let (outcome, polished) = match best_proof(evidence, header) {
        Ok((proof, polished)) => (Outcome::of_proof(proof), polished),
        Err(error) => (Outcome::new(Some(&header.model), Err(error)), false),
    };
    (Finding::Code(Box::new(outcome)), polished)
}

fn best_proof(evidence: &Evidence, Header { model, recipe }: &Header) -> Result<(Proof, bool), Error> {
    let Evidence { output, options, .. } = evidence;
    let built = model.build().map_err(|fault| Error::Rejected(fault.0))?;
    let scaled = Scaled::new(&built, *recipe);
    if let Some(difference) = scaled.difference_from(&evidence.file.sdp) {
        let way_out = match options.problem {
            Some(_) => "check --problem, --method and --inequalities",
            None => "add --interval to verify it as a file that names no code problem",
        };
        return Err(Error::Rejected(format!("the file does not hold this program: {difference}; {way_out}")));
    }
    if options.assumed.is_some() {
        evidence.warn("--box is not used: a generated program has proven limits on its variables");
    }
    let given = rounding::round(&scaled, output.point(), output.solver())
        .map(|rounded| Proof::new(&scaled, rounded, None))
        .map_err(|rejection| format!("the output gives no certificate: {rejection}"))
        .and_then(|proof| proof.worthless().map_or(Ok(proof), |reason| Err(reason.to_owned())));
    let is_open = given.as_ref().map_or(true, |proof| !proof.is_settled());
    // Without x the integer stays open however many digits Y has.
    let has_gap = |proof: &Proof| proof.gap() > ROUGH_GAP && !proof.bound().excludes_every_code();
    let is_rough = output.is_printed_short() || (is_open && output.has_x) || given.as_ref().map_or(true, has_gap);
    let better =
        ((is_rough || is_open) && options.polish).then(|| polish(evidence, model, given.as_ref().ok())).flatten();
    if is_rough && !options.polish {
        evidence.warn(Diagnosis::of(evidence).advice(evidence));
    }
    let polished = better.is_some();
    let mut proof = better.map_or(given, Ok).map_err(Error::Failed)?;
    proof.warning().inspect(|warning| evidence.warn(warning));
    proof.has_short_x = !polished && output.is_printed_short();
    Ok((proof, polished))
}

/// The built-in solver's proof, if it is the stronger.
fn polish(evidence: &Evidence, model: &Model, given: Option<&Proof>) -> Option<Proof> {
    let result =
        prove_with(model, &Options { timeout: evidence.options.timeout, ..Options::default() }, evidence.monitor);
    let proof = result.inspect_err(|error| evidence.warn(format_args!("--polish failed: {error}"))).ok()?;
    let is_better = given.is_none_or(|given| proof.improves_on(given));
    if !is_better {
        evidence.warn(NOTHING_GAINED);
    }
    is_better.then_some(proof)
}

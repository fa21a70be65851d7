//! Any other file: proves an interval around its optimum.

use super::evidence::{Evidence, NOTHING_GAINED};
use super::{End, Ends, Finding};
use crate::prove::interval::Witnesses;
use crate::prove::proof::ROUGH_GAP;
use crate::sdpa::Solution;
use crate::solver::{Job, Options, Solver};
use crate::system::Error;

/// Also tells whether the proof is polished.
pub(super) fn verify(evidence: &Evidence) -> (Finding, bool) {
    let Evidence { sdp, output, options, .. } = evidence;
    let assumed = options.assumed.as_ref();
    let mut witnesses = Witnesses::near(sdp, &output.solution, assumed);
    let mut polished = false;
    if witnesses.width() > ROUGH_GAP {
        if !options.polish {
            evidence.advise();
        } else if let Some(solution) = polish(evidence) {
            polished = witnesses.improve_with(Witnesses::near(sdp, &solution, assumed));
            if !polished {
                evidence.warn(NOTHING_GAINED);
            }
        }
    }
    if let (Some(assumed), Ok(upper)) = (assumed, &witnesses.upper)
        && !assumed.contains(&upper.witness)
    {
        evidence.warn("a feasible x at or near the solver's lies outside --box; make sure that the box is true");
    }
    let reasons = [witnesses.lower.as_ref().err().cloned(), witnesses.upper.as_ref().err().cloned()];
    let mut ends = if reasons.iter().all(Option::is_some) {
        Ends::new(Err(Error::Failed("neither end could be proven".to_owned())))
    } else {
        // What is returned is what the checker finds in the certificate's text.
        let text = witnesses.into_certificate(sdp, assumed);
        let ends = Ends::checked(&text, sdp);
        Ends { proof: ends.interval.is_ok().then_some(text), ..ends }
    };
    let claims = [
        output.claims.dual.clone().unwrap_or_else(|| sdp.dual_objective(&output.solution.y)),
        output.claims.primal.clone().unwrap_or_else(|| sdp.cost(&output.solution.x)),
    ];
    for ((end, reason), claim) in [&mut ends.lower, &mut ends.upper].into_iter().zip(reasons).zip(claims) {
        *end = End { reason, claimed: Some(claim) };
    }
    ends.solver = if polished { Some(Solver::Builtin.to_string()) } else { output.solver() };
    (Finding::Interval(Box::new(ends)), polished)
}

fn polish(evidence: &Evidence) -> Option<Solution> {
    let task = &evidence.monitor.start("polishing", evidence.options.timeout);
    let result = Options::default().solve(Job { sdp: &evidence.sdp, goal: None, task });
    let answer = result.inspect_err(|error| evidence.warn(format_args!("--polish failed: {error}"))).ok()?;
    Some(answer.solution.in_double_double_digits())
}

//! Any other file: proves an interval around its optimum.

use anyhow::{Context, Result};

use super::verdict::End;
use super::{Ends, Evidence, NOTHING_GAINED, ROUGH_GAP, Settings, Verdict, files};
use crate::cli::output::SolverBar;
use crate::decimal;
use crate::interval::{self, Witnesses};
use crate::report::Status;
use crate::sdpa::Solution;
use crate::solver::{Job, Runner, Solver, deadline_after};

const CLAIMED_DIGITS: usize = 18;

pub(super) fn verify(evidence: &Evidence, settings: &Settings) -> Result<Verdict> {
    let Evidence { problem_path, solution_path, sdp, output } = evidence;
    let assumed = settings.assumed.as_ref();
    let mut witnesses = Witnesses::near(sdp, &output.solution, assumed);
    let mut polished = false;
    if witnesses.width() > ROUGH_GAP {
        if !settings.polish {
            evidence.advise();
        } else if let Some(solution) = polish(evidence, settings) {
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
        Ends::unproven(Status::Failed, "neither end could be proven".to_owned())
    } else {
        // What is printed is what the checker finds in the certificate's text.
        let text = witnesses.into_certificate(sdp, assumed);
        let mut ends = Ends::checked(interval::check_certificate(&text, sdp));
        if let Some(folder) = settings.out.as_ref().filter(|_| ends.is_proven()) {
            let path = folder.join(files::certificate_name(problem_path, solution_path));
            crate::atomic::write(&path, |out| out.write_all(text.as_bytes()))
                .with_context(|| format!("cannot write {}", path.display()))?;
            ends.certificate = Some(path.display().to_string());
        }
        ends
    };
    let claims = [
        output.claims.dual.clone().unwrap_or_else(|| sdp.dual_objective(&output.solution.y)),
        output.claims.primal.clone().unwrap_or_else(|| sdp.cost(&output.solution.x)),
    ];
    for ((end, reason), claim) in [&mut ends.lower, &mut ends.upper].into_iter().zip(reasons).zip(claims) {
        let claimed = Some(decimal::roughly(&claim, CLAIMED_DIGITS));
        *end = End { proven: end.proven.take(), reason, claimed };
    }
    ends.solver = if polished { Some(Solver::Builtin.to_string()) } else { output.solver() };
    Ok(Verdict::interval(ends, problem_path, Some(solution_path), polished))
}

fn polish(evidence: &Evidence, settings: &Settings) -> Option<Solution> {
    let bar = SolverBar::new("polishing".to_owned());
    let deadline = deadline_after(settings.timeout);
    let job = Job { sdp: &evidence.sdp, goal: None, deadline, progress: &|progress| bar.show(progress) };
    let result = Runner::default().solve(job);
    drop(bar);
    let answer = result.inspect_err(|error| evidence.warn(format_args!("--polish failed: {error}"))).ok()?;
    Some(answer.solution.in_double_double_digits())
}

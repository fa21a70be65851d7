//! The steps of a proof, as a paper would argue them.

use itertools::Itertools;
use serde::Serialize;

use super::ingredients::further;
use crate::exact::certificate::{Bound, Step};
use crate::exact::families::Rule;
use crate::exact::problem::Problem;
use crate::families::advice;

/// One step. Its fields are the keys of the JSON output.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Link {
    problem: String,
    bound: String,
    by: String,
    /// The numbers of earlier steps, from 1.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    from: Vec<String>,
    #[serde(skip)]
    pub statement: String,
    #[serde(skip)]
    pub argument: String,
}

impl Step {
    /// Whether it only repeats a bound on all codes, for those that meet its assumptions.
    pub(super) fn is_restated(&self, cited: &[&Step]) -> bool {
        self.model.is_some() && matches!(cited, [other] if other.problem == self.problem)
    }
}

pub(super) fn chain(bound: &Bound) -> Vec<Link> {
    let link = |step: &Step| {
        let from = step.cites.iter().map(|place| (place + 1).to_string()).collect_vec();
        let cited = step.cites.iter().map(|&place| &bound.steps()[place]).collect_vec();
        let source = if from.is_empty() { String::new() } else { format!(", from {}", from.join(" and ")) };
        let problem = step.problem.to_string();
        Link {
            statement: format!("{} {} {}", Problem::unmistakable(&problem), step.problem.relation(), step.bound),
            argument: argument(step, &cited) + &source,
            problem,
            bound: step.bound.to_string(),
            by: step.by.clone(),
            from,
        }
    };
    bound.steps().iter().map(link).collect()
}

fn argument(step: &Step, cited: &[&Step]) -> String {
    let Some(rule) = Rule::named(&step.by) else {
        let size = step.excludes.as_ref().map_or(String::new(), |size| format!(", which excludes {size} words"));
        let named = further(step).into_iter().filter(|name| !["size", "spheres"].contains(name)).join(", ");
        let size = if named.is_empty() { size } else { format!(" with {named}{size}") };
        return match step.by.as_str() {
            "trust" => "taken on trust from a table".to_owned(),
            _ if step.is_restated(cited) => "since it holds for every code".to_owned(),
            method if cited.is_empty() => format!("by the program {method}{size}"),
            method => format!("by the program {method}{size}, with limits on the words at one distance"),
        };
    };
    advice(&step.problem).argument(rule, step, cited).unwrap_or_else(|| match (rule, cited, step.problem.space()) {
        (Rule::Trivial, ..) => "by definition".to_owned(),
        (Rule::SpherePacking, ..) => "by the sphere packing bound".to_owned(),
        (Rule::Shorten, [other], Some((q, _))) => format!("by shortening: {q} x {}", other.bound),
        (Rule::Puncture, ..) => "by puncturing".to_owned(),
        (Rule::Embed, [other], _) if other.problem.kind().is(step.problem.kind().clone()) => {
            "as it is the same problem".to_owned()
        }
        (Rule::Embed | Rule::AnyWeight, ..) => "as such a code is one of that kind too".to_owned(),
        _ => format!("by the rule {}", rule.name()),
    })
}

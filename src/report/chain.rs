//! The steps of a proof, as a paper would argue them.

use itertools::Itertools;
use serde::Serialize;

use crate::exact::certificate::{Bound, Step};
use crate::exact::problem::{Kind, Problem};
use crate::exact::rules::{Rule, has_weight, normal};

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
    let Some(&(rule, _)) = Rule::NAMES.iter().find(|(_, name)| *name == step.by) else {
        let size = step.excludes.as_ref().map_or(String::new(), |size| format!(", which excludes {size} words"));
        return match step.by.as_str() {
            "trust" => "taken on trust from a table".to_owned(),
            method if cited.is_empty() => format!("by the program {method}{size}"),
            method => format!("by the program {method}{size}, with limits on the words at one distance"),
        };
    };
    let (q, n) = step.problem.space().unwrap_or_default();
    let (first, other) =
        (cited.first(), cited.iter().map(|step| &step.bound).join(if rule == Rule::Split { " + " } else { ", " }));
    let excluded = &step.bound + 1;
    match (rule, normal(step.problem.kind()), first.map(|first| first.problem.kind())) {
        (Rule::Singleton, ..) => "by Singleton's bound".to_owned(),
        (Rule::SpherePacking, ..) => "by the sphere packing bound".to_owned(),
        (Rule::Plotkin, ..) => format!("by Plotkin's count, which excludes {excluded} words"),
        (Rule::JohnsonCount, ..) => format!("by Johnson's count, which excludes {excluded} words"),
        (Rule::Shorten, Kind::Mixed { .. }, _) => format!(
            "by shortening: {} x {other}",
            first.map_or(0.into(), |first| &step.bound / first.bound.clone().max(1.into()))
        ),
        (Rule::Alphabet, Kind::Mixed { .. }, _) => format!("by keeping 2 letters in one place: 3/2 x {other}"),
        (Rule::Shorten, ..) => format!("by shortening: {q} x {other}"),
        (Rule::Puncture, ..) => "by puncturing".to_owned(),
        (Rule::Parity, ..) => "by adding a parity check".to_owned(),
        (Rule::Alphabet, _, Some(Kind::Packing { q: p, .. })) => {
            format!("by keeping {p} letters: ({q}/{p})^{n} x {other}")
        }
        (Rule::Alphabet, ..) => "by merging letters".to_owned(),
        (Rule::Embed, own, Some(cited)) if own == normal(cited) => "as it is the same problem".to_owned(),
        (Rule::Embed | Rule::AnyWeight, ..) => "as such a code is one of that kind too".to_owned(),
        (Rule::BassalygoElias, Kind::Packing { d, .. }, Some(Kind::ConstantWeight { w, .. })) => {
            format!("by Bassalygo and Elias: 2^{} x {other} / C({n},{w})", n - 1 + d % 2)
        }
        (Rule::Johnson, Kind::ConstantWeight { d, w, .. }, Some(cited)) => {
            let places = if w > 0 && has_weight(cited, n - 1, d, w - 1) { w } else { n - w };
            format!("by Johnson's bound: {n}/{places} x {other}")
        }
        (Rule::Split, ..) => format!("by splitting on one place: {other}"),
        (Rule::SphereCovering, ..) => "by the sphere covering bound".to_owned(),
        (Rule::Rodemich, ..) => "by Rodemich's bound".to_owned(),
        (Rule::Transversal, ..) => format!("by choosing letters that {} words miss", &step.bound - 1),
        (Rule::Project, ..) => "by deleting a place".to_owned(),
        (Rule::Extend, ..) => format!("by adding a place with every letter: {other} / {q}"),
        (Rule::Lengthen, ..) => "by adding a place with one letter".to_owned(),
        (Rule::Halves, ..) => format!("by cutting the words in two: min({other})"),
        (Rule::Trivial | Rule::BassalygoElias | Rule::Johnson, ..) => "by definition".to_owned(),
    }
}

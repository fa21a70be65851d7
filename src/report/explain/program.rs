//! What a written proof says of a step by a program. Its numbers are those of the checker's own sum.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde_json::{Value, json};

use super::formula::{Decimals, Distribution};
use super::markup::{citation, listed};
use super::{clique_partition, constraints, linear};
use crate::exact::certificate::{Certificate, Lagrangian, Multipliers, Step};
use crate::exact::kernel::Relation;
use crate::exact::model::Built;
use crate::families::{Cost, profile};
use crate::prove::cost;
use crate::report::citations::of_model;
use crate::system::{Error, Monitor, memory};

/// `cited` has the steps that it cites, with their numbers.
pub(super) fn describe(certificate: &Certificate, cited: &[(usize, &Step)], monitor: &Monitor) -> Result<Value, Error> {
    let work = |built: &Built| {
        Ok(describe_built(built, certificate, cited, &Lagrangian::new(built, &certificate.multipliers)?))
    };
    let _memory = memory::reserve(cost::bytes_to_check(certificate), "the written proof", monitor)?;
    let described = certificate.with_program(&|| !monitor.is_cancelled(), work);
    monitor.check()?;
    let problem = certificate.model.problem();
    described?.ok_or_else(|| {
        Error::Failed(format!("the written proof for {problem} differs from the checker's; please report this"))
    })
}

fn describe_built(
    built: &Built,
    certificate: &Certificate,
    cited: &[(usize, &Step)],
    sum: &Lagrangian,
) -> Option<Value> {
    let (model, multipliers) = (built.model(), &certificate.multipliers);
    let (is_upper, proven) = (model.problem().relation() == Relation::AtMost, sum.bound().integer().clone());
    let signed = |units: BigInt| sum.to_rational(if is_upper { units } else { -units });
    let limit = signed(sum.constant() + sum.correction());

    // The objective of the first code that the bound excludes.
    let next: BigInt = &proven + if is_upper { 1 } else { -1 };
    let excluded = model.size().map_or(next.pow(built.objective().degree), |size| size.words.clone());
    let gap = BigRational::from(excluded.clone()) - &limit;
    let margin = if is_upper { gap } else { -gap };
    let decimals = Decimals::showing(&margin);

    let is_linear = profile(model.method()).cost == Cost::Distances && model.set_size().is_none();
    let (kind, own) = match clique_partition::of(certificate).filter(|cliques| BigInt::from(cliques.len()) == proven) {
        Some(cliques) => ("cliques", json!(cliques.iter().map(|clique| clique.iter().join(", ")).collect_vec())),
        None if is_linear && multipliers.matrices.is_empty() => {
            ("linear", linear::add_up(built, multipliers, cited, &limit)?)
        }
        None => ("semidefinite", summary(built, certificate, cited)),
    };
    Some(json!({
        "kind": kind,
        kind: own,
        "is_upper": is_upper,
        "size": model.size().map(|size| size.words.to_string()),
        "inequalities": constraints::covering_inequalities(model),
        "succeeds": margin.is_positive() && (is_upper || !proven.is_zero()),
        "limit": decimals.rounded(&limit, is_upper),
        "correction": decimals.rounded(&sum.to_rational(sum.correction()), true),
        "margin": decimals.rounded(&margin, false),
        "no_code": sum.bound().excludes_every_code(),
        "excluded": excluded.to_string(),
        "next": next.to_string(),
        "proven": proven.to_string(),
    }))
}

/// A semidefinite program, and how much of it the multipliers use.
fn summary(built: &Built, certificate: &Certificate, cited: &[(usize, &Step)]) -> Value {
    let (model, Multipliers { rows, matrices }) = (built.model(), &certificate.multipliers);
    let rows = rows.iter().filter(|(_, multiplier)| !multiplier.is_zero()).map(|(name, _)| name.as_str()).collect_vec();
    let blocks = matrices.iter().filter(|matrix| !matrix.vectors.is_empty()).collect_vec();
    let distribution = Distribution::of(built);
    let further = built.program().rows.iter().filter(|row| rows.contains(&row.name.as_str())).filter_map(|row| {
        let reason = constraints::added_row(&row.name, built, cited)?;
        let sum = distribution.rewrite(&row.form).filter(|_| !reason.is_assumed);
        Some(
            json!({ "sum": sum.map(|sum| sum.at_one_word().in_lowest_terms().0.tex('A', "")), "reason": reason.words }),
        )
    });
    let method = model.method();
    let sources = of_model(model).into_iter().filter(|(_, purpose)| purpose == method.name()).map(|(key, _)| key);
    let is_covering = model.problem().covering().is_some();
    json!({
        "method": method.name(),
        "lemma": format!("[#{}{method}]", if is_covering { "covering-" } else { "" }),
        "sources": citation(sources),
        "page": if model.set_size().is_some() { "tableaux.md" } else { "programs.md" },
        "is_on_graph": model.problem().graph().is_some(),
        "degree": built.objective().degree,
        "variables": (!certificate.is_bare()).then_some(built.program().variables.len()),
        "rows": rows.len(),
        "row_kinds": kinds(rows.iter().copied()),
        "blocks": blocks.len(),
        "block_kinds": kinds(blocks.iter().map(|matrix| matrix.name.as_str())),
        "largest": blocks.iter().map(|matrix| matrix.labels.len()).max(),
        "further": further.collect_vec(),
    })
}

/// How many constraints there are of each name, whatever their indices.
fn kinds<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let counts = names.filter_map(|name| name.split('(').next()).counts();
    listed(counts.into_iter().sorted().map(|(name, count)| format!("{count} of `{name}`")))
}

//! A linear step, as inequalities with integer coefficients that a reader can add up.

use std::collections::HashMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use serde_json::{Value, json};

use super::constraints;
use super::formula::{Distribution, Sum, common_denominator};
use super::markup::listed;
use crate::exact::certificate::{Multipliers, Step};
use crate::exact::kernel::Relation;
use crate::exact::model::Built;

/// `None` unless the printed numbers come to exactly the checker's `limit`.
pub(super) fn add_up(
    built: &Built,
    multipliers: &Multipliers,
    cited: &[(usize, &Step)],
    limit: &BigRational,
) -> Option<Value> {
    let is_upper = built.model().problem().relation() == Relation::AtMost;
    let (letter, unknowns) =
        if is_upper { ('A', Distribution::of(built)) } else { (letter_of_pairs(built), pair_counts(built)?) };
    let forms: HashMap<_, _> = built.program().rows.iter().map(|row| (&row.name, &row.form)).collect();
    let mut rows = Vec::new();
    for (name, multiplier) in multipliers.rows.iter().filter(|(_, multiplier)| !multiplier.is_zero()) {
        let (row, factor) = unknowns.rewrite(forms.get(name)?)?.in_lowest_terms();
        rows.push((row, factor * multiplier.clone().into_rational(), constraints::linear_row(name, built, cited)?));
    }

    let scale = BigRational::from(common_denominator(rows.iter().map(|(_, multiplier, _)| multiplier)));
    let objective = unknowns.rewrite(&built.objective().form)?;
    let mut total = objective.times(&scale);
    for (row, multiplier, _) in &mut rows {
        *multiplier *= &scale;
        let signed = if is_upper { multiplier.clone() } else { -multiplier.clone() };
        row.times(&signed).0.into_iter().for_each(|(key, coefficient)| total.add(key, coefficient));
    }

    // A term on the harmless side is dropped, and any other is charged at the largest value of its unknown.
    let (mut extreme, mut charged) = (total.0.get(&None).cloned().unwrap_or_default(), Vec::new());
    for (variable, (i, count)) in &unknowns.0 {
        if let Some(slope) = total.0.get(&Some(*i)).filter(|slope| slope.is_positive() == is_upper) {
            let largest = count * &built.program().variables[*variable].upper;
            extreme += slope * &largest;
            charged.push(format!(r"${letter}_{{{i}}} \le {largest}$"));
        }
    }
    let row = |(row, multiplier, reason): &(Sum, BigRational, String)| {
        let (sum, multiplier) = (row.tex(letter, ""), multiplier.to_string());
        json!({ "sum": sum, "multiplier": multiplier, "reason": reason })
    };
    (&extreme / &scale == *limit).then(|| {
        json!({
            "letter": letter,
            "objective": objective.tex(letter, ""),
            "rows": rows.iter().map(row).collect_vec(),
            "scale": scale.to_string(),
            "total": total.tex(letter, ""),
            "is_constant": total.0.keys().all(Option::is_none),
            "charged": listed(charged),
            "extreme": extreme.to_string(),
            "is_whole": limit.is_integer(),
            "quotient": limit.to_integer().to_string(),
        })
    })
}

/// An assumption may use `B` for the transform.
fn letter_of_pairs(built: &Built) -> char {
    if built.model().assumes_distances() { 'N' } else { 'B' }
}

/// The rows of a covering are linear in `B_i = |C| A_i`. The objective is `B_0`, which gives their common factor.
fn pair_counts(built: &Built) -> Option<Distribution> {
    let (one_word, words) = built.objective().form.terms.iter().exactly_one().ok()?;
    let mut counts = Distribution::of(built);
    counts.0.entry(one_word).or_insert((0, BigInt::from(1)));
    counts.0.values_mut().for_each(|(_, count)| *count *= &words);
    Some(counts)
}

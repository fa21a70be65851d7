//! What a solver says in words around its numbers. None of it is trusted.

use num_rational::BigRational;

use super::Dialect;
use crate::sdpa::number;

/// The objective values that the solver printed, in SDPA's convention.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Claims {
    /// `c.x`
    pub primal: Option<BigRational>,
    /// `<F_0,Y>`
    pub dual: Option<BigRational>,
    /// SDPA's `phase.value`.
    pub phase: Option<String>,
    /// How far SDPA's x and Y are from their equations.
    pub errors: [Option<BigRational>; 2],
    pub iterations: Option<usize>,
    /// What it says of a side without a feasible point.
    pub infeasibility: Option<&'static str>,
}

impl Claims {
    pub fn find(text: &str) -> Self {
        let value = |label: &str| number::parse(word_after(text, label)?).ok();
        let iterations = ["Iteration", "Iter:"].iter().find_map(|label| word_after(text, label)?.parse().ok());
        // CSDP swaps the words primal and dual, and DSDP also the signs.
        Self {
            primal: value("objValPrimal")
                .or_else(|| value("Dual objective value"))
                .or_else(|| Some(-value("DSDP Solution")?)),
            dual: value("objValDual")
                .or_else(|| value("Primal objective value"))
                .or_else(|| Some(-value("P Objective")?)),
            phase: word_after(text, "phase.value").map(str::to_owned),
            errors: ["p.feas.error", "d.feas.error"].map(value),
            iterations,
            infeasibility: infeasibility(text),
        }
    }
}

fn infeasibility(text: &str) -> Option<&'static str> {
    match word_after(text, "phase.value") {
        Some("pINF_dFEAS") => Some("no x is feasible (pINF_dFEAS)"),
        Some("pFEAS_dINF") => Some("no Y is feasible (pFEAS_dINF)"),
        Some("pdINF") => Some("no x or no Y is feasible, or lambdaStar is too small (pdINF)"),
        Some("dUNBD") => Some("no x is feasible, or upperBound is too low (dUNBD)"),
        Some("pUNBD") => Some("c.x is unbounded, or lowerBound is too high (pUNBD)"),
        Some(_) => None,
        None if text.contains("SDP is dual infeasible") || text.contains("Dual Infeasible") => Some("no x is feasible"),
        None if text.contains("SDP is primal infeasible") || text.contains("Dual Unbounded") => {
            Some("no Y is feasible")
        }
        None => None,
    }
}

/// The word after `label` on the last line that starts with it.
fn word_after<'a>(text: &'a str, label: &str) -> Option<&'a str> {
    let starts_line = |&(start, _): &(usize, &str)| {
        let before = text[..start].trim_end_matches([' ', '\t']);
        before.is_empty() || before.ends_with('\n')
    };
    let (start, _) = text.match_indices(label).filter(starts_line).last()?;
    text[start + label.len()..].lines().next()?.trim_start_matches([' ', '\t', '=', ':']).split_whitespace().next()
}

pub fn sdpa_dialect(text: &str) -> Dialect {
    let banners = [
        ("SDPA start", Dialect::Sdpa),
        ("SDPA-GMP start", Dialect::SdpaGmp),
        ("SDPA Multiprecision start", Dialect::SdpaGmp),
        ("SDPA-DD start", Dialect::SdpaDd),
        ("SDPA-QD start", Dialect::SdpaQd),
    ];
    let found = banners.into_iter().filter_map(|(banner, dialect)| Some((text.rfind(banner)?, dialect)));
    found.max_by_key(|&(start, _)| start).map_or(Dialect::Sdpa, |(_, dialect)| dialect)
}

pub fn is_sdpa_log(text: &str) -> bool {
    text.contains("phase.value") || text.lines().any(|line| line.starts_with("SDPA") && line.contains("start at"))
}

pub fn is_csdp_log(text: &str) -> bool {
    text.contains("Pobj:") || text.lines().any(|line| line.starts_with("CSDP 6"))
}

pub fn is_dsdp_log(text: &str) -> bool {
    text.contains("PP Objective") || text.contains("DSDP Finished")
}

pub fn why_no_solution(text: &str) -> &'static str {
    if text.trim().is_empty() {
        "the file is empty"
    } else if is_csdp_log(text) {
        "this is CSDP's log, not its solution file; run `csdp PROBLEM SOLUTION` and give the file SOLUTION"
    } else if is_dsdp_log(text) {
        "this is DSDP's log, not its solution file; run `dsdp5 PROBLEM -save SOLUTION` and give the file SOLUTION"
    } else if text.contains("phase.value") {
        "this has SDPA's summary but no xVec or yMat: it is cut off, or is the screen log and not the file given to -o"
    } else if is_sdpa_log(text) {
        "this has only the header of SDPA's output: the solver stopped early, or the file is cut off"
    } else if text.contains("X{1}") {
        "this holds MATLAB displays, which are not read; solve with CSDP, SDPA or DSDP"
    } else if text.split_whitespace().all(number::looks_numeric) {
        "this has numbers but no lines `2 block row column value`, so Y is missing; the file is cut off"
    } else {
        "no solution was found in it; expected the output of CSDP, DSDP, SDPA, SDPA-GMP, SDPA-DD or SDPA-QD"
    }
}

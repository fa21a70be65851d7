//! The literature behind each method, inequality and rule.

use itertools::Itertools;

use crate::exact::certificate::{Derivation, Reason};
use crate::exact::model::{Method, Model};
use crate::exact::problem::{Family, Problem};
use crate::exact::rules::Rule;

/// Its entries are parted by empty lines.
const LITERATURE: &str = include_str!("../../data/references.bib");

/// The key of an entry, and the name of what it is cited for.
pub(super) type Source = (&'static str, String);

pub(super) fn sources_of(derivation: &Derivation) -> Vec<Source> {
    let mut sources = Vec::new();
    for step in &derivation.steps {
        match &step.reason {
            Reason::Rule(rule) => {
                sources.extend(of_rule(*rule, &step.problem).map(|key| (key, rule.name().to_owned())))
            }
            Reason::Program(certificate) => sources.extend(of_model(certificate.model())),
            Reason::Trust(_) => {}
        }
    }
    sources
}

/// The entries that are cited, each under a comment that says what for.
pub(super) fn bibliography(sources: &[Source]) -> String {
    let cited = |entry: &str| {
        let uses = sources.iter().filter(|(key, _)| entry.contains(&format!("{{{key},"))).map(|(_, name)| name);
        Some(uses.sorted().dedup().join(", "))
            .filter(|uses| !uses.is_empty())
            .map(|uses| format!("% For {uses}\n{entry}\n"))
    };
    LITERATURE.replace('\r', "").trim_end().split("\n\n").filter_map(cited).join("\n")
}

fn of_rule(rule: Rule, problem: &Problem) -> Option<&'static str> {
    use Rule::*;
    Some(match rule {
        Trivial | Embed | AnyWeight => return None,
        Singleton => "Singleton1964",
        SpherePacking => "Hamming1950",
        Plotkin => "Plotkin1960",
        BassalygoElias => "Bassalygo1965",
        Johnson | JohnsonCount => "Johnson1962",
        Rodemich => "Rodemich1970",
        Transversal => "HaasHalupczokSchlagePuchta2009",
        Alphabet if problem.family() == Family::Covering => "CohenHonkalaLitsynLobstein1997",
        SphereCovering | Project | Extend | Lengthen | Halves => "CohenHonkalaLitsynLobstein1997",
        Shorten | Puncture | Parity | Alphabet | Split => "MacWilliamsSloane1977",
    })
}

fn of_model(model: &Model) -> Vec<Source> {
    use Method::*;
    let (method, family) = (model.method(), model.problem().family());
    let is_binary = model.problem().space().is_some_and(|(q, _)| q == 2);
    let keys: &[_] = match (method, family) {
        (Delsarte, _) => &["Delsarte1973"],
        (Laurent, Family::Mixed) => &["Laurent2007", "Litjens2018"],
        (Laurent, Family::Lee) => &["Laurent2007", "Polak2019Lee"],
        (Laurent, Family::ConstantWeight) => &["Laurent2007", "Polak2019Weight"],
        (Laurent, _) if is_binary => &["Laurent2007", "Schrijver2005"],
        (Laurent, _) => &["Laurent2007", "GijswijtSchrijverTanaka2006"],
        (Schrijver, _) if is_binary => &["Schrijver2005"],
        (Schrijver, _) => &["Schrijver2005", "GijswijtSchrijverTanaka2006"],
        (SchrijverSquare | SchrijverTrace | NPlus | NTilde | Linear | PairsLp | Pairs | Triples, _) => {
            &["Gijswijt2005"]
        }
        (Lasserre, _) => &["Gijswijt2005", "GijswijtPolak2025"],
        (Theta, _) => &["Lovasz1979"],
        (ThetaPrime, _) => &["Lovasz1979", "Schrijver1979"],
        (Quadruples, Family::Covering) => &["GijswijtPolak2025", "LitjensPolakSchrijver2017"],
        (TwoFixed, _) | (Quadruples, Family::ConstantWeight) => &["GijswijtMittelmannSchrijver2012", "Polak2019Weight"],
        (Quadruples | PairsOfPairs, _) => &["GijswijtMittelmannSchrijver2012", "LitjensPolakSchrijver2017"],
        (Best, _) => &[],
    };
    let lines = model.to_lines();
    let spreads = [("ChenZhuLong2026", "cosets"), ("KimToan2013", "subsets")].into_iter();
    let inequalities = [
        ("VanWee1988", "van-wee"),
        ("Zhang1991", "pair-covering"),
        ("Zhang1991", "pair-rank"),
        ("Horsley2017", "pair-rank"),
    ]
    .into_iter();
    let has = |keyword, name| lines.iter().any(|line| line.starts_with(keyword) && line.contains(name));
    let used =
        inequalities.filter(|&(_, name)| has("inequality", name)).chain(spreads.filter(|&(_, name)| has(name, name)));
    keys.iter().map(|&key| (key, method.to_string())).chain(used.map(|(key, name)| (key, name.to_owned()))).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::model::{Size, Spread};

    #[test]
    fn every_key_names_one_entry_and_every_entry_is_cited() {
        let names = ["A(8,4)", "A3(5,3)", "A(8,4,3)", "N(2,2,3)", "L5(2,3)", "K(5,1)"];
        let mut problems = names.map(|name| Problem::from_name(name).unwrap()).to_vec();
        problems.push(Problem::from_graph("g", crate::exact::problem::Graph::edgeless(2).unwrap()).unwrap());
        let mut sources = Vec::new();
        for problem in problems {
            for method in Method::every_for(&problem) {
                let model = Model::new(problem.clone(), method).unwrap();
                sources.extend(of_model(&model));
                sources.extend(model.with_inequalities(["pair-rank".parse().unwrap()]).iter().flat_map(of_model));
            }
            sources
                .extend(Rule::NAMES.iter().filter_map(|&(rule, name)| Some((of_rule(rule, &problem)?, name.into()))));
        }
        for (name, spread) in [("A(8,4)", Spread::Cosets(vec![vec![1; 8]])), ("A(8,4,3)", Spread::Subsets(vec![0, 1]))]
        {
            let model = Model::new(Problem::from_name(name).unwrap(), Method::Schrijver).unwrap();
            sources.extend(of_model(&model.with_size(Size { words: 9.into(), spreads: vec![spread] }).unwrap()));
        }
        assert!(sources.iter().all(|source| bibliography(std::slice::from_ref(source)).matches('@').count() == 1));
        assert_eq!(bibliography(&sources).matches('@').count(), LITERATURE.matches('@').count());
    }
}

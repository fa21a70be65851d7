//! Gathers drafts into one document, in which each definition, lemma and source stands once.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use regex::{Captures, regex};
use serde_json::{Value, json};

use super::draft::Draft;
use super::markup::fill;
use super::typeset;
use crate::families::advice;
use crate::report::citations::reference;
use crate::system::Error;

const LEMMAS: &str = include_str!("../../../templates/proof/lemmas.md");
const PROGRAMS: &str = include_str!("../../../templates/proof/programs.md");

pub(crate) struct Paper {
    /// With numbers in place of the keys.
    markup: String,
    sources: Vec<String>,
}

/// The lemmas and definitions in use, each after those that it needs.
#[derive(Default)]
struct Needs<'a> {
    library: HashMap<&'a str, &'a str>,
    lemmas: Vec<&'a str>,
    definitions: Vec<&'a str>,
}

impl<'a> Needs<'a> {
    fn add_those_of(&mut self, text: &'a str) -> Result<(), Error> {
        for found in regex!(r"\[([#!])([a-z0-9-]+)\]").captures_iter(text) {
            let (_, [mark, key]) = found.extract();
            if !self.lemmas.contains(&key) && !self.definitions.contains(&key) {
                self.add_those_of(self.library.get(key).ok_or_else(|| missing(key))?)?;
                if mark == "#" { &mut self.lemmas } else { &mut self.definitions }.push(key);
            }
        }
        Ok(())
    }
}

fn missing(key: &str) -> Error {
    Error::Failed(format!("there is no text for `{key}`; please report this"))
}

fn shared_texts() -> impl Iterator<Item = (&'static str, &'static str)> {
    let sections = [LEMMAS, PROGRAMS].into_iter().flat_map(|page| page.split("\n## ").skip(1));
    sections.filter_map(|section| section.split_once('\n')).map(|(key, text)| (key.trim(), text.trim()))
}

impl Paper {
    pub fn new(drafts: &[Draft]) -> Result<Self, Error> {
        let mut needs = Needs { library: shared_texts().collect(), ..Needs::default() };
        needs.library.extend(drafts.iter().flat_map(|draft| &draft.lemmas).map(|(key, text)| (&key[..], &text[..])));
        drafts.iter().try_for_each(|draft| needs.add_those_of(draft.theorem["proof"].as_str().unwrap_or_default()))?;
        let mut definitions = drafts.iter().filter_map(|draft| draft.theorem["restriction"]["definitions"].as_str());
        definitions.try_for_each(|keys| needs.add_those_of(keys))?;
        if drafts.iter().any(|draft| draft.theorem["names_variables"] == true) {
            needs.add_those_of("[!specification]")?;
        }
        let texts = |keys: &[&str]| keys.iter().map(|key| needs.library[key]).collect_vec();
        let context = json!({
            "theorems": drafts.iter().map(|draft| &draft.theorem).collect_vec(),
            "equalities": equalities(drafts)?,
            "meanings": drafts.iter().flat_map(|draft| &draft.meanings).unique().collect_vec(),
            "definitions": texts(&needs.definitions),
            "lemmas": texts(&needs.lemmas),
        });
        let (markup, mut sources) = (fill("paper", context)?.replace('\r', ""), Vec::<String>::new());
        let numbered =
            regex!(r"\[([#!@])([A-Za-z0-9,-]+)\]").replace_all(&markup, |found: &Captures| match &found[1] {
                "#" => format!("Lemma~{}", needs.lemmas.iter().take_while(|key| **key != &found[2]).count() + 1),
                "@" => format!("[{}]", found[2].split(',').map(|key| number_of(key, &mut sources)).sorted().join(", ")),
                _ => String::new(),
            });
        let mut markup = numbered.into_owned();
        for (key, number) in sources.iter().zip(1..) {
            let heading = if number == 1 { "\n\n# References" } else { "" };
            markup += &format!("{heading}\n\n- [{number}] {}", reference(key).ok_or_else(|| missing(key))?);
        }
        Ok(Self { markup, sources })
    }

    /// The keys in the bibliography that it cites.
    pub fn sources(&self) -> impl Iterator<Item = &str> {
        self.sources.iter().map(String::as_str)
    }

    pub fn text(&self) -> String {
        typeset::text(&self.markup)
    }

    pub fn markdown(&self) -> String {
        typeset::markdown(&self.markup)
    }

    pub fn latex(&self) -> String {
        typeset::latex(&self.markup)
    }
}

fn number_of(key: &str, sources: &mut Vec<String>) -> usize {
    if !sources.iter().any(|known| known == key) {
        sources.push(key.to_owned());
    }
    sources.iter().take_while(|known| *known != key).count() + 1
}

/// The problems whose two ends meet, unconditionally, each with the numbers of its two theorems.
fn equalities(drafts: &[Draft]) -> Result<Vec<Value>, Error> {
    let bounds = drafts.iter().map(|draft| &draft.bound).zip(1..).filter(|(bound, _)| bound.conditions().is_empty());
    let (codes, bounds): (Vec<(_, usize)>, Vec<_>) = bounds.partition(|(bound, _)| bound.is_witness());
    let (mut equalities, mut settled) = (Vec::new(), HashSet::new());
    for (&(code, first), &(bound, second)) in codes.iter().cartesian_product(&bounds) {
        let is_alike = code.problem() == bound.problem();
        if is_alike && bound.relation().is_stronger(bound.integer(), code.integer()) {
            return Err(Error::Rejected(format!(
                "{bound} contradicts {code}, which a code proves; please report this"
            )));
        }
        if is_alike && code.integer() == bound.integer() && settled.insert(bound.problem()) {
            let statement = format!("{} = {}", advice(bound.problem()).wording().symbol, bound.integer());
            equalities.push(json!({ "statement": statement, "theorems": [first.min(second), first.max(second)] }));
        }
    }
    Ok(equalities)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::programs::Method;

    #[test]
    fn every_method_has_a_lemma_and_every_key_a_text() {
        let mut needs = Needs { library: shared_texts().collect(), ..Needs::default() };
        for (_, text) in shared_texts() {
            needs.add_those_of(text).unwrap();
            for found in regex!(r"\[@([^\]]*)\]").captures_iter(text) {
                assert!(found[1].split(',').all(|key| reference(key).is_some()), "{}", &found[0]);
            }
            assert!(!typeset::text(text).contains(['\\', '$']), "{}", typeset::text(text));
        }
        for method in Method::ALL.iter().filter(|method| method.is_program()) {
            let keys = [method.to_string(), format!("covering-{method}")];
            assert!(keys.iter().any(|key| needs.library.contains_key(key.as_str())), "{method}");
        }
    }
}

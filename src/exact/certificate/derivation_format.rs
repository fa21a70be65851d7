//! The text of a derivation, which is version 2, 3 or 4 of the certificate, and the choice between the versions.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use num_bigint::BigInt;

use super::derivation::{Derivation, Inference, Reason};
use super::format::{Reader, body_of, not_an_integer, read_certificate};
use super::grammar::{read_natural, read_problem};
use super::{Certificate, Rejection, witness};
use crate::exact::decimal::read_integer;
use crate::exact::error::excerpt;
use crate::exact::families::Rule;

const MAX_STEPS: usize = 100_000;
/// A source is repeated in the conditions, so it may hold nothing that could pass for a statement.
const SOURCE_SIGNS: &str = " .,'_-";

impl Derivation {
    pub(crate) fn is_source_letter(letter: char) -> bool {
        letter.is_ascii_alphanumeric() || SOURCE_SIGNS.contains(letter)
    }

    /// The earliest version of a derivation that can say it.
    fn version(&self) -> &'static str {
        let needed = |step: &Inference| match &step.reason {
            Reason::Program(certificate) => {
                let is_restated = |&place: &usize| self.steps.get(place).is_some_and(|own| own.problem == step.problem);
                if certificate.model.supposes() || step.cites.iter().any(is_restated) {
                    "4"
                } else if certificate.model.size().is_some() && certificate.model.is_linear() {
                    "3"
                } else {
                    "2"
                }
            }
            Reason::Rule(_) | Reason::Trust(_) => "2",
            Reason::Witness(_) => "3",
        };
        self.steps.iter().map(needed).fold("2", Ord::max)
    }

    fn claim_line(&self) -> String {
        let Inference { problem, claim, .. } = &self.steps[self.steps.len() - 1];
        format!("claim {problem} {} {claim}{}", problem.relation(), if self.conditional { " conditional" } else { "" })
    }
}

impl fmt::Display for Derivation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if let Some(certificate) = self.as_certificate().filter(|certificate| certificate.is_version_1()) {
            return certificate.write_version_1(f);
        }
        if let Some((claim, code)) = self.as_witness() {
            return witness::write(f, self.problem(), claim, code);
        }
        writeln!(f, "codebounds certificate {}\n{}", self.version(), self.claim_line())?;
        for (Inference { problem, claim, reason, cites }, number) in self.steps.iter().zip(1..) {
            let cites: String = cites.iter().map(|place| format!(" {}", place + 1)).collect();
            write!(f, "step {number} {problem} {} {claim} ", problem.relation())?;
            match reason {
                Reason::Rule(rule) => writeln!(f, "{}{cites}", rule.name())?,
                Reason::Trust(source) => writeln!(f, "trust {source}")?,
                // No checker knows such a step.
                Reason::Witness(_) => writeln!(f, "witness")?,
                Reason::Program(certificate) => {
                    // The first line of a model names its problem, as the step does.
                    writeln!(f, "program{cites}\n{}", certificate.model.to_lines()[1..].join("\n"))?;
                    certificate.write_multipliers(f)?;
                }
            }
        }
        writeln!(f, "end")
    }
}

impl fmt::Display for Certificate {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        if self.is_version_1() { self.write_version_1(f) } else { Derivation::from(self.clone()).fmt(f) }
    }
}

impl FromStr for Certificate {
    type Err = Rejection;

    fn from_str(text: &str) -> Result<Self, Rejection> {
        let mut derivation: Derivation = text.parse()?;
        match (derivation.as_certificate().is_some(), derivation.steps.pop()) {
            (true, Some(Inference { reason: Reason::Program(certificate), .. })) => Ok(*certificate),
            _ => Err(Rejection("it is more than one program, so read it as a `Derivation`".to_owned())),
        }
    }
}

impl FromStr for Derivation {
    type Err = Rejection;

    fn from_str(text: &str) -> Result<Self, Rejection> {
        let (version, lines) = body_of(text, &["1", "2", "3", "4"])?;
        if version == "1" {
            return read_certificate(Reader::default(), lines).map(Self::from);
        }
        let mut lines = lines.peekable();
        let claim = lines.next().map_or("", |(line, _)| line);
        if (version, claim) == ("3", "witness") {
            let (problem, size, code) = witness::read(lines)?;
            return Ok(Self::of_witness(problem, size, code));
        }
        let mut steps = Vec::new();
        while let Some((line, number)) = lines.next() {
            let body = lines.peeking_take_while(|(line, _)| line.split_whitespace().next() != Some("step"));
            let placed = |Rejection(cause)| Rejection(format!("the step at line {number}: {cause}"));
            steps.push(read_step(line, steps.len() + 1, body).map_err(placed)?);
        }
        let words = claim.split_whitespace().take(6).collect_vec();
        let statement = words.strip_suffix(&["conditional"]).unwrap_or(&words);
        if !steps.last().is_some_and(|last| is_claim_of(last, statement)) {
            return Err(Rejection(format!("{} is not the claim of its last step", excerpt(claim))));
        }
        let derivation = Self { steps, conditional: statement.len() < words.len() };
        if derivation.version() > version {
            return Err(Rejection(format!("it needs version {} of the certificate", derivation.version())));
        }
        Ok(derivation)
    }
}

fn is_claim_of(step: &Inference, words: &[&str]) -> bool {
    let ["claim", name, relation, bound] = *words else { return false };
    read_problem(name).as_ref() == Ok(&step.problem)
        && relation == step.problem.relation().to_string()
        && read_integer(bound).as_ref() == Some(&step.claim)
}

fn read_step<'a>(
    line: &str,
    number: usize,
    mut body: impl Iterator<Item = (&'a str, usize)>,
) -> Result<Inference, Rejection> {
    let malformed =
        || Rejection(format!("{} is not of the form `step {number} PROBLEM <= BOUND RULE STEP...`", excerpt(line)));
    let mut words = line.split_whitespace();
    let Some(["step", own, name, relation, claim, by]) = words.next_array() else { return Err(malformed()) };
    let problem = read_problem(name)?;
    let bound: BigInt = read_integer(claim).ok_or_else(|| Rejection(not_an_integer(claim)))?;
    if read_natural(own) != Some(number) || number > MAX_STEPS {
        return Err(malformed());
    }
    if relation != problem.relation().to_string() {
        return Err(Rejection(format!("a claim on {problem} needs {}, not {}", problem.relation(), excerpt(relation))));
    }
    let reason = match by {
        "program" => {
            Reason::Program(Box::new(read_certificate(Reader::of_step(name, relation, bound.clone()), &mut body)?))
        }
        "trust" => {
            let source = Some(words.join(" ")).filter(|source| source.chars().all(Derivation::is_source_letter));
            Reason::Trust(
                source.ok_or_else(|| Rejection(format!("a source has letters, digits and `{SOURCE_SIGNS}` only")))?,
            )
        }
        _ => match Rule::named(by) {
            Some(rule) => Reason::Rule(rule),
            None => return Err(Rejection(format!("{} is not a rule; try a newer codebounds", excerpt(by)))),
        },
    };
    if let Some((line, _)) = body.next() {
        return Err(Rejection(format!("{} follows it, and only a program takes further lines", excerpt(line))));
    }
    let cites = words.map(|word| read_natural(word)?.checked_sub(1)).collect::<Option<_>>().ok_or_else(malformed)?;
    Ok(Inference { problem, claim: bound, reason, cites })
}

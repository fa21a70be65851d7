//! Proofs made of steps, and their checker.

use itertools::Itertools;
use num_bigint::BigInt;

use super::{Bound, Certificate, Multipliers, Rejection, Step, witness};
use crate::exact::families::code::Word;
use crate::exact::families::{Premise, Rule};
use crate::exact::kernel::Form;
use crate::exact::model::{Assumption, Built, Condition, Line};
use crate::exact::problem::Problem;

/// A certificate of any version: steps that each bound one problem, by a rule or a program, from earlier steps.
/// Or it is a *witness*: a code, whose size bounds its problem from the other side.
///
/// It prints and parses as the text of a `.cert` file. Nothing in it is believed until [`Derivation::check`] accepts.
#[derive(Clone, Debug, PartialEq)]
pub struct Derivation {
    /// The last is the claim. There is at least one.
    pub(crate) steps: Vec<Inference>,
    /// Whether it admits to resting on something that nothing checks.
    pub(crate) conditional: bool,
}

/// What one step claims, and why.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Inference {
    pub problem: Problem,
    pub claim: BigInt,
    pub reason: Reason,
    /// Places in the list of steps.
    pub cites: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Reason {
    Rule(Rule),
    Program(Box<Certificate>),
    /// The name of a table that is taken at its word.
    Trust(String),
    /// The words of a code. The claim is their number, and has the other relation, so it holds only as the sole step.
    Witness(Vec<Word>),
}

impl From<Certificate> for Derivation {
    fn from(certificate: Certificate) -> Self {
        let (problem, claim) = (certificate.model.problem().clone(), certificate.claim.clone());
        let conditional = certificate.model.unproven().next().is_some();
        Self {
            steps: vec![Inference { problem, claim, reason: Reason::Program(Box::new(certificate)), cites: vec![] }],
            conditional,
        }
    }
}

impl Derivation {
    /// The problem that it claims to bound.
    pub fn problem(&self) -> &Problem {
        &self.steps[self.steps.len() - 1].problem
    }

    /// The claim that these words are a code of the problem.
    pub(crate) fn of_witness(problem: Problem, claim: BigInt, code: Vec<Word>) -> Self {
        Self {
            steps: vec![Inference { problem, claim, reason: Reason::Witness(code), cites: vec![] }],
            conditional: false,
        }
    }

    /// The claim and the words, if it is a witness.
    pub(crate) fn as_witness(&self) -> Option<(&BigInt, &[Word])> {
        let [Inference { claim, reason: Reason::Witness(code), .. }] = &self.steps[..] else { return None };
        Some((claim, code))
    }

    /// The certificate of version 1 that says the same, if there is one.
    pub(crate) fn as_certificate(&self) -> Option<&Certificate> {
        let [Inference { problem, claim, reason: Reason::Program(certificate), cites }] = &self.steps[..] else {
            return None;
        };
        let is_candid = self.conditional || certificate.model.unproven().next().is_none();
        (is_candid && cites.is_empty() && (problem, claim) == (certificate.model.problem(), &certificate.claim))
            .then_some(certificate)
    }

    /// Applies each rule and rebuilds each program, in exact arithmetic.
    pub fn check(&self) -> Result<Bound, Rejection> {
        self.check_while(&|| true)
    }

    /// The same, but it refuses the derivation as soon as `has_time` says no.
    pub(crate) fn check_while(&self, has_time: &(dyn Fn() -> bool + Sync)) -> Result<Bound, Rejection> {
        if let Some(certificate) = self.as_certificate() {
            return certificate.check_while(has_time);
        }
        if let Some((claim, code)) = self.as_witness() {
            witness::check(self.problem(), claim, code, has_time)?;
            return Ok(Bound::witnessed(self.problem().clone(), code.len().into()));
        }
        let (mut steps, mut conditions) = (Vec::<Step>::new(), Vec::new());
        let mut is_cited = vec![false; self.steps.len()];
        for inference in &self.steps {
            let placed = |Rejection(cause)| Rejection(format!("step {}: {cause}", steps.len() + 1));
            let (by, assumed) = inference.check(&steps, has_time).map_err(placed)?;
            // A program's conditions speak of its own codes and variables, which a later step does not share.
            let is_carried = matches!(inference.reason, Reason::Program(_)) && steps.len() + 1 < self.steps.len();
            let scope = if is_carried { format!(" (in {by} for {})", inference.problem) } else { String::new() };
            conditions.extend(assumed.into_iter().map(|condition| condition + &scope));
            inference.cites.iter().for_each(|&place| is_cited[place] = true);
            let Inference { problem, claim, cites, reason } = inference;
            let model = if let Reason::Program(certificate) = reason { Some(certificate.model.clone()) } else { None };
            let excludes = model.as_ref().and_then(|model| model.size()).map(|size| size.words.clone());
            steps.push(Step {
                problem: problem.clone(),
                bound: claim.clone(),
                by,
                cites: cites.clone(),
                excludes,
                model,
            });
        }
        if let Some(idle) = is_cited[..steps.len() - 1].iter().position(|is_cited| !is_cited) {
            return Err(Rejection(format!("step {} is cited by no later step", idle + 1)));
        }
        if let Some(condition) = conditions.first().filter(|_| !self.conditional) {
            return Err(Rejection(format!("its claim is not marked `conditional`, but it assumes {condition}")));
        }
        Ok(Bound::derived(steps, conditions))
    }
}

impl Inference {
    /// The name of the rule or method, and what the step takes on trust.
    fn check(
        &self,
        earlier: &[Step],
        has_time: &(dyn Fn() -> bool + Sync),
    ) -> Result<(String, Vec<String>), Rejection> {
        let Self { problem, claim, reason, cites } = self;
        let relation = problem.relation();
        let premises = cites.iter().map(|&place| earlier.get(place).map(|step| (step.problem.kind(), &step.bound)));
        let premises: Vec<_> =
            premises.collect::<Option<_>>().ok_or_else(|| Rejection("it cites itself or a later step".to_owned()))?;
        let misused = |name: &str| Rejection(format!("`{name}` does not bound {problem} from the steps that it cites"));
        let (by, proven, conditions) = match reason {
            Reason::Rule(rule) => {
                let proven = problem.family().rule(*rule, &premises, claim).ok_or_else(|| misused(rule.name()))?;
                (rule.name().to_owned(), proven, vec![])
            }
            // A bound on all codes holds for those that meet the model's conditions.
            Reason::Program(certificate) if matches!(premises[..], [(cited, _)] if cited == problem.kind()) => {
                let Certificate { model, multipliers, .. } = &**certificate;
                if model.problem() != problem || model.size().is_some() || *multipliers != Multipliers::default() {
                    return Err(misused("program"));
                }
                (model.method().to_string(), premises[0].1.clone(), model.conditions())
            }
            Reason::Program(certificate) if certificate.model.problem() == problem => {
                certificate.with_program(has_time, |built| {
                    let proven = certificate.check_against(built)?;
                    let mut unproven = built.model().unproven().collect_vec();
                    for &premise in &premises {
                        let implied = implied_by(premise, built);
                        if implied.is_empty() {
                            return Err(misused("program"));
                        }
                        unproven.retain(|left| !matches!(left, Condition::Assumption(own) if implied.contains(own)));
                    }
                    let conditions = unproven.into_iter().map(|left| built.model().in_words(left)).collect();
                    Ok((proven.method().to_string(), proven.integer().clone(), conditions))
                })?
            }
            Reason::Trust(source) if cites.is_empty() => {
                ("trust".to_owned(), claim.clone(), vec![format!("{problem} {relation} {claim} ({source})")])
            }
            Reason::Program(_) => return Err(misused("program")),
            Reason::Trust(_) => return Err(misused("trust")),
            Reason::Witness(_) => return Err(misused("witness")),
        };
        if relation.is_stronger(claim, &proven) {
            return Err(Rejection(format!(
                "it claims {problem} {relation} {claim}, but `{by}` falls short, at {proven}"
            )));
        }
        Ok((by, conditions))
    }
}

/// The assumptions of a program that a bound on one of its spheres proves.
///
/// There are at most `bound` times as many ordered pairs at the sphere's distance as at distance 0, and a word that
/// crowds the sphere counts as `bound` words on it.
pub(crate) fn implied_by<'a>((cited, bound): Premise, built: &Built<'a>) -> Vec<&'a Assumption> {
    let (model, program) = (built.model(), built.program());
    let mut rows = Vec::new();
    for sphere in model.problem().family().spheres().into_iter().filter(|sphere| sphere.problem == cited.normal()) {
        for (_, pairs) in program.distances.iter().filter(|(i, _)| *i == sphere.distance) {
            let plain = program.distances[0].1.times(bound) - pairs;
            let beyond = program.distances.iter().filter(|(j, _)| *j >= sphere.crowded_from);
            rows.extend([&plain - &Form::combination(beyond.map(|(_, pairs)| (bound, pairs))), plain]);
        }
    }
    model
        .assumptions()
        .iter()
        .filter(
            |own| matches!(&own.0, Line::Assume(plain) if plain.form(program).is_ok_and(|form| rows.contains(&form))),
        )
        .collect()
}

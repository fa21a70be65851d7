//! Proofs made of steps, and their checker.

use num_bigint::BigInt;

use super::{Bound, Certificate, Rejection, Step};
use crate::exact::model::{Built, Form};
use crate::exact::problem::{Kind, Problem};
use crate::exact::rules::{Premise, Rule, has_weight};

/// A certificate of any version: steps that each bound one problem, by a rule or a program, from earlier steps.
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
}

impl From<Certificate> for Derivation {
    fn from(certificate: Certificate) -> Self {
        let (problem, claim) = (certificate.model.problem().clone(), certificate.claim.clone());
        let conditional = !certificate.model.conditions().is_empty();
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

    /// The certificate of version 1 that says the same, if there is one.
    pub(crate) fn as_certificate(&self) -> Option<&Certificate> {
        let [Inference { problem, claim, reason: Reason::Program(certificate), cites }] = &self.steps[..] else {
            return None;
        };
        let is_candid = self.conditional || certificate.model.conditions().is_empty();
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
            let size = if let Reason::Program(certificate) = reason { certificate.model.size() } else { None };
            let excludes = size.map(|size| size.words.clone());
            steps.push(Step { problem: problem.clone(), bound: claim.clone(), by, cites: cites.clone(), excludes });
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
                let proven = rule.apply(problem.kind(), &premises, claim).ok_or_else(|| misused(rule.name()))?;
                (rule.name().to_owned(), proven, vec![])
            }
            Reason::Program(certificate) if certificate.model.problem() == problem => {
                certificate.with_program(has_time, |built| {
                    let proven = certificate.check_against(built)?;
                    let mut conditions = proven.conditions().to_vec();
                    for &premise in &premises {
                        let implied = spheres(built, premise).ok_or_else(|| misused("program"))?;
                        conditions.retain(|condition| !implied.contains(condition));
                    }
                    Ok((proven.method().to_string(), proven.integer().clone(), conditions))
                })?
            }
            Reason::Trust(source) if cites.is_empty() => {
                ("trust".to_owned(), claim.clone(), vec![format!("{problem} {relation} {claim} ({source})")])
            }
            Reason::Program(_) => return Err(misused("program")),
            Reason::Trust(_) => return Err(misused("trust")),
        };
        if relation.is_stronger(claim, &proven) {
            return Err(Rejection(format!(
                "it claims {problem} {relation} {claim}, but `{by}` falls short, at {proven}"
            )));
        }
        Ok((by, conditions))
    }
}

/// The assumptions of a program for `A(n,d)` that a premise `A(n,d,i) <= bound` proves, or `None` if there is none.
///
/// The words at distance `i` from a code word form such a code. So there are at most `bound` times as many ordered
/// pairs at distance `i` as at distance 0. A word so much further away that it would be too near them leaves room for
/// none of them, and for no other such word.
fn spheres(built: &Built, (cited, bound): Premise) -> Option<Vec<String>> {
    let (model, program) = (built.model(), built.program());
    // For an odd d the program speaks of a longer code.
    let &Kind::Packing { q: 2, n, d } = model.problem().kind() else { return None };
    let spheres = program.distances.iter().filter(|(i, _)| d % 2 == 0 && has_weight(cited, n, d, *i));
    let rows = spheres.flat_map(|(i, pairs)| {
        let plain = program.distances[0].1.times(bound) - pairs;
        let beyond = program.distances.iter().filter(|(j, _)| j > i && 2 * n < d + i + j);
        [&plain - &Form::combination(beyond.map(|(_, pairs)| (bound, pairs))), plain]
    });
    let rows: Vec<_> = rows.collect();
    let implied =
        model.assumptions().iter().filter(|assumption| assumption.form(program).is_ok_and(|form| rows.contains(&form)));
    Some(implied.map(|assumption| model.condition(assumption.to_string())).collect::<Vec<_>>())
        .filter(|implied| !implied.is_empty())
}

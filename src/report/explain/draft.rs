//! One certificate as a theorem and its proof, with lemmas that have no numbers yet.

use itertools::Itertools;
use num_bigint::BigInt;
use serde_json::{Value, json};

use super::constraints::speaks_of_transform;
use super::markup::{citation, fill, listed, quoted};
use super::program;
use crate::exact::certificate::{Bound, Derivation, Inference, Reason, Step};
use crate::exact::families::code::{Word, shown};
use crate::exact::families::{Kind, Rule, label};
use crate::exact::kernel::Relation;
use crate::exact::problem::Problem;
use crate::families::{Lemma, advice, source_of};
use crate::system::{Error, Monitor};

/// About half a page. A larger code is left to its certificate.
const MOST_LETTERS_SHOWN: usize = 2500;

pub(crate) struct Draft {
    pub(super) bound: Bound,
    /// For `templates/proof/paper.md`.
    pub(super) theorem: Value,
    /// What the symbols of its problems mean.
    pub(super) meanings: Vec<&'static str>,
    /// The families' lemmas, each with the key by which the proof refers to it.
    pub(super) lemmas: Vec<(String, String)>,
}

impl Draft {
    /// `bound` is what the checker has made of the derivation, and `name` the name of its file.
    pub fn new(name: &str, derivation: &Derivation, bound: &Bound, monitor: &Monitor) -> Result<Self, Error> {
        let steps = bound.steps();
        let problems = std::iter::once(bound.problem()).chain(steps.iter().map(|step| &step.problem));
        let meanings = problems.map(|problem| advice(problem).wording().meaning).unique().collect();
        let mut draft = Self { bound: bound.clone(), theorem: Value::Null, meanings, lemmas: vec![] };
        let proof = match derivation.as_witness() {
            Some((_, code)) => by_witness(code)?,
            None => draft.by_steps(derivation, steps, monitor)?,
        };
        let graph = match bound.problem().kind() {
            Kind::StableSet(family) => json!({
                "label": quoted(&label::shown(&family.name)),
                "vertices": family.graph.order(),
                "edges": family.graph.edges().len(),
            }),
            _ => Value::Null,
        };
        let models = steps.iter().filter_map(|step| step.model.as_ref()).collect_vec();
        draft.theorem = json!({
            "statement": statement(bound.problem(), bound.relation(), bound.integer()),
            "graph": graph,
            "conditions": bound.conditions().iter().map(|condition| quoted(condition)).collect_vec(),
            "no_code": bound.excludes_every_code(),
            "restriction": restriction(bound),
            "names_variables": models.iter().any(|model| model.assumptions().iter().any(|own| {
                own.is_on_variables() && bound.conditions().iter().any(|condition| condition.starts_with(&own.to_string()))
            })),
            "file": quoted(name),
            "proof": proof.trim_end(),
        });
        Ok(draft)
    }

    fn by_steps(&mut self, derivation: &Derivation, steps: &[Step], monitor: &Monitor) -> Result<String, Error> {
        let mut proof = Vec::new();
        for ((inference, step), number) in derivation.steps.iter().zip(steps).zip(1..) {
            monitor.check()?;
            let cited = step.cites.iter().map(|&place| (place + 1, &steps[place])).collect_vec();
            let (mut context, relation) = (self.argue(inference, step, &cited, monitor)?, step.problem.relation());
            context["number"] = json!((steps.len() > 1).then_some(number));
            context["statement"] = statement(&step.problem, relation, &step.bound).into();
            context["claim"] = step.bound.to_string().into();
            context["symbol"] = advice(&step.problem).wording().symbol.into();
            context["sign"] = sign(relation).into();
            proof.push(fill("step", context)?);
        }
        Ok(proof.join("\n\n"))
    }

    /// What `templates/proof/step.md` needs to know of the step's reason.
    fn argue(
        &mut self,
        inference: &Inference,
        step: &Step,
        cited: &[(usize, &Step)],
        monitor: &Monitor,
    ) -> Result<Value, Error> {
        match &inference.reason {
            Reason::Trust(_) => Ok(json!({ "kind": "trust" })),
            Reason::Witness(_) => Err(Error::Rejected("a witness is no step".to_owned())),
            Reason::Rule(rule) => self.by_rule(*rule, step, cited),
            Reason::Program(_) if step.is_restated(&cited.iter().map(|(_, step)| *step).collect_vec()) => {
                Ok(json!({ "kind": "restated", "cited": cited[0].0 }))
            }
            Reason::Program(certificate) => {
                let (wording, mut context) =
                    (advice(&step.problem).wording(), program::describe(certificate, cited, monitor)?);
                let is_restricted = certificate.model.assumes_distances();
                let (code, lemma) = wording.reduction.filter(|_| !is_restricted).unzip();
                context["reduction"] =
                    json!(lemma.map(|lemma| self.refer_to(&lemma, source_of(Rule::Parity, &step.problem))));
                context["code"] = code.unwrap_or(wording.code).into();
                context["is_restricted"] = is_restricted.into();
                Ok(context)
            }
        }
    }

    fn by_rule(&mut self, rule: Rule, step: &Step, cited: &[(usize, &Step)]) -> Result<Value, Error> {
        let (numbers, cited): (Vec<usize>, Vec<&Step>) = cited.iter().copied().unzip();
        let premises = cited.iter().map(|other| (other.problem.kind(), &other.bound)).collect_vec();
        let found = advice(&step.problem).lemma(rule, step, &cited).zip(step.problem.family().rule(
            rule,
            &premises,
            &step.bound,
        ));
        let (lemma, proven) =
            found.ok_or_else(|| Error::Failed(format!("`{rule}` has no lemma for {}", step.problem)))?;
        Ok(json!({
            "kind": "rule",
            "lemma": self.refer_to(&lemma, source_of(rule, &step.problem)),
            "premises": listed(numbers.iter().map(|number| format!("step {number}"))),
            "formula": lemma.formula,
            "reason": lemma.reason,
            "proven": proven.to_string(),
        }))
    }

    fn refer_to(&mut self, lemma: &Lemma, source: Option<&str>) -> String {
        let Lemma { name, statement, proof, .. } = lemma;
        let proof = if proof.is_empty() { String::new() } else { format!("\n\n*Proof.* {proof} ∎") };
        // No two lemmas say the same, so the statement tells them apart.
        let key = statement.bytes().map(|byte| format!("{byte:02x}")).join("");
        self.lemmas.push((key.clone(), format!("({name}{}). {statement}{proof}", citation(source))));
        format!("[#{key}]")
    }
}

/// For a bound on the codes that meet assumptions on their distances: what the theorem needs to say so.
fn restriction(bound: &Bound) -> Option<Value> {
    let model = bound.steps().last()?.model.as_ref().filter(|model| model.assumes_distances())?;
    let has_others = bound.conditions().len() > model.assumptions().iter().map(ToString::to_string).unique().count();
    let is_excluded = model.size().is_none_or(|size| size.is_excluded_by(bound));
    let is_johnson = matches!(bound.problem().kind(), Kind::ConstantWeight(_));
    let transform = if is_johnson { "[!transform-johnson]" } else { "[!transform-hamming]" };
    (is_excluded && !has_others).then(|| {
        json!({
            "code": advice(bound.problem()).wording().code,
            "size": model.size().map(|size| size.words.to_string()),
            "sign": sign(bound.relation()),
            "bound": bound.integer().to_string(),
            "assumptions": model.assumptions().iter().map(|own| quoted(&own.to_string())).collect_vec(),
            "definitions": if model.assumptions().iter().any(speaks_of_transform) { transform } else { "[!distribution]" },
        })
    })
}

fn by_witness(code: &[Word]) -> Result<String, Error> {
    let is_short = code.iter().map(Vec::len).sum::<usize>() <= MOST_LETTERS_SHOWN;
    let words = code.iter().filter(|_| is_short).map(|word| shown(word)).collect_vec();
    fill("witness", json!({ "size": code.len(), "words": words }))
}

fn statement(problem: &Problem, relation: Relation, bound: &BigInt) -> String {
    format!("{} {} {bound}", advice(problem).wording().symbol, sign(relation))
}

fn sign(relation: Relation) -> &'static str {
    if relation == Relation::AtMost { r"\le" } else { r"\ge" }
}

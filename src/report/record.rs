//! One result. Its fields are the keys of the JSON output.

use std::fmt;

use serde::Serialize;

use super::chain::{Link, chain};
use super::escape::visible;
use super::ingredients::proof_of;
use crate::exact::certificate::Bound;
use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::exact::programs::Method;
use crate::known::{Known, Standing};
use crate::prove::Outcome;
use crate::system::Error;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    Certified,
    Conditional,
    #[default]
    Failed,
    Rejected,
    /// In a report, a problem with a code and no bound.
    Witness,
}

#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Record {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub problem: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<String>,
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub relation: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bound: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// Every ingredient, as in `delsarte size cosets`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub proof: Option<String>,
    #[serde(skip)]
    pub label: Label,
    /// Of the graph in the certificate, which its name alone does not identify.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertices: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edges: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumes: Vec<String>,
    /// Present if the bound shows that no code meets the conditions.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub no_code: bool,
    /// For the text format: what was found, where the number alone would mislead.
    #[serde(skip)]
    pub finding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub solver: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub certificate: Option<String>,
    /// Between the proven value and the solver's primal value, relative to their size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gap: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub settled: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub details: Option<super::details::Details>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub steps: Vec<Link>,
    #[serde(flatten)]
    pub known: Option<KnownRange>,
}

/// What the text format says of the proof.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Label {
    /// Scripts read this form of a plain program's result.
    #[default]
    MethodAndValue,
    ProofAndValue,
    /// The value of a derivation, of a witness or of a size that is excluded, is only its integer.
    Proof,
}

/// What the built-in tables say of the problem.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct KnownRange {
    known_lower: Option<String>,
    known_upper: Option<String>,
    /// There is none for a conditional bound, or for one that contradicts a known code.
    standing: Option<String>,
    /// For the text format, which is silent without it.
    #[serde(skip)]
    remark: Option<String>,
}

impl Record {
    /// The keys that a table shows. They are the same for a result that is computed and for one that is reused.
    pub const COLUMNS: &[&str] =
        &["problem", "method", "status", "relation", "bound", "value", "assumes", "reason", "solver", "certificate"];

    /// Those, and the keys of [`Self::beside_known`]. A new key goes last, so that no column of a CSV file moves.
    pub fn columns_with_known() -> Vec<&'static str> {
        [Self::COLUMNS, &["known_lower", "known_upper", "standing", "proof"]].concat()
    }

    pub fn from_bound(bound: &Bound) -> Self {
        let is_plain = bound.method().is_program()
            && !bound.excludes_every_code()
            && bound.steps().iter().all(|step| step.excludes.is_none());
        Self {
            proof: Some(proof_of(bound)),
            label: if is_plain { Label::MethodAndValue } else { Label::Proof },
            problem: Some(bound.problem().to_string()),
            method: Some(bound.method().to_string()),
            status: if bound.conditions().is_empty() { Status::Certified } else { Status::Conditional },
            relation: Some(bound.relation().to_string()),
            bound: Some(bound.integer().to_string()),
            value: Some(bound.value_text()),
            vertices: bound.problem().graph().map(|graph| graph.order().to_string()),
            edges: bound.problem().graph().map(|graph| graph.edges().len().to_string()),
            assumes: bound.conditions().to_vec(),
            no_code: bound.excludes_every_code(),
            finding: finding(bound),
            steps: if bound.method() == Method::Best { chain(bound) } else { vec![] },
            ..Self::default()
        }
    }

    pub fn of(outcome: &Outcome, verbose: bool) -> Self {
        let proof = outcome.proof.as_deref();
        Self {
            solver: outcome.solver.clone(),
            certificate: outcome.certificate.as_ref().map(|path| path.display().to_string()),
            gap: proof.filter(|proof| proof.rounded.has_x).map(|proof| format!("{:.1e}", proof.gap())),
            settled: outcome.settled,
            problem: outcome.problem.as_ref().map(Problem::to_string),
            details: proof.filter(|_| verbose).map(super::details::details),
            ..outcome
                .bound
                .as_ref()
                .map_or_else(|error| Self::of_error(outcome.model.as_ref(), error), Self::from_bound)
        }
    }

    /// With the known range beside it. The text format shows that only if `in_words`.
    pub fn beside_known(self, outcome: &Outcome, in_words: bool) -> Self {
        let Ok(bound) = &outcome.bound else { return self };
        let known = Known::of(bound.problem());
        let is_comparable = bound.conditions().is_empty() && known.contradicted_by(bound).is_none();
        let standing = is_comparable.then(|| known.standing(bound));
        let [known_lower, known_upper] = [known.lower, known.upper].map(|end| end.map(|end| end.to_string()));
        let verdict = match standing {
            Some(Standing::Beats) => "; this beats the built-in tables",
            Some(Standing::Meets) if bound.is_witness() => "; this meets the best known code",
            Some(Standing::Weaker) if bound.is_witness() => "; this is weaker than the best known code",
            Some(Standing::Meets) => "; this meets the best known bound",
            Some(Standing::Weaker) => "; this is weaker than the best known bound",
            Some(Standing::Unlisted) | None => "",
        };
        let remark = match (&known_lower, &known_upper) {
            (None, None) => "not in the built-in tables".to_owned(),
            (Some(lower), Some(upper)) if lower == upper => format!("known: exactly {lower}{verdict}"),
            (Some(lower), Some(upper)) => format!("known: {lower} to {upper}{verdict}"),
            (Some(lower), None) => format!("known: at least {lower}{verdict}"),
            (None, Some(upper)) => format!("known: at most {upper}{verdict}"),
        };
        let standing = standing.map(|standing| standing.to_string());
        Self {
            known: Some(KnownRange { known_lower, known_upper, standing, remark: in_words.then_some(remark) }),
            ..self
        }
    }

    /// With the steps of its proof, even if there is only one.
    pub fn explained(self, outcome: &Outcome) -> Self {
        let mut steps = outcome.bound.as_ref().map(chain).unwrap_or_default();
        if let ([only], Some(_), None) = (&mut steps[..], &self.vertices, &outcome.solver) {
            only.argument = "by a partition into cliques; no program was solved".to_owned();
        }
        Self { steps, ..self.with_ingredients() }
    }

    /// Its text names the covering inequalities of a plain program too.
    pub fn with_ingredients(self) -> Self {
        Self { label: if self.label == Label::Proof { Label::Proof } else { Label::ProofAndValue }, ..self }
    }

    pub fn of_error(model: Option<&Model>, error: &Error) -> Self {
        Self {
            problem: model.map(|model| model.problem().to_string()),
            method: model.map(|model| model.method().to_string()),
            status: Status::of(error),
            reason: Some(error.to_string()),
            ..Self::default()
        }
    }

    pub fn is_proven(&self) -> bool {
        matches!(self.status, Status::Certified | Status::Conditional)
    }
}

fn finding(bound: &Bound) -> Option<String> {
    let size = bound.steps().last()?.excludes.as_ref().filter(|_| bound.method().is_program());
    match size {
        None => bound.excludes_every_code().then(|| "no code meets the assumptions".to_owned()),
        Some(size) if !bound.relation().is_stronger(bound.integer(), size) => {
            Some(format!("the program does not exclude {size} words, so this is the trivial bound"))
        }
        Some(size) => {
            (!bound.conditions().is_empty()).then(|| format!("no code of exactly {size} words meets the assumptions"))
        }
    }
}

impl Status {
    pub fn of(error: &Error) -> Self {
        if matches!(error, Error::Rejected(_)) { Self::Rejected } else { Self::Failed }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.serialize(f)
    }
}

/// The text format: `A3(12,4) <= 6839  (schrijver, 6839.86..., out/A3_12_4.schrijver.cert)`.
impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let text = |field: &Option<String>| visible(field.as_deref().unwrap_or_default());
        let remarks = |fields: &[&Option<String>]| {
            fields.iter().filter_map(|field| field.as_deref()).map(visible).collect::<Vec<_>>().join(", ")
        };
        let problem = self.problem.as_deref().map(Problem::unmistakable);
        let graph = self.vertices.iter().zip(&self.edges).map(|(v, e)| format!("{v} vertices, {e} edges")).next();
        if self.is_proven() {
            write!(f, "{} {} {}", text(&problem), text(&self.relation), text(&self.bound))?;
            if !self.assumes.is_empty() {
                write!(f, ", conditional on: {}", self.assumes.join("; "))?;
            }
            let (name, value) = match self.label {
                Label::MethodAndValue => (&self.method, &self.value),
                Label::ProofAndValue => (&self.proof, &self.value),
                Label::Proof => (&self.proof, &None),
            };
            write!(f, "  ({})", remarks(&[name, value, &graph, &self.certificate]))?;
        } else {
            match problem {
                Some(problem) if self.method.is_none() && self.certificate.is_none() => write!(f, "{problem} ")?,
                Some(problem) => write!(f, "{problem} ({}) ", remarks(&[&self.method, &self.certificate]))?,
                None => self.certificate.iter().try_for_each(|path| write!(f, "{} ", visible(path)))?,
            }
            write!(f, "{}: {}", self.status, self.reason.as_deref().unwrap_or_default())?;
        }
        self.finding.iter().try_for_each(|finding| write!(f, "\n  {finding}"))?;
        self.details.iter().try_for_each(|details| write!(f, "{details}"))?;
        let digits = self.steps.len().to_string().len();
        let width = self.steps.iter().map(|link| link.statement.len()).max().unwrap_or(0);
        for (Link { statement, argument, .. }, number) in self.steps.iter().zip(1..) {
            write!(f, "\n  {number:>digits$}. {:width$}  {argument}", visible(statement))?;
        }
        self.known.iter().flat_map(|known| &known.remark).try_for_each(|remark| write!(f, "\n  {remark}"))
    }
}

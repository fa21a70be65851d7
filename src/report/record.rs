//! One result. Its fields are the keys of the JSON output.

use std::fmt;

use serde::Serialize;

use super::escape::visible;
use crate::exact::certificate::Bound;
use crate::exact::model::Model;
use crate::exact::problem::Problem;
use crate::prove::{Outcome, Proof};
use crate::system::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    Certified,
    Conditional,
    Failed,
    Rejected,
}

#[derive(Clone, Debug, Serialize)]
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
    /// Of the graph in the certificate, which its name alone does not identify.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vertices: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub edges: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub assumes: Vec<String>,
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
}

impl Record {
    /// The keys that a table shows. They are the same for a result that is computed and for one that is reused.
    pub const COLUMNS: &[&str] =
        &["problem", "method", "status", "relation", "bound", "value", "assumes", "reason", "solver", "certificate"];

    fn blank(status: Status) -> Self {
        Self {
            problem: None,
            method: None,
            status,
            relation: None,
            bound: None,
            value: None,
            vertices: None,
            edges: None,
            assumes: vec![],
            reason: None,
            solver: None,
            certificate: None,
            gap: None,
            settled: None,
            details: None,
        }
    }

    pub fn from_bound(bound: &Bound) -> Self {
        Self {
            problem: Some(bound.problem().to_string()),
            method: Some(bound.method().to_string()),
            relation: Some(bound.relation().to_string()),
            bound: Some(bound.integer().to_string()),
            value: Some(bound.value_text()),
            vertices: bound.problem().graph().map(|graph| graph.order().to_string()),
            edges: bound.problem().graph().map(|graph| graph.edges().len().to_string()),
            assumes: bound.conditions().to_vec(),
            ..Self::blank(if bound.conditions().is_empty() { Status::Certified } else { Status::Conditional })
        }
    }

    pub fn of(outcome: &Outcome, verbose: bool) -> Self {
        let proof = outcome.proof.as_deref();
        Self {
            solver: outcome.solver.clone(),
            certificate: outcome.certificate.as_ref().map(|path| path.display().to_string()),
            gap: proof.map(|proof| format!("{:.1e}", proof.gap())),
            settled: proof.map(Proof::is_settled),
            details: proof.filter(|_| verbose).map(super::details::details),
            ..outcome
                .bound
                .as_ref()
                .map_or_else(|error| Self::of_error(outcome.model.as_ref(), error), Self::from_bound)
        }
    }

    pub fn of_error(model: Option<&Model>, error: &Error) -> Self {
        Self {
            problem: model.map(|model| model.problem().to_string()),
            method: model.map(|model| model.method().to_string()),
            reason: Some(error.to_string()),
            ..Self::blank(Status::of(error))
        }
    }

    pub fn is_proven(&self) -> bool {
        matches!(self.status, Status::Certified | Status::Conditional)
    }
}

impl Status {
    pub fn of(error: &Error) -> Self {
        if matches!(error, Error::Rejected(_)) { Self::Rejected } else { Self::Failed }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Certified => "certified",
            Self::Conditional => "conditional",
            Self::Failed => "failed",
            Self::Rejected => "rejected",
        })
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
            write!(f, "  ({})", remarks(&[&self.method, &self.value, &graph, &self.certificate]))?;
        } else {
            match problem {
                Some(problem) => write!(f, "{problem} ({}) ", remarks(&[&self.method, &self.certificate]))?,
                None => self.certificate.iter().try_for_each(|path| write!(f, "{} ", visible(path)))?,
            }
            write!(f, "{}: {}", self.status, self.reason.as_deref().unwrap_or_default())?;
        }
        self.details.iter().try_for_each(|details| write!(f, "{details}"))
    }
}

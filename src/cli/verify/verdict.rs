//! What `verify` prints for one problem file and one output, and `check` for an interval certificate.

use std::fmt;
use std::path::Path;

use itertools::Itertools;
use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::cli::Outcome;
use crate::interval::{self, Interval};
use crate::report::{Record, Status, visible};

#[derive(serde::Serialize)]
pub(in crate::cli) struct Verdict {
    #[serde(flatten)]
    finding: Finding,
    file: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<String>,
    /// The proof rests on the built-in solver's answer, and not on the output alone.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    polished: bool,
    /// The text must say which output a bound on a code came from.
    #[serde(skip)]
    is_one_of_several: bool,
}

#[derive(serde::Serialize)]
#[serde(untagged)]
enum Finding {
    Code(Box<Record>),
    Interval(Box<Ends>),
}

/// The result for a file that names no code problem.
pub(in crate::cli) struct Ends {
    status: Status,
    pub lower: End,
    pub upper: End,
    assumes: Vec<String>,
    reason: Option<String>,
    pub solver: Option<String>,
    pub certificate: Option<String>,
}

#[derive(Default)]
pub(in crate::cli) struct End {
    pub proven: Option<String>,
    /// Why it is not proven.
    pub reason: Option<String>,
    pub claimed: Option<String>,
}

impl Verdict {
    pub(super) fn code(record: Record, file: &Path, solution: &Path, polished: bool) -> Self {
        Self::new(Finding::Code(Box::new(record)), file, Some(solution), polished)
    }

    pub fn interval(ends: Ends, file: &Path, solution: Option<&Path>, polished: bool) -> Self {
        Self::new(Finding::Interval(Box::new(ends)), file, solution, polished)
    }

    pub(super) fn nothing(status: Status, file: &Path, solution: Option<&Path>, reason: String) -> Self {
        Self::interval(Ends::unproven(status, reason), file, solution, false)
    }

    fn new(finding: Finding, file: &Path, solution: Option<&Path>, polished: bool) -> Self {
        let shown = |path: &Path| path.display().to_string();
        Self { finding, file: shown(file), solution: solution.map(shown), polished, is_one_of_several: false }
    }

    pub(super) fn among_others(self) -> Self {
        Self { is_one_of_several: true, ..self }
    }

    pub fn outcome(&self) -> Outcome {
        match &self.finding {
            Finding::Code(record) => Outcome::of(record),
            Finding::Interval(ends) if ends.is_proven() => Outcome::Success,
            Finding::Interval(_) => Outcome::Failure,
        }
    }
}

impl Ends {
    pub(super) fn unproven(status: Status, reason: String) -> Self {
        let (lower, upper) = Default::default();
        Self { status, lower, upper, assumes: vec![], reason: Some(reason), solver: None, certificate: None }
    }

    /// From the checker's answer, the only source of a proven end.
    pub fn checked(answer: Result<Interval, String>) -> Self {
        let interval = match answer {
            Ok(interval) => interval,
            Err(reason) => return Self::unproven(Status::Rejected, reason),
        };
        let [lower, upper] = [interval.lower(), interval.upper()].map(|value| End {
            proven: value.map(interval::exact),
            reason: value.is_none().then(|| "the certificate does not claim it".to_owned()),
            claimed: None,
        });
        let assumes = interval.assumed().iter().map(ToString::to_string).collect_vec();
        let status = if assumes.is_empty() { Status::Certified } else { Status::Conditional };
        Self { status, lower, upper, assumes, reason: None, solver: None, certificate: None }
    }

    pub(super) fn is_proven(&self) -> bool {
        matches!(self.status, Status::Certified | Status::Conditional)
    }
}

/// `lower` and `upper` are always there, if only as null. Other keys are left out when they have nothing to say.
impl Serialize for Ends {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("status", &self.status)?;
        map.serialize_entry("lower", &self.lower.proven)?;
        map.serialize_entry("upper", &self.upper.proven)?;
        if !self.assumes.is_empty() {
            map.serialize_entry("assumes", &self.assumes)?;
        }
        let optional = [
            ("reason", &self.reason),
            ("lower_reason", &self.lower.reason),
            ("upper_reason", &self.upper.reason),
            ("claimed_lower", &self.lower.claimed),
            ("claimed_upper", &self.upper.claimed),
            ("solver", &self.solver),
            ("certificate", &self.certificate),
        ];
        for (key, value) in optional.into_iter().filter(|(_, value)| value.is_some()) {
            map.serialize_entry(key, value)?;
        }
        map.end()
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.finding {
            Finding::Code(record) => {
                self.solution
                    .iter()
                    .filter(|_| self.is_one_of_several)
                    .try_for_each(|path| write!(f, "{}: ", visible(path)))?;
                write!(f, "{record}")?;
            }
            Finding::Interval(ends) => {
                let remarks =
                    [&self.solution, &ends.certificate].into_iter().flatten().map(|path| visible(path)).join(", ");
                let remarks = if remarks.is_empty() { remarks } else { format!(" ({remarks})") };
                write!(f, "{}{remarks} {ends}", visible(&self.file))?;
            }
        }
        if self.polished {
            write!(f, "\n  polished: the output was too rough, so the proof uses the built-in solver's answer")?;
        }
        Ok(())
    }
}

impl fmt::Display for Ends {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.status)?;
        self.assumes.iter().try_for_each(|assumption| write!(f, " on: {assumption}"))?;
        self.reason.iter().try_for_each(|reason| write!(f, ": {reason}"))?;
        for (name, relation, end) in [("lower", ">=", &self.lower), ("upper", "<=", &self.upper)] {
            match (&end.proven, &end.reason) {
                (Some(value), _) if name == "lower" && !self.assumes.is_empty() => {
                    write!(f, "\n  {name}, proven if that holds: min c.x {relation} {value}")?;
                }
                (Some(value), _) => write!(f, "\n  {name}, proven: min c.x {relation} {value}")?,
                (None, Some(reason)) => write!(f, "\n  {name}, NOT proven: {reason}")?,
                (None, None) => {}
            }
        }
        if let (Some(lower), Some(upper)) = (&self.lower.claimed, &self.upper.claimed) {
            write!(f, "\n  claimed by the output, not proven: <F_0,Y> = {lower}, c.x = {upper}")?;
        }
        Ok(())
    }
}

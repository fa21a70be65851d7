//! A model as lines of text, the same in a certificate and in the header of a generated file.

use itertools::Itertools;

use super::{Assumption, Line, MAX_ASSUMPTIONS, MAX_INEQUALITIES, MAX_SPREADS, Model, Size};
use crate::exact::decimal::read_integer;
use crate::exact::error::{InputError, excerpt, require};
use crate::exact::families::Graph;
use crate::exact::families::covering::Inequality;
use crate::exact::problem::Problem;
use crate::exact::programs::{Method, Spread};

const EDGES_PER_LINE: usize = 12;

impl Problem {
    pub(crate) fn to_lines(&self) -> Vec<String> {
        let mut lines = vec![format!("problem {}", self.family().name())];
        if let Some(graph) = self.graph() {
            lines.push(format!("vertices {}", graph.order()));
            let edges = graph.edges().iter().map(|(u, v)| format!("{u}-{v}"));
            lines
                .extend(edges.chunks(EDGES_PER_LINE).into_iter().map(|mut edges| format!("edges {}", edges.join(" "))));
        }
        lines
    }
}

impl Model {
    /// Whether it has a line that came with version 4 of the certificate.
    pub(crate) fn supposes(&self) -> bool {
        self.assumptions.iter().any(|assumption| assumption.statement().is_some())
    }

    pub(crate) fn to_lines(&self) -> Vec<String> {
        let mut lines = self.problem.to_lines();
        lines.insert(1, format!("method {}", self.method));
        let derived = self.inequalities.iter().zip(&self.coefficients);
        lines.extend(derived.map(|(inequality, result)| format!("inequality {inequality} gives {result}")));
        let keyword = |own: &Assumption| if own.statement().is_some() { "suppose" } else { "assume" };
        lines.extend(self.assumptions.iter().map(|own| format!("{} {own}", keyword(own))));
        if let Some(Size { words, spreads }) = &self.size {
            lines.extend([format!("size {words}")].into_iter().chain(spreads.iter().map(Spread::to_string)));
        }
        lines
    }
}

/// Collects the lines of [`Model::to_lines`]. It opens no file and derives every inequality again.
#[derive(Default)]
pub(crate) struct ModelReader {
    pub problem: Option<String>,
    method: Option<Method>,
    graph: Option<Graph>,
    inequalities: Vec<(Inequality, String)>,
    assumptions: Vec<Assumption>,
    size: Option<Size>,
}

impl ModelReader {
    /// Whether the line was one of a model's.
    pub fn take(&mut self, keyword: &str, rest: &str) -> Result<bool, InputError> {
        let number = |word: &str| word.parse().map_err(|_| InputError(format!("{} is not a number", excerpt(word))));
        let repeated = match keyword {
            "problem" => self.problem.replace(rest.to_owned()).is_some(),
            "method" => self.method.replace(rest.parse()?).is_some(),
            "vertices" => self.graph.replace(Graph::edgeless(number(rest)?)?).is_some(),
            "edges" => {
                let graph = self.graph.as_mut().ok_or_else(|| InputError("`edges` before `vertices`".to_owned()))?;
                for edge in rest.split_whitespace() {
                    let (u, v) = edge.split_once('-').unwrap_or((edge, ""));
                    graph.join(number(u)?, number(v)?)?;
                }
                false
            }
            "inequality" => {
                let parts = rest.split_once("gives");
                let (derivation, result) =
                    parts.ok_or_else(|| InputError("an inequality without `gives`".to_owned()))?;
                self.inequalities.push((derivation.trim().parse()?, result.split_whitespace().collect()));
                self.inequalities.len() > MAX_INEQUALITIES
            }
            "assume" | "suppose" => {
                let text = rest.split_whitespace().join(" ");
                let line = if keyword == "assume" { Line::Assume(text.parse()?) } else { Line::Suppose(text.parse()?) };
                self.assumptions.push(Assumption(line));
                self.assumptions.len() > MAX_ASSUMPTIONS
            }
            "size" => {
                let words = read_integer(rest).ok_or_else(|| InputError(format!("{} is no size", excerpt(rest))))?;
                self.size.replace(Size { words, spreads: vec![] }).is_some()
            }
            "cosets" | "subsets" => {
                let size = self.size.as_mut().ok_or_else(|| InputError(format!("`{keyword}` before `size`")))?;
                size.spreads.push(Spread::read(keyword, rest)?);
                size.spreads.len() > MAX_SPREADS
            }
            _ => return Ok(false),
        };
        require!(!repeated, "one `{keyword}` line too many");
        Ok(true)
    }

    pub fn take_problem(&mut self) -> Result<Problem, InputError> {
        let name = self.problem.take().ok_or_else(|| missing("problem"))?;
        match (Problem::graph_name(&name), self.graph.take()) {
            (Some(name), graph) => Problem::from_graph(name, graph.ok_or_else(|| missing("vertices"))?),
            (None, None) => Problem::from_name(&name),
            (None, Some(_)) => Err(InputError(format!("{} takes no graph", excerpt(&name)))),
        }
    }

    pub fn finish(mut self) -> Result<Model, InputError> {
        let mut model = Model::new(self.take_problem()?, self.method.ok_or_else(|| missing("method"))?)?;
        if !model.inequalities.is_empty() || !self.inequalities.is_empty() {
            model = model.with_inequalities(self.inequalities.iter().map(|(inequality, _)| inequality.clone()))?;
        }
        for (derived, (inequality, stated)) in model.coefficients.iter().zip(&self.inequalities) {
            let holds = derived.to_string() == *stated;
            require!(holds, "the derivation {inequality} gives {derived}, and not {}", excerpt(stated));
        }
        let model = self.size.into_iter().try_fold(model, Model::with_size)?;
        self.assumptions.into_iter().try_fold(model, Model::assuming)
    }
}

fn missing(keyword: &str) -> InputError {
    InputError(format!("there is no `{keyword}` line"))
}

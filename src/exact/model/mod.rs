//! The exact programs, one small file per method.

mod assumption;
mod bose_mesner;
mod covering;
mod delsarte;
mod element;
mod entry;
mod form;
mod laurent;
mod matrix_cuts;
mod method;
mod packing;
mod program;
mod quadruples;
mod schrijver;
mod sets;
mod size;
mod terms;
#[cfg(test)]
mod tests;
mod text;
mod theta;

pub use assumption::Assumption;
pub use covering::Inequality;
pub(crate) use covering::{Coefficients, Space};
use entry::Builder;
pub(crate) use entry::{Cost, Scale};
pub(crate) use form::Form;
pub use method::Method;
pub(crate) use packing::Packing;
pub(crate) use program::{Label, Matrix, Program, Wanted};
pub(crate) use sets::Geometry;
use sets::Sets;
pub(crate) use size::{MAX_SPREADS, Size, Spread};
pub(crate) use text::ModelReader;

use crate::exact::error::{InputError, require};
use crate::exact::problem::Problem;

const MAX_INEQUALITIES: usize = 16;
/// Inequalities times types of triples. Each such pair makes four long rows, and this many fill a few gigabytes.
const MAX_CASES: usize = 50_000;
const MAX_ASSUMPTIONS: usize = 1000;

/// A problem and a method, with any further constraints: all that it takes to name one exact program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    problem: Problem,
    method: Method,
    inequalities: Vec<(Inequality, Coefficients)>,
    assumptions: Vec<Assumption>,
    size: Option<Size>,
}

impl Model {
    /// A covering problem starts with sphere covering, and van Wee's inequality if it is binary.
    pub fn new(problem: Problem, method: Method) -> Result<Self, InputError> {
        method.admit(&problem)?;
        let model = Self { problem, method, inequalities: vec![], assumptions: vec![], size: None };
        match Space::of(&model.problem) {
            Some(space) => model.with_inequalities(Inequality::defaults(space)),
            None => Ok(model),
        }
    }

    /// Replaces the inequalities of a covering problem.
    pub fn with_inequalities(mut self, inequalities: impl IntoIterator<Item = Inequality>) -> Result<Self, InputError> {
        let problem = &self.problem;
        let space = Space::of(problem)
            .ok_or_else(|| InputError(format!("{problem} takes no inequalities; they are for covering problems")))?;
        let most = match self.method.entry().cost {
            Cost::Triples(_) => MAX_INEQUALITIES.min(MAX_CASES / space.algebra.triples().count()),
            _ => MAX_INEQUALITIES,
        };
        self.inequalities.clear();
        for inequality in inequalities {
            require!(
                self.inequalities.len() < most,
                "{problem}: {} takes at most {most} inequalities here",
                self.method
            );
            let coefficients = inequality.derive(space).map_err(|error| InputError(format!("{problem}: {error}")))?;
            self.inequalities.push((inequality, coefficients));
        }
        require!(!self.inequalities.is_empty(), "{problem} needs at least one inequality");
        Ok(self)
    }

    /// Adds a constraint that nothing checks, which makes the bound conditional.
    /// A name that the program lacks is reported when the program is built.
    pub fn assuming(mut self, assumption: Assumption) -> Result<Self, InputError> {
        require!(self.assumptions.len() < MAX_ASSUMPTIONS, "at most {MAX_ASSUMPTIONS} assumptions can be made");
        self.assumptions.push(assumption);
        Ok(self)
    }

    /// The problem.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The method.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The number of words in its sets, if the program is reduced by tableaux.
    pub(crate) fn set_size(&self) -> Option<usize> {
        self.method.set_size(&self.problem)
    }

    pub(crate) fn inequalities(&self) -> impl Iterator<Item = &Coefficients> {
        self.inequalities.iter().map(|(_, coefficients)| coefficients)
    }

    pub(crate) fn has_pair_rank(&self) -> bool {
        self.inequalities.iter().any(|(inequality, _)| inequality.to_string().contains("pair-rank"))
    }

    pub(crate) fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    pub(crate) fn size(&self) -> Option<&Size> {
        self.size.as_ref()
    }

    /// The names of the program's variables, for use in an [`Assumption`].
    pub fn variables(&self) -> Result<Vec<String>, InputError> {
        Ok(self.method_program(&|_| false)?.variables.into_iter().map(|variable| variable.name).collect())
    }

    /// All that a bound from this model takes on trust.
    pub fn conditions(&self) -> Vec<String> {
        let own = self.inequalities.iter().flat_map(|(inequality, _)| inequality.conditions());
        let all = own.chain(self.assumptions.iter().map(Assumption::to_string)).map(|text| self.condition(text));
        itertools::Itertools::unique(all).collect()
    }

    /// A code that is cut or padded to a size need not meet what it met before.
    pub(crate) fn condition(&self, text: String) -> String {
        match &self.size {
            Some(size) => format!("{text} (for every code of {} words)", size.words),
            None => text,
        }
    }

    pub(crate) fn build(&self) -> Result<Built<'_>, InputError> {
        self.build_only(&|_| true)
    }

    pub(crate) fn build_only<'a>(&'a self, wanted: Wanted<'a>) -> Result<Built<'a>, InputError> {
        let mut program = self.method_program(wanted)?;
        for (assumption, number) in self.assumptions.iter().zip(1..) {
            let form = assumption.form(&program)?;
            program.require_nonnegative(format!("assumption({number})"), || form);
        }
        self.size.iter().try_for_each(|size| size.restrict(self, &mut program))?;
        Ok(Built { model: self, program })
    }

    fn method_program<'a>(&self, wanted: Wanted<'a>) -> Result<Program<'a>, InputError> {
        let inequalities: Vec<_> = self.inequalities().collect();
        let mut program = Program::new(wanted);
        let sets = |program: &mut Program, words| {
            Ok::<_, InputError>(Sets::new(program, Geometry::new(&self.problem, words)?))
        };
        match (self.method.builder(&self.problem), Space::of(&self.problem), self.problem.graph()) {
            (Some(Builder::Packing(state)), ..) => state(&mut program, &Packing::new(self.problem.kind())?),
            (Some(Builder::Covering(state)), Some(space), _) => state(&mut program, space, &inequalities),
            (Some(Builder::Graph(state)), _, Some(graph)) => state(&mut program, graph),
            (Some(Builder::Sets(words, state)), ..) => sets(&mut program, words).map(|x| state(&mut program, &x))?,
            (Some(Builder::CoveringSets(state)), ..) => {
                sets(&mut program, 4).map(|x| state(&mut program, &x, &inequalities))?
            }
            _ => return Err(InputError(format!("{} does not apply to {}", self.method, self.problem))),
        }
        Ok(program)
    }
}

/// A model with its program. Only [`Model::build_only`] makes one and nothing can change it, so the checker may rely on it.
pub(crate) struct Built<'a> {
    model: &'a Model,
    program: Program<'a>,
}

impl<'a> Built<'a> {
    pub fn model(&self) -> &'a Model {
        self.model
    }

    pub fn program(&self) -> &Program<'a> {
        &self.program
    }
}

//! A problem, a method and further constraints, which together name one exact program.

mod assumption;
mod method;
mod size;
mod statement;
mod supposition;
#[cfg(test)]
mod tests;
mod text;

pub use assumption::Assumption;
pub(crate) use assumption::{Line, Plain};
use itertools::Itertools;
pub(crate) use size::{MAX_SPREADS, Size};
#[cfg(feature = "full")]
pub(crate) use statement::{Linear, Meaning, Sign};
pub(crate) use text::ModelReader;

use super::error::{InputError, require};
use super::families::covering::{Coefficients, Inequality, Origin};
use super::families::{Avoid, Kind, Packing};
use super::kernel::{Form, Moments, Objective, Program};
use super::problem::Problem;
use super::programs::{Builder, Method};

const MAX_INEQUALITIES: usize = 16;
/// Inequalities times types of triples. Each such pair makes four long rows, and this many fill a few gigabytes.
const MAX_CASES: usize = 50_000;
const MAX_ASSUMPTIONS: usize = 1000;

/// A problem and a method, with any further constraints: all that it takes to name one exact program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    problem: Problem,
    /// Whose program it is, if an assumption on distances makes that another problem's.
    unreduced: Option<Kind>,
    method: Method,
    set_size: Option<usize>,
    inequalities: Vec<Inequality>,
    /// What each inequality comes to.
    coefficients: Vec<Coefficients>,
    assumptions: Vec<Assumption>,
    size: Option<Size>,
}

/// Something that a model takes on trust.
#[derive(Clone, Copy)]
pub(crate) enum Condition<'a> {
    Inequality(&'a Coefficients),
    Assumption(&'a Assumption),
}

impl Model {
    /// A covering problem starts with sphere covering, and van Wee's inequality if it is binary.
    pub fn new(problem: Problem, method: Method) -> Result<Self, InputError> {
        let set_size = method.admit(&problem)?.sets.map(|(_, words)| words);
        let model = Self {
            problem,
            unreduced: None,
            method,
            set_size,
            inequalities: vec![],
            coefficients: vec![],
            assumptions: vec![],
            size: None,
        };
        match model.problem.covering() {
            Some(space) => model.with_inequalities(Inequality::defaults(space)),
            None => Ok(model),
        }
    }

    /// Replaces the inequalities of a covering problem.
    pub fn with_inequalities(mut self, inequalities: impl IntoIterator<Item = Inequality>) -> Result<Self, InputError> {
        let problem = &self.problem;
        let space = problem
            .covering()
            .ok_or_else(|| InputError(format!("{problem} takes no inequalities; they are for covering problems")))?;
        let most = match self.method.words() {
            3 => MAX_INEQUALITIES.min(MAX_CASES / space.algebra.triples().count()),
            _ => MAX_INEQUALITIES,
        };
        (self.inequalities, self.coefficients) = (vec![], vec![]);
        for inequality in inequalities {
            require!(
                self.inequalities.len() < most,
                "{problem}: {} takes at most {most} inequalities here",
                self.method
            );
            let coefficients = inequality.derive(space).map_err(|error| InputError(format!("{problem}: {error}")))?;
            self.inequalities.push(inequality);
            self.coefficients.push(coefficients);
        }
        require!(!self.inequalities.is_empty(), "{problem} needs at least one inequality");
        Ok(self)
    }

    /// Adds a constraint that nothing checks, which makes the bound conditional.
    /// A variable that the program lacks is reported when the program is built.
    pub fn assuming(mut self, assumption: Assumption) -> Result<Self, InputError> {
        require!(self.assumptions.len() < MAX_ASSUMPTIONS, "at most {MAX_ASSUMPTIONS} assumptions can be made");
        require!(
            self.assumptions.iter().all(|other| other.is_on_variables() == assumption.is_on_variables()),
            "assumptions on A_i and B_i cannot be combined with those on a program's variables"
        );
        if let Some(statement) = assumption.statement() {
            statement.admit(&self)?;
        }
        // The parity reduction would change the distances, and `avoid` has none.
        if let Some(statement) = assumption.statement().filter(|statement| !statement.is_on_variables()) {
            let avoiding = |q, n, earlier: Vec<usize>| {
                let distances = earlier.into_iter().chain(statement.forbidden(n)).sorted().dedup().collect();
                Some(Avoid { q, n, distances }.into())
            };
            self.unreduced = match self.kind() {
                &Kind::Packing(Packing { q, n, d }) => avoiding(q, n, (1..d.min(n + 1)).collect()),
                Kind::Avoid(Avoid { q, n, distances }) => avoiding(*q, *n, distances.clone()),
                _ => None,
            };
        }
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
        self.set_size
    }

    /// The problem whose program it is.
    pub(crate) fn kind(&self) -> &Kind {
        self.unreduced.as_ref().unwrap_or(self.problem.kind())
    }

    /// Whether its program speaks of the code with a parity check added.
    pub(crate) fn is_extended(&self) -> bool {
        self.kind().family().outline().extended.is_some()
    }

    pub(crate) fn assumes_distances(&self) -> bool {
        self.assumptions.iter().any(|assumption| !assumption.is_on_variables())
    }

    pub(crate) fn builder(&self) -> Builder<'_> {
        self.kind().family().builder(self.method, &self.coefficients).expect("the method was admitted")
    }

    pub(crate) fn inequalities(&self) -> &[Coefficients] {
        &self.coefficients
    }

    pub(crate) fn derivations(&self) -> &[Inequality] {
        &self.inequalities
    }

    /// All that its inequalities are derived from.
    pub(crate) fn origins(&self) -> impl Iterator<Item = &Origin> {
        self.inequalities.iter().flat_map(Inequality::origins)
    }

    pub(crate) fn assumptions(&self) -> &[Assumption] {
        &self.assumptions
    }

    pub(crate) fn size(&self) -> Option<&Size> {
        self.size.as_ref()
    }

    /// The names of the program's variables, for use in an [`Assumption`].
    pub fn variables(&self) -> Result<Vec<String>, InputError> {
        let mut program = Program::new(&|_| false);
        (self.builder().state)(&mut program)?;
        Ok(program.variables.into_iter().map(|variable| variable.name).collect())
    }

    /// All that a bound from this model takes on trust.
    pub fn conditions(&self) -> Vec<String> {
        self.unproven().map(|condition| self.in_words(condition)).unique().collect()
    }

    pub(crate) fn unproven(&self) -> impl Iterator<Item = Condition<'_>> {
        let own = self.origins().filter_map(|origin| if let Origin::Own(own) = origin { Some(own) } else { None });
        own.map(Condition::Inequality).chain(self.assumptions.iter().map(Condition::Assumption))
    }

    pub(crate) fn in_words(&self, condition: Condition) -> String {
        let text = match condition {
            Condition::Assumption(own) if self.is_extended() => {
                format!("{own} (for the code with a parity check added)")
            }
            Condition::Assumption(own) => own.to_string(),
            Condition::Inequality(Coefficients { lambda, beta }) => {
                let left = lambda.iter().enumerate().map(|(i, lambda)| format!("{lambda} A_{i}(u)")).join(" + ");
                format!("{left} >= {beta} for every word u")
            }
        };
        match &self.size {
            // A code that is cut or padded to a size need not meet what it met before.
            Some(size) => format!("{text} (for every code of {} words)", size.words),
            None => text,
        }
    }

    pub(crate) fn build(&self) -> Result<Built<'_>, InputError> {
        self.build_into(Program::new(&|_| true))
    }

    /// `program` is new, and says what is wanted.
    pub(crate) fn build_into<'a>(&'a self, mut program: Program<'a>) -> Result<Built<'a>, InputError> {
        assert!(program.variables.is_empty() && program.rows.is_empty() && program.matrices.is_empty());
        let (plain, moments) = (self.builder().state)(&mut program)?;
        for (assumption, number) in self.assumptions.iter().zip(1..) {
            let (form, is_zero) = match &assumption.0 {
                Line::Assume(plain) => (plain.form(&program)?, false),
                Line::Suppose(statement) => statement.row(self, &program)?,
            };
            if is_zero {
                program.require_nonnegative(format!("converse({number})"), || &Form::ZERO - &form);
            }
            program.require_nonnegative(format!("assumption({number})"), || form);
        }
        let objective = match &self.size {
            Some(size) => size.restrict(self, &mut program, (plain, moments.as_ref()))?,
            None => plain,
        };
        Ok(Built { model: self, program, objective, moments })
    }
}

/// A model with its program. Only [`Model::build_into`] makes one and nothing can change it, so the checker may rely on it.
pub(crate) struct Built<'a> {
    model: &'a Model,
    program: Program<'a>,
    objective: Objective,
    moments: Option<Moments>,
}

impl<'a> Built<'a> {
    pub fn model(&self) -> &'a Model {
        self.model
    }

    pub fn program(&self) -> &Program<'a> {
        &self.program
    }

    pub fn objective(&self) -> &Objective {
        &self.objective
    }

    pub fn moments(&self) -> Option<&Moments> {
        self.moments.as_ref()
    }
}

//! From an exact program to the SDPA file that a solver sees. Nothing here is trusted by the checker.
//!
//! All scale factors are powers of two, found by integer arithmetic, so a file is exact and the same everywhere.
//! Stored files are tied to their problem by building them again: a change to what a [`Recipe`] produces, here or in
//! the order of a program, needs a new version in `header.rs`, with the old one kept.

mod header;
mod layout;
mod recipe;
mod tie;

use std::io::{self, Write};

pub(crate) use header::Header;
pub(crate) use layout::{Layout, Line};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
pub(crate) use recipe::Recipe;

use super::tolerance::no_miss;
use crate::exact::certificate::{Dyadic, beyond_all};
use crate::exact::kernel::{Form, Relation};
use crate::exact::model::Built;
use crate::sdpa::{self, BlockShape, Number, Position, Source};
use crate::solver::{Counting, ProofGoal};

/// A program in SDPA's convention, and the way back from it.
pub(crate) struct Scaled<'a> {
    pub built: &'a Built<'a>,
    pub recipe: Recipe,
    pub layout: Layout,
    costs: Vec<BigRational>,
    blocks: Vec<BlockShape>,
}

impl<'a> Scaled<'a> {
    pub fn new(built: &'a Built<'a>, recipe: Recipe) -> Self {
        let layout = Layout::new(built, recipe);
        let mut blocks: Vec<_> = layout.blocks.iter().map(|block| BlockShape::Dense(block.rows.len())).collect();
        blocks.push(BlockShape::Diagonal(layout.lines.len()));
        Self { built, recipe, costs: costs(built, recipe, &layout), layout, blocks }
    }

    /// With another objective, in units of `2^log`. Its solution proves nothing.
    pub fn minimising(mut self, objective: &Form, log: i64) -> Self {
        self.costs.fill(BigRational::zero());
        for (variable, coefficient) in objective.terms.iter() {
            self.costs[variable] = shifted(&coefficient, self.layout.variable_logs[variable] - log);
        }
        self
    }

    /// Writes the `.dat-s` file.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut comments = Header { model: self.built.model().clone(), recipe: self.recipe }.to_comments();
        let (objective, log) = (self.built.objective(), self.layout.objective_log);
        let size = if objective.degree == 1 { "size".to_owned() } else { format!("size^{}", objective.degree) };
        let sign = if minimising_sign(self.built) < 0 { '-' } else { '+' };
        comments.push(format!(
            "Here {size} = {} {sign} 2^{log} c.x; codebounds verify proves it.",
            objective.form.constant
        ));
        sdpa::write_sparse(&self.to_sdp(), &comments, out)
    }

    /// What a solver needs to stop on the proven value.
    pub fn goal(&self, gap: f64) -> ProofGoal {
        let program = self.built.program();
        let float = |number: &BigInt, log: i64| shifted(number, -log).to_f64().unwrap_or(f64::MAX);
        let limits = program.variables.iter().zip(&self.layout.variable_logs);
        let mut limits: Vec<_> = limits.map(|(x, &log)| (float(&x.lower, log), float(&x.upper, log))).collect();
        limits.resize(self.costs.len(), (0.0, 0.0));
        let offset =
            float(&(&self.built.objective().form.constant * minimising_sign(self.built)), self.layout.objective_log);
        // Coverings are much larger than the sphere bound, and four words raise that to the fourth power.
        let model = self.built.model();
        let is_far = model.set_size().is_some() && model.problem().relation() == Relation::AtLeast;
        ProofGoal {
            limits,
            expected: Some(self.expected()),
            offset,
            gap,
            is_far,
            absurd: self.absurd(),
            counting: None,
        }
    }

    /// The solver's objective at half a word beyond every code, or far from the size that is to be excluded.
    fn absurd(&self) -> Option<f64> {
        let (model, Counting { unit, degree, size, .. }) = (self.built.model(), self.counting());
        let beyond = beyond_all(model.problem()).to_f64()?;
        let words = match size {
            Some(size) => size + unit.signum() * size,
            None => (beyond - unit.signum() / 2.0).powi(degree as i32),
        };
        model.unproven().next().map(|_| words / unit)
    }

    /// The size of each of the solver's variables, if the code were a random one of the expected density.
    fn expected(&self) -> Vec<f64> {
        let model = self.built.model();
        let dense = self.recipe.with_density(model);
        let variables = self.built.program().variables.iter().zip(&self.layout.variable_logs);
        // A covering is denser than the sphere bound says, so what its scaling leaves out counts only in part.
        let logs = variables.map(|(x, log)| (dense.variable_log(model, x.words) - log) * 4 / 5);
        let mut sizes: Vec<_> = logs.map(|log| 2f64.powi(log as i32)).collect();
        sizes.resize(self.costs.len(), 1.0);
        sizes
    }

    /// How the solver's objective counts code words.
    pub fn counting(&self) -> Counting {
        let unit = f64::from(minimising_sign(self.built)) * 2f64.powi(self.layout.objective_log as i32);
        let size = self.built.model().size().and_then(|size| size.words.to_f64());
        Counting { unit, degree: self.built.objective().degree, size, no_miss: no_miss(self.built.model()) }
    }

    /// A form of the exact program, at a solver's point.
    pub fn evaluate(&self, form: &Form, x: &[BigRational]) -> BigRational {
        // Fixed point keeps this cheap, and is far finer than any solver's accuracy.
        const BITS: i64 = 192;
        let logs = &self.layout.variable_logs;
        let lowest = logs.iter().copied().fold(0, i64::min);
        let terms = form.terms.iter().map(|(variable, coefficient)| {
            let x = &x[variable];
            (coefficient * ((x.numer() << BITS) / x.denom())) << (logs[variable] - lowest)
        });
        shifted(&((&form.constant << (BITS - lowest)) + terms.sum::<BigInt>()), lowest - BITS)
    }
}

/// SDPA minimises.
fn minimising_sign(built: &Built) -> i32 {
    if built.model().problem().relation() == Relation::AtMost { -1 } else { 1 }
}

fn shifted(number: &BigInt, log: i64) -> BigRational {
    Dyadic::new(number.clone(), log).into_rational()
}

fn costs(built: &Built, recipe: Recipe, layout: &Layout) -> Vec<BigRational> {
    let program = built.program();
    let mut costs = vec![BigRational::zero(); layout.variable_logs.len().min(program.variables.len())];
    for (variable, coefficient) in built.objective().form.terms.iter() {
        let log = layout.variable_logs[variable] - layout.objective_log;
        costs[variable] = shifted(&(coefficient * minimising_sign(built)), log);
    }
    if let Some(log) = recipe.shift_log {
        let nonnegative = costs.iter_mut().zip(&program.variables).filter(|(_, x)| !x.lower.is_negative());
        nonnegative.for_each(|(cost, _)| *cost -= shifted(&1.into(), log));
    }
    if costs.is_empty() {
        costs.push(BigRational::from_integer(1.into()));
    }
    costs
}

impl Source for Scaled<'_> {
    fn costs(&self) -> &[BigRational] {
        &self.costs
    }

    fn blocks(&self) -> &[BlockShape] {
        &self.blocks
    }

    fn for_each_entry(&self, visit: &mut dyn FnMut(Position, Number)) {
        let (program, layout) = (self.built.program(), &self.layout);
        let mut put = |position: [usize; 3], form: &Form, log: i64| {
            let [block, row, column] = position.map(|index| index as u32);
            if !form.constant.is_zero() {
                visit((0, block, row, column), Number::Large(&-&form.constant, log));
            }
            for (x, coefficient) in form.terms.short_or_long() {
                let log = log + layout.variable_logs[x];
                let value = coefficient
                    .as_ref()
                    .map_or_else(|long| Number::Large(long, log), |&short| Number::Small(short, log));
                visit((x as u32 + 1, block, row, column), value);
            }
        };
        for (number, block) in layout.blocks.iter().enumerate() {
            for (row, &(r, row_log)) in block.rows.iter().enumerate() {
                for (column, &(c, column_log)) in block.rows.iter().enumerate().skip(row) {
                    put([number, row, column], &program.matrices[block.matrix].lower[c][r], row_log + column_log);
                }
            }
        }
        for (place, line) in layout.lines.iter().enumerate() {
            let position = [layout.blocks.len(), place, place];
            match *line {
                Line::Row { row, log } => put(position, &program.rows[row].form, log),
                Line::Diagonal { matrix, row, log } => {
                    put(position, &program.matrices[matrix].lower[row][row], 2 * log)
                }
                Line::Sign { variable } => put(position, &Form::variable(variable), -layout.variable_logs[variable]),
            }
        }
    }
}

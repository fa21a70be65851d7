//! How good an iterate is.

use super::iterate::{Iterate, Residuals};
use super::snapshot::{Reader, Snapshot};
use crate::solver::ProofGoal;
use crate::solver::linear::{Program, Real, largest, scalars};

/// Gaps are relative to the objective, or to this if the objective is smaller: an optimum may be 0.
const SMALLEST_OBJECTIVE: f64 = 1e-9;
/// An `x` with a smaller relative residual shows how far a proof can go. `f64` reaches it.
const FEASIBLE: f64 = 1e-10;

#[derive(Clone, Copy, Debug)]
pub struct Measures<T> {
    /// What `Y` is worth: the value it would prove if there is a goal, and else `<F_0,Y>`.
    pub value: T,
    /// The size of the objective.
    pub size: f64,
    /// The distance from `value` to the primal objective, and the complementarity if that is more, over `size`.
    pub gap: f64,
    /// `<X,Y>` over `size`.
    pub complementarity: f64,
    /// How far the residuals move the two objectives from differing by `<X,Y>`, over `size`.
    pub drift: f64,
    pub primal_infeasibility: f64,
    pub dual_infeasibility: f64,
    /// `Y` shows that every feasible `x` is this many times larger than the data suggest.
    pub forced_x: f64,
    /// `x` shows the same of every feasible `Y`.
    pub forced_y: f64,
    /// The goal asks for the integer alone, and this iterate settles it. Or it shows that there is no code.
    pub is_enough: bool,
}

impl<T: Real> Measures<T> {
    pub fn save(&self, snapshot: &mut Snapshot) {
        snapshot.put(self.value);
        snapshot.0.extend([self.size, self.gap, self.complementarity, self.drift]);
        snapshot.0.extend([self.primal_infeasibility, self.dual_infeasibility, self.forced_x, self.forced_y]);
    }

    pub(super) fn restore(saved: &mut Reader) -> Option<Self> {
        Some(Self {
            value: saved.take()?,
            size: saved.take()?,
            gap: saved.take()?,
            complementarity: saved.take()?,
            drift: saved.take()?,
            primal_infeasibility: saved.take()?,
            dual_infeasibility: saved.take()?,
            forced_x: saved.take()?,
            forced_y: saved.take()?,
            is_enough: false,
        })
    }
}

/// The sizes of the data, against which residuals are measured.
pub struct Norms<'a> {
    goal: Option<&'a ProofGoal>,
    constant_size: f64,
    cost_size: f64,
    matrix_sizes: Vec<f64>,
    /// `(variable, row, a)` for each linear row `a x >= 0` with `a > 0`.
    signs: Vec<(usize, usize, f64)>,
}

impl<'a> Norms<'a> {
    pub fn new<T: Real>(program: &Program<T>, goal: Option<&'a ProofGoal>) -> Self {
        let or_one = |size: f64| if size > 0.0 { size } else { 1.0 };
        let matrix_sizes: Vec<_> = program.matrix_sizes().into_iter().map(or_one).collect();
        let cost_size = or_one(largest(program.costs.iter().zip(&matrix_sizes).map(|(c, size)| c.to_f64() / size)));
        let sign = |(row, constant): (usize, &T)| match program.by_linear_row.row(row) {
            [term] if constant.to_f64() == 0.0 && term.value.to_f64() > 0.0 => {
                Some((term.index(), row, term.value.to_f64()))
            }
            _ => None,
        };
        let signs = program.constant.linear.iter().enumerate().filter_map(sign).collect();
        Self { goal, constant_size: or_one(program.constant.largest()), cost_size, matrix_sizes, signs }
    }

    pub fn measure<T: Real>(&self, program: &Program<T>, point: &Iterate<T>, residuals: &Residuals<T>) -> Measures<T> {
        let offset = T::from(self.goal.map_or(0.0, |goal| goal.offset));
        let primal = scalars::dot_slices(&program.costs, &point.x);
        let dual = program.constant.dot(&point.dual);
        let value = offset + dual - self.correction(&residuals.dual, &point.dual.linear).into();
        let size = largest([(offset + primal).to_f64(), (offset + dual).to_f64(), SMALLEST_OBJECTIVE]);
        let primal_residual = residuals.primal.largest();
        let traces = residuals.dual.iter().zip(&program.costs).map(|(&error, &cost)| error + cost);
        let counting = self.goal.and_then(|goal| goal.counting);
        let is_settled = primal_residual < FEASIBLE * self.constant_size
            && counting.is_some_and(|counting| counting.suffice(value.to_f64(), (offset + primal).to_f64()));
        Measures {
            is_enough: is_settled || self.goal.and_then(|goal| goal.absurd).is_some_and(|limit| value.to_f64() > limit),
            value,
            size,
            gap: largest([(offset + primal - value).to_f64(), residuals.complementarity]) / size,
            complementarity: residuals.complementarity / size,
            drift: ((primal - dual).to_f64() - residuals.complementarity).abs() / size,
            primal_infeasibility: primal_residual / self.constant_size,
            dual_infeasibility: self.largest_per_matrix(residuals.dual.iter().copied()) / self.cost_size,
            forced_x: dual.to_f64() / (self.constant_size * self.largest_per_matrix(traces)),
            forced_y: -primal.to_f64() / (self.cost_size * (self.constant_size + primal_residual)),
        }
    }

    /// What a proof loses to the dual residual. It drops the multipliers of `x >= 0`, which absorb small errors.
    fn correction<T: Real>(&self, residual: &[T], multipliers: &[T]) -> f64 {
        let mut errors: Vec<_> = residual.iter().map(|error| error.to_f64()).collect();
        self.signs.iter().for_each(|&(variable, row, a)| errors[variable] -= a * multipliers[row].to_f64());
        let limits = self.goal.map_or(&[][..], |goal| &goal.limits);
        let loss = |(error, &(lower, upper)): (f64, _)| error * if error > 0.0 { upper } else { lower };
        errors.into_iter().zip(limits).filter(|(error, _)| *error != 0.0).map(loss).sum()
    }

    fn largest_per_matrix<T: Real>(&self, values: impl Iterator<Item = T>) -> f64 {
        largest(values.zip(&self.matrix_sizes).map(|(value, size)| value.to_f64() / size))
    }
}

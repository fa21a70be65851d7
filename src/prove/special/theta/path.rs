//! Mehrotra's predictor and corrector in `f64`, from a feasible start. Every iterate is feasible on both sides.

use super::edges::Edges;
use crate::solver::Status;
use crate::solver::linear::{Matrix, Triangle};
use crate::system::{Deadline, Error, Task};

/// The relative gap to reach. `f64` seldom gets much further.
const GAP: f64 = 1e-10;
/// Under this gap the integer is settled, and a step that gains little shows that `f64` is spent.
const SUFFICIENT_GAP: f64 = 1e-7;
/// A step gains little if it leaves this part of the gap.
const LITTLE_GAIN: f64 = 0.7;
/// Several times what any graph has needed.
const MAX_ITERATIONS: usize = 100;
/// The part of the way to the cone's boundary that a step may go.
const STEP_FRACTION: f64 = 0.95;
/// The boundary is located to this part of its distance. A finer search costs more than it saves in steps.
const STEP_TOLERANCE: f64 = 0.07;
/// A shorter step is not worth taking.
const SHORTEST_STEP: f64 = 1e-3;

/// Where the path ends.
pub(super) struct End {
    pub t: f64,
    /// The `R` with `R^T R = Z`.
    pub factor: Matrix<f64>,
    pub primal: f64,
    pub status: Status,
    pub iterations: usize,
}

struct Point {
    x: Matrix<f64>,
    y: Vec<f64>,
    z: Matrix<f64>,
    /// The inverse of `z`.
    w: Matrix<f64>,
}

pub(super) fn follow(edges: &Edges, task: &Task) -> Result<End, Error> {
    let broken = || Error::Failed("the solver's matrix is not positive definite".to_owned());
    let mut point = Point::start(edges).ok_or_else(broken)?;
    let (mut gap, mut iterations) = (point.gap(), 0);
    while gap > GAP && iterations < MAX_ITERATIONS {
        let Some(next) = point.step(edges, task.deadline)? else { break };
        let before = std::mem::replace(&mut gap, next.gap());
        (point, iterations) = (next, iterations + 1);
        task.iteration(iterations, gap);
        if gap < SUFFICIENT_GAP && gap > LITTLE_GAIN * before {
            break;
        }
    }
    let status = match gap {
        ..=GAP => Status::Solved,
        ..=SUFFICIENT_GAP => Status::AlmostSolved,
        _ => Status::Stalled,
    };
    let (t, factor) = (point.y[0], point.z.cholesky(0.0).ok_or_else(broken)?);
    Ok(End { t, factor, primal: t * (1.0 - gap), status, iterations })
}

impl Point {
    fn new(edges: &Edges, x: Matrix<f64>, y: Vec<f64>) -> Option<Self> {
        let z = edges.matrix(&y, -1.0);
        Some(Self { w: z.inverse_root()?.lower_gram(), x, y, z })
    }

    /// `J` has the largest eigenvalue `n`, so `t = 2 n` is well inside.
    fn start(edges: &Edges) -> Option<Self> {
        let (n, mut y) = (edges.order as f64, vec![0.0; edges.variables()]);
        y[0] = 2.0 * n;
        Self::new(edges, Matrix::from_fn(edges.order, |u, v| if u == v { 1.0 / n } else { 0.0 }), y)
    }

    /// `t - <J,X>`, relative to `t`.
    fn gap(&self) -> f64 {
        self.x.dot(&self.z) / self.y[0]
    }

    /// `None` if no step can be taken.
    fn step(&self, edges: &Edges, deadline: Deadline) -> Result<Option<Self>, Error> {
        let Self { x, y, z, w } = self;
        let mut schur = edges.schur(x, w);
        schur.factor(deadline)?;
        // Newton's step towards `Z X = target`, and how far each side can follow it.
        let newton = |target: &Matrix<f64>| {
            let mut right = edges.measure_product(w, &target.transposed());
            right[0] -= 1.0;
            let dy = schur.solve(&right);
            let mut dx = w.times(&moved(target, -1.0, &edges.times(&dy, x))).symmetrized();
            dx.add_scaled(-1.0, x);
            edges.project(&mut dx);
            let dz = edges.matrix(&dy, 0.0);
            Ok::<_, Error>((step_length(x, &dx, deadline)?, step_length(z, &dz, deadline)?, dx, dy, dz))
        };

        let (primal, dual, dx, dy, dz) = newton(&Matrix::zeros(edges.order))?;
        let (gap, predicted) = (x.dot(z), moved(x, primal, &dx).dot(&moved(z, dual, &dz)));
        let centre = (predicted / gap).powi(2).min(1.0) * gap / edges.order as f64;
        let centre = Matrix::from_fn(edges.order, |u, v| if u == v { centre } else { 0.0 });
        let (primal, dual, dx, dy, _) = newton(&moved(&centre, -1.0, &edges.times(&dy, &dx)))?;

        let y: Vec<_> = y.iter().zip(dy).map(|(y, dy)| y + dual * dy).collect();
        let next = (primal.max(dual) > 0.0).then(|| Self::new(edges, moved(x, primal, &dx), y));
        Ok(next.flatten().filter(|next| next.gap() > 0.0))
    }
}

fn moved(from: &Matrix<f64>, length: f64, direction: &Matrix<f64>) -> Matrix<f64> {
    let mut sum = from.clone();
    sum.add_scaled(length, direction);
    sum
}

/// A step of at most 1 that stays clear of the cone's boundary, by bisection.
fn step_length(from: &Matrix<f64>, direction: &Matrix<f64>, deadline: Deadline) -> Result<f64, Error> {
    let (mut inside, mut outside, mut step) = (0.0, 1.0, 1.0);
    while outside - inside > STEP_TOLERANCE * outside && outside > SHORTEST_STEP {
        let length = step / STEP_FRACTION;
        let mut trial = Triangle::from_fn(from.size(), |i, j| from.get(j, i) + length * direction.get(j, i));
        trial.factor(deadline)?;
        *(if trial.dependent_columns() == 0 { &mut inside } else { &mut outside }) = step;
        step = (inside + outside) / 2.0;
    }
    Ok(inside)
}

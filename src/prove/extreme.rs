//! How far the solver can push one `A_i` among the points of a model's size. Nothing here is proven.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::build::with_program;
use super::cost;
use super::scaling::{Recipe, Scaled};
use crate::exact::kernel::Form;
use crate::exact::model::{Built, Model};
use crate::solver::{Job, Options, Solver};
use crate::system::{Error, Task};

/// A miss of one word in the size is charged as this many times `M` in `A_i`. So `A_i` gains far less than `2/M` by it.
const PENALTY: u32 = 4096;
/// The part of `1/M` to which `A_i` is wanted.
const ACCURACY: f64 = 0.01;

/// The distance distribution at a point where `A_distance` is greatest, or least. It is empty if the solver finds none.
pub(crate) fn extreme(
    model: &Model,
    distance: usize,
    is_greatest: bool,
    task: &Task,
) -> Result<Vec<(usize, f64)>, Error> {
    with_program(model, cost::bytes_to_prove(model, Solver::Builtin), task, |built| {
        let (Some(size), Some((objective, unit))) = (model.size(), pushing(built, distance, is_greatest)) else {
            return Ok(vec![]);
        };
        // In these units the objective is about `A_i`, in sizes of the code.
        let log = (unit * &size.words).bits() as i64;
        let scaled = Scaled::new(built, Recipe::standard(model));
        let (mut goal, words) = (scaled.goal(0.0), size.words.to_f64().unwrap_or(f64::MAX));
        let largest = f64::from(PENALTY) * words * words;
        // Only x is wanted, so the residuals of Y cost nothing.
        (goal.gap, goal.offset, goal.limits, goal.absurd) = (ACCURACY / (words * words * largest), 0.0, vec![], None);
        let scaled = scaled.minimising(&objective, log);
        let x = Options::default().solve(Job { sdp: &scaled, goal: Some(&goal), task })?.solution.x;
        let count = |form: &Form| scaled.evaluate(form, &x).to_f64().unwrap_or(f64::NAN);
        let distances = &built.program().distances;
        let means: Vec<_> = distances.iter().map(|(i, form)| (*i, count(form) / count(&distances[0].1))).collect();
        Ok(if means.iter().all(|(_, mean)| mean.is_finite()) { means } else { vec![] })
    })
}

/// The penalty on the size, less or plus `A_distance`, and the unit in which that is measured.
fn pushing(built: &Built, distance: usize, is_greatest: bool) -> Option<(Form, BigInt)> {
    let (words, moments, distances) = (&built.model().size()?.words, built.moments()?, &built.program().distances);
    let miss = &moments.square - &moments.size.times(&(words * 2));
    let pairs = &distances.iter().find(|(i, _)| *i == distance)?.1;
    // A single word counts 1, or else the code's density.
    let (factor, unit) = match moments.size.terms.iter().next().filter(|_| !distances[0].1.terms.is_empty()) {
        Some((_, space)) => (space, words.clone()),
        None => (BigInt::from(1), BigInt::from(1)),
    };
    let pushed = pairs.times(&if is_greatest { -factor } else { factor });
    Some((miss.times(&(&unit * words * PENALTY)) + &pushed, unit))
}

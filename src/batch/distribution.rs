//! Proves a range for each `A_i` of the codes of one size.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::request::restricted;
use super::store::{BatchOptions, Store};
use crate::exact::error::{InputError, require};
use crate::exact::kernel::Program;
use crate::exact::model::{Assumption, Model};
use crate::exact::problem::Problem;
use crate::exact::programs::Method;
use crate::prove::extreme::extreme;
use crate::prove::{Accuracy, Outcome, Proof, cost, prove_resuming};
use crate::search::range::{Side, mean, narrow};
use crate::search::{linear_model, strengthened};
use crate::solver::Options;
use crate::system::{Error, Monitor, Task};

/// Unless it is named, a semidefinite program is used only if one solution costs at most this.
const DEAREST_DEFAULT: u64 = cost::SECOND / 2;

/// As an assumption, it makes a program speak of the code as it is named, and changes nothing else.
const TRUISM: &str = "A_0 = 1";

/// How [`distribution`] works. Start from the default and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DistributionOptions {
    /// The program that follows the linear one. By default that is the family's usual one, if it is quick.
    pub method: Option<Method>,
    /// What the codes must meet, in terms of their distance distribution.
    pub assumptions: Vec<Assumption>,
    /// The solver, the time for the whole work, and the folder for the certificates.
    pub batch: BatchOptions,
}

/// What is proven of the distance distribution of every code of one size.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Distribution {
    /// One for each distance that two words of the space can have. There are none if there is no such code.
    pub ranges: Vec<DistanceRange>,
    /// The proof that there is no such code.
    pub refutation: Option<Outcome>,
    /// A distribution that the solver found for this size. It is not proven, and need not be that of a code.
    pub unproven: Vec<(usize, f64)>,
    /// False if the time ran out, so that a range may be wider than the programs prove.
    pub is_complete: bool,
}

/// `lower <= A_distance <= upper`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DistanceRange {
    /// The distance.
    pub distance: usize,
    /// The lower end.
    pub lower: BigRational,
    /// The upper end.
    pub upper: BigRational,
    /// The proof that no such code is below the lower end. An end that holds by definition has none.
    pub lower_proof: Option<Outcome>,
    /// The same for the upper end.
    pub upper_proof: Option<Outcome>,
}

/// The lower and the upper end of one range, as counts of pairs.
type Ends = [(BigInt, Option<Proof>); 2];

/// Proves a range for each `A_i` of the problem's codes that have exactly `size` words. The checker has read each proof.
pub fn distribution(
    problem: &Problem,
    size: &BigInt,
    options: &DistributionOptions,
    monitor: &Monitor,
) -> Result<Distribution, Error> {
    let (models, store) = (models(problem, size, options)?, Store::open(&options.batch, monitor)?);
    let task = monitor.start(format_args!("{problem} distribution"), options.batch.solving.timeout);
    let mut work = Work { size, options: &options.batch.solving, task: &task, points: vec![] };
    let (mut ranges, mut unproven) = (by_definition(&models[0], size)?, vec![]);
    for model in models.iter().take_while(|_| !task.deadline.has_passed()) {
        let Some(proof) = work.solve(model)? else { continue };
        if excludes(&proof) {
            let plain = without_truism(model, size)?;
            let unconditional = if plain == *model { None } else { work.solve(&plain)?.filter(excludes) };
            let refutation = Some(store.keep_program(unconditional.unwrap_or(proof)));
            return Ok(Distribution { ranges: vec![], refutation, unproven: vec![], is_complete: true });
        }
        unproven = proof.rounded.distances;
        work.points = vec![unproven.clone()];
        for (distance, ends) in &mut ranges {
            work.narrow(model, *distance, ends)?;
        }
    }
    let range = |(distance, ends): (usize, Ends)| {
        let [(lower, lower_proof), (upper, upper_proof)] =
            ends.map(|(pairs, proof)| (mean(&pairs, size), proof.map(|proof| store.keep_program(proof))));
        DistanceRange { distance, lower, upper, lower_proof, upper_proof }
    };
    let one = BigRational::from(BigInt::from(1));
    let own = DistanceRange { distance: 0, lower: one.clone(), upper: one, lower_proof: None, upper_proof: None };
    let (ranges, is_complete) =
        ([own].into_iter().chain(ranges.into_iter().map(range)).collect(), !task.deadline.has_passed());
    Ok(Distribution { ranges, refutation: None, unproven, is_complete })
}

/// The linear program and the stronger one, for the named code of this size. There is at least one.
fn models(problem: &Problem, size: &BigInt, options: &DistributionOptions) -> Result<Vec<Model>, Error> {
    require!(problem.greatest_distance().is_some(), "{problem} has no distance distribution");
    require!(
        !options.assumptions.iter().any(Assumption::is_on_variables),
        "a variable belongs to one program; write the assumption with A_i and B_i"
    );
    let sized = |model: Model| {
        let model = restricted(strengthened(&model), Some(size), &options.assumptions)?;
        if model.assumes_distances() { Ok(model) } else { model.assuming(TRUISM.parse()?) }
    };
    let linear = linear_model(problem).map(sized).transpose()?;
    let stronger = match (options.method, &linear) {
        (Some(method), _) => Some(sized(Model::new(problem.clone(), method)?)?),
        (None, None) => Some(sized(Model::new(problem.clone(), Method::default_for(problem))?)?),
        (None, Some(_)) => Model::new(problem.clone(), Method::default_for(problem))
            .and_then(sized)
            .ok()
            .filter(|model| cost::if_below(model, DEAREST_DEFAULT).is_some()),
    };
    Ok(linear.into_iter().chain(stronger).dedup().collect())
}

/// For each positive distance: no pair at least, and at most all pairs, or none if the program has no such distance.
fn by_definition(model: &Model, size: &BigInt) -> Result<Vec<(usize, Ends)>, Error> {
    let built = model.build_into(Program::new(&|_| false))?;
    let occurs = |distance| built.program().distances.iter().any(|(i, pairs)| *i == distance && !pairs.is_zero());
    let most = |distance| if occurs(distance) { size * (size - 1u8) / 2u8 } else { BigInt::ZERO };
    let distances = 1..=model.problem().greatest_distance().unwrap_or(0);
    Ok(distances.map(|distance| (distance, [(BigInt::ZERO, None), (most(distance), None)])).collect())
}

fn excludes(proof: &Proof) -> bool {
    proof.certificate().model().size().is_some_and(|size| size.is_excluded_by(proof.bound()))
}

struct Work<'a> {
    size: &'a BigInt,
    options: &'a Options,
    task: &'a Task<'a>,
    /// Distributions that the present program allows. No end can pass them.
    points: Vec<Vec<(usize, f64)>>,
}

impl Work<'_> {
    /// `None` once the time has run out.
    fn solve(&self, model: &Model) -> Result<Option<Proof>, Error> {
        let solve = || {
            let options = Options { timeout: Some(self.task.deadline.time_left()), ..self.options.clone() };
            prove_resuming(model, &options, Accuracy::Integer, None, self.task.monitor)
        };
        self.in_time(solve)
    }

    fn in_time<T>(&self, work: impl FnOnce() -> Result<T, Error>) -> Result<Option<T>, Error> {
        let result = (!self.task.deadline.has_passed()).then(work).transpose();
        self.task.monitor.check()?;
        result.or_else(|error| if self.task.deadline.has_passed() { Ok(None) } else { Err(error) })
    }

    fn narrow(&mut self, model: &Model, distance: usize, ends: &mut Ends) -> Result<(), Error> {
        for is_upper in [true, false] {
            let (side, own) = (Side { distance, is_upper }, usize::from(is_upper));
            let (proven, limit) = (ends[own].0.clone(), ends[1 - own].0.clone());
            let is_reached = |guess: &BigInt| if is_upper { *guess >= proven } else { *guess <= proven };
            // The linear program is solved so quickly that it needs no guess.
            let needs_guess = !model.is_linear() && proven != limit;
            if needs_guess && !self.furthest(side).is_some_and(|guess| is_reached(&guess)) {
                let point = self.in_time(|| extreme(model, distance, is_upper, self.task))?;
                self.points.extend(point);
            }
            let proves = |pairs: &BigInt| {
                let model = without_truism(model, self.size)?.assuming(side.beyond(pairs, self.size)?)?;
                Ok::<_, Error>(self.solve(&model)?.filter(excludes))
            };
            let guess = self.furthest(side).filter(|_| needs_guess);
            if let Some((pairs, proof)) = narrow(&proven, &limit, guess, proves)? {
                ends[own] = (pairs, Some(proof));
            }
        }
        Ok(())
    }

    fn furthest(&self, side: Side) -> Option<BigInt> {
        let words = self.size.to_f64()?;
        let means = self.points.iter().flatten().filter(|(i, _)| *i == side.distance);
        let reached = means.filter_map(|&(_, mean)| side.reached(mean, words));
        if side.is_upper { reached.max() } else { reached.min() }
    }
}

/// A certificate should state no condition that says nothing.
fn without_truism(model: &Model, size: &BigInt) -> Result<Model, InputError> {
    let plain = strengthened(&Model::new(model.problem().clone(), model.method())?);
    let own = model.assumptions().iter().filter(|own| own.to_string() != TRUISM).cloned().collect_vec();
    restricted(plain, Some(size), &own)
}

//! From an approximate dual to a certificate. A mistake here can weaken a bound but never falsify one.

mod factor;
mod ray;
mod repair;
mod trim;
mod wide;

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};
pub(crate) use trim::Accuracy;

use crate::exact::certificate::{Bound, Certificate, Dyadic, Lagrangian, MatrixMultiplier, Multipliers, Rejection};
use crate::exact::kernel::Label;
use crate::exact::model::Built;
use crate::prove::scaling::{Line, Scaled};
use crate::prove::tolerance::no_miss;
use crate::sdpa::{DualBlock, Point, Solution, Source};
use crate::solver::Solver;

/// A checked certificate, with what the solver's output says beyond it.
#[derive(Clone, Debug)]
pub(crate) struct Rounded {
    pub certificate: Certificate,
    pub bound: Bound,
    /// Whether the solver gave an `x`. If not, `dual` stands in for `primal`, and there are no `distances`.
    pub has_x: bool,
    /// The objective at the solver's `x`, as a code size. It is not proven.
    pub primal: BigRational,
    /// The objective at the solver's `Y` once that is positive semidefinite, as a code size. It is not proven.
    pub dual: BigRational,
    /// The distance distribution at the solver's `x`.
    pub distances: Vec<(usize, f64)>,
    /// The mean size at the solver's `x`, in a program that takes a size.
    pub mean_size: BigRational,
}

/// Multipliers of these widths are tried after double-double, as far as the solution has bits and the proof needs them.
/// A certificate's numbers have room for the last.
const WIDER_BITS: [i64; 3] = [200, 400, 800];
/// A solution with no more bits than this, 36 digits, comes from double-double at best.
const NARROW_BITS: u64 = 120;
/// A proof within `2^-CLOSE_BITS` of a word of the solver's primal value needs no more.
const CLOSE_BITS: usize = 40;

/// Makes the dual exactly positive semidefinite, names its parts, and has the checker read the certificate's text.
pub(crate) fn round(scaled: &Scaled, solution: Point, solver: Option<String>) -> Result<Rounded, Rejection> {
    let mut best = round_to(scaled, solution, &solver, factor::BITS, Accuracy::Optimum)?;
    // The built-in solver's numbers are sums of two doubles, whose length says nothing of their accuracy.
    let numbers = solution.y.iter().flat_map(DualBlock::upper_triangle).map(|(_, _, value)| value.numer().bits());
    let given = if solver == Some(Solver::Builtin.to_string()) { 0 } else { numbers.max().unwrap_or(0) };
    let mut used = NARROW_BITS;
    for bits in WIDER_BITS {
        if given <= used
            || (best.bound.value() - &best.primal).abs() < BigRational::new(1.into(), BigInt::one() << CLOSE_BITS)
        {
            break;
        }
        let is_stronger = |wider: &Rounded| best.bound.relation().is_stronger(wider.bound.value(), best.bound.value());
        best = round_to(scaled, solution, &solver, bits, Accuracy::Optimum).ok().filter(is_stronger).unwrap_or(best);
        used = bits as u64;
    }
    Ok(best)
}

/// [`round`], for the built-in solver's answer in double-double, or in quad-double if `is_wide`.
pub(crate) fn round_builtin(
    scaled: &Scaled,
    solution: &Solution,
    is_wide: bool,
    accuracy: Accuracy,
) -> Result<Rounded, Rejection> {
    let bits = if is_wide { WIDER_BITS[0] } else { factor::BITS };
    round_to(scaled, solution.point(), &Some(Solver::Builtin.to_string()), bits, accuracy)
}

fn round_to(
    scaled: &Scaled,
    solution: Point,
    solver: &Option<String>,
    bits: i64,
    accuracy: Accuracy,
) -> Result<Rounded, Rejection> {
    let (built, objective) = (scaled.built, scaled.built.objective());
    let primal = solution.x.map(|x| root(scaled.evaluate(&objective.form, x), objective.degree));
    let is_idle = accuracy == Accuracy::Integer && primal.as_ref().is_some_and(|primal| has_its_size(built, primal));
    let mut multipliers = if is_idle { Multipliers::default() } else { multipliers(scaled, solution, bits)? };
    let sum = Lagrangian::new(built, &multipliers)?;
    let dual = root(sum.to_rational(sum.constant().abs()), objective.degree);
    let mut bound = sum.bound();
    if let Some(repaired) = repair::repair(built, &multipliers, &sum, bits) {
        let other = Lagrangian::new(built, &repaired)?.bound();
        if bound.relation().is_stronger(other.value(), bound.value()) {
            (multipliers, bound) = (repaired, other);
        }
    }
    if let Some(refutation) = ray::refutation(built, &multipliers, &bound) {
        (multipliers, bound) = refutation;
    }
    if built.model().size().is_some_and(|size| !size.is_excluded_by(&bound)) {
        multipliers = Multipliers::default();
    }
    let primal = primal.unwrap_or_else(|| dual.clone());
    let check = |multipliers| certify(built, bound.integer().clone(), solver.clone(), multipliers);
    let allowance = trim::Allowance::new(&bound, &primal, accuracy);
    let mut cuts = allowance.widths(bits as u64).filter_map(|width| check(trim::cut(&multipliers, width)).ok());
    let (certificate, bound) =
        cuts.find(|(_, cut)| allowance.covers(cut)).map_or_else(|| check(multipliers.clone()), Ok)?;

    let Some(x) = solution.x else {
        let (distances, mean_size) = Default::default();
        return Ok(Rounded { certificate, bound, has_x: false, primal, dual, distances, mean_size });
    };
    let pairs = built.program().distances.iter().filter(|(_, form)| !form.is_zero());
    let pairs: Vec<_> = pairs.map(|(i, form)| (*i, scaled.evaluate(form, x).to_f64().unwrap_or(f64::NAN))).collect();
    let distances = pairs.iter().map(|&(i, count)| (i, count / pairs[0].1)).collect();
    let mean_size = built.moments().map(|moments| scaled.evaluate(&moments.size, x)).unwrap_or_default();
    Ok(Rounded { certificate, bound, has_x: true, primal, dual, distances, mean_size })
}

/// Whether the solver has found a point of the size that the program was to exclude. No multipliers can do that then.
fn has_its_size(built: &Built, primal: &BigRational) -> bool {
    let size = built.model().size().filter(|_| built.moments().is_some());
    size.and_then(|size| (primal - &size.words).abs().to_f64()).is_some_and(|miss| miss < no_miss(built.model()))
}

/// The certificate, and the bound that the checker finds in its text.
pub(super) fn certify(
    built: &Built,
    claim: BigInt,
    solver: Option<String>,
    multipliers: Multipliers,
) -> Result<(Certificate, Bound), Rejection> {
    let certificate: Certificate =
        Certificate { model: built.model().clone(), claim, solver, multipliers }.to_string().parse()?;
    certificate.check_against(built).map(|bound| (certificate, bound))
}

fn root(value: BigRational, degree: u32) -> BigRational {
    const BITS: u32 = 128;
    Dyadic::new(((value.numer() << (degree * BITS)) / value.denom()).nth_root(degree), -i64::from(BITS)).into_rational()
}

fn square_root(y: &[Vec<BigRational>], bits: i64) -> Vec<Vec<Dyadic>> {
    if bits > factor::BITS {
        return wide::square_root(y, bits);
    }
    factor::square_root(y).into_iter().map(|vector| vector.into_iter().map(factor::dyadic).collect()).collect()
}

fn dyadic(value: &BigRational, bits: i64) -> Dyadic {
    if bits > factor::BITS { wide::dyadic(value, bits) } else { factor::dyadic(factor::in_range(value)) }
}

fn shifted(value: &Dyadic, log: i64) -> Dyadic {
    Dyadic::new(value.mantissa().clone(), value.exponent() + log)
}

/// Undoes the scaling. The multipliers of `x >= 0` are left out: the checker's correction does their work.
fn multipliers(scaled: &Scaled, solution: Point, bits: i64) -> Result<Multipliers, Rejection> {
    let (layout, program) = (&scaled.layout, scaled.built.program());
    let misfit = || Rejection("the solution does not have the program's sizes".to_owned());
    let Some((DualBlock::Diagonal(lines), blocks)) = solution.y.split_last() else { return Err(misfit()) };
    if solution.x.is_some_and(|x| x.len() != scaled.costs().len())
        || (blocks.len(), lines.len()) != (layout.blocks.len(), layout.lines.len())
    {
        return Err(misfit());
    }
    // By matrix: vectors, as the nonzero entries by their row's place.
    let mut vectors = BTreeMap::<usize, Vec<BTreeMap<usize, Dyadic>>>::new();
    let mut add_factor = |matrix: usize, places: &[(usize, i64)], y: &[Vec<BigRational>]| {
        for vector in square_root(y, bits) {
            let entries = places.iter().zip(vector);
            let entries = entries.map(|(&(r, log), entry)| (r, shifted(&entry, log + layout.objective_log / 2)));
            vectors.entry(matrix).or_default().push(entries.collect());
        }
    };
    for (block, y) in layout.blocks.iter().zip(blocks) {
        let size = block.rows.len();
        match y {
            DualBlock::Dense(y) if y.len() == size && y.iter().all(|row| row.len() == size) => {
                add_factor(block.matrix, &block.rows, y);
            }
            _ => return Err(misfit()),
        }
    }
    let mut rows = Vec::new();
    for (line, y) in layout.lines.iter().zip(lines).filter(|(_, y)| y.is_positive()) {
        match *line {
            Line::Row { row, log } => {
                rows.push((program.rows[row].name.clone(), shifted(&dyadic(y, bits), log + layout.objective_log)));
            }
            Line::Diagonal { matrix, row, log } => add_factor(matrix, &[(row, log)], &[vec![y.clone()]]),
            Line::Sign { .. } => {}
        }
    }
    rows.retain(|(_, multiplier)| !multiplier.is_zero());
    let matrices = vectors.into_iter().map(|(matrix, vectors)| {
        let matrix = &program.matrices[matrix];
        let used = (0..matrix.labels.len()).filter(|r| vectors.iter().any(|vector| vector.contains_key(r)));
        // In the order of the pivots the factor is triangular, which version 2 writes in half the space.
        let last_use =
            |r: &usize| vectors.iter().rposition(|vector| vector.get(r).is_some_and(|entry| !entry.is_zero()));
        let used = used.sorted_by_cached_key(|r| scaled.built.model().set_size().and_then(|_| last_use(r)));
        let (places, labels): (Vec<usize>, Vec<Label>) = used.map(|r| (r, matrix.labels[r].clone())).unzip();
        let spread = |mut vector: BTreeMap<_, _>| places.iter().map(|r| vector.remove(r).unwrap_or_default()).collect();
        MatrixMultiplier { name: matrix.name.clone(), labels, vectors: vectors.into_iter().map(spread).collect() }
    });
    Ok(Multipliers { rows, matrices: matrices.collect() })
}

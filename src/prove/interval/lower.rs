//! Looks for a lower end: tries the solver's Y, then repaired copies of it, each in every way that the checker takes.

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::float::{FloatProgram, to_decimal, to_float, untimed};
use super::limits::Limits;
use super::{Rows, refine};
use crate::exact::interval::certificate::{AssumedBox, Claim, Dual, Margin};
use crate::exact::interval::check::{self, margin};
use crate::sdpa::{DualBlock, Entry, Sdp, Solution};
use crate::solver::linear::{Triangle, dot_slices};

/// How far into the cone each repaired copy is lifted, relative to its diagonal.
const LIFTS: [f64; 5] = [1e-13, 1e-11, 1e-9, 1e-7, 1e-5];
/// The last resort, for a Y that is far from the equations.
const DEEP_LIFTS: [f64; 3] = [1e-6, 1e-3, 1e-1];
/// Just enough to outweigh the rounding of Y to `f64`.
const SLIGHTEST_LIFT: f64 = 1e-14;
/// A proof that gives up one of this many parts of the solver's own gap is not worth improving.
const GAP_PARTS: i32 = 4;

pub fn search(
    sdp: &Sdp,
    program: &FloatProgram,
    solution: &Solution,
    assumed: Option<&AssumedBox>,
    upper: Option<&BigRational>,
) -> Result<Claim<Dual>, String> {
    let claimed = check::objective_and_residuals(sdp, &solution.y).0;
    let cost = upper.cloned().unwrap_or_else(|| sdp.cost(&solution.x));
    let enough = (&claimed).min(&cost) - (&cost - &claimed).abs() / BigRational::from_integer(GAP_PARTS.into());
    reach(sdp, program, &solution.y, assumed, upper, enough)
}

/// The best lower end found near `given`. The search stops at one that is `enough`.
pub fn reach(
    sdp: &Sdp,
    program: &FloatProgram,
    given: &[DualBlock],
    assumed: Option<&AssumedBox>,
    upper: Option<&BigRational>,
    enough: BigRational,
) -> Result<Claim<Dual>, String> {
    let mut search = Search {
        sdp,
        assumed,
        upper,
        enough,
        limits: Limits::new(sdp),
        best: None,
        obstacle: None,
        box_is_false: false,
    };
    search.with_limits(given);
    search.with_margin(given);

    let (y, zero) = (program.split(given), forced_zero_rows(sdp));
    let mut converges = true;
    if !search.is_done() {
        let lifted = refine::lift(program, &y, &zero, SLIGHTEST_LIFT).and_then(|y| program.join(&y));
        lifted.inspect(|y| search.with_limits(y));
    }
    for lift in LIFTS {
        if search.is_done() {
            break;
        }
        let Some(lifted) = refine::lift(program, &y, &zero, lift) else { break };
        let (refined, converged) = refine::meet_equations(program, lifted);
        let Some(refined) = program.join(&refined) else { break };
        search.with_limits(&refined);
        // Lifting further only loses more, and does not cure steps that fail twice.
        if search.with_margin(&refined) || !converged && !converges {
            break;
        }
        converges = converged;
    }
    for lift in DEEP_LIFTS {
        if search.best.is_some() || search.obstacle.is_some() {
            break;
        }
        let refined =
            refine::lift(program, &y, &zero, lift).and_then(|y| refine::meet_equations_from_inside(program, y));
        if let Some(refined) = refined.and_then(|y| program.join(&y)) {
            search.with_margin(&refined);
        }
    }
    if search.box_is_false && search.best.is_none() {
        return Err("the box is false: a feasible x outside it costs less than any inside".to_owned());
    }
    let obstacle =
        search.obstacle.unwrap_or_else(|| "no PSD matrix near Y was found to meet the dual equations".into());
    search.best.ok_or_else(|| format!("{obstacle}, and the file does not limit every variable"))
}

struct Search<'a> {
    sdp: &'a Sdp,
    assumed: Option<&'a AssumedBox>,
    upper: Option<&'a BigRational>,
    enough: BigRational,
    limits: Limits,
    best: Option<Claim<Dual>>,
    /// Why projection could not even be tried.
    obstacle: Option<String>,
    box_is_false: bool,
}

impl Search<'_> {
    fn is_done(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.value >= self.enough)
    }

    /// Tells whether the checker takes it. A false box can put it above the upper end; then it is of no use.
    fn offer(&mut self, y: &[DualBlock], margin: Margin) -> bool {
        let witness = Dual { y: y.to_vec(), margin };
        let Ok(value) = check::lower_end(self.sdp, &witness, self.assumed) else { return false };
        if self.upper.is_some_and(|upper| value > *upper) {
            self.box_is_false = true;
            return true;
        }
        let is_better = self.best.as_ref().is_none_or(|best| value > best.value);
        let fits = || y.iter().flat_map(DualBlock::upper_triangle).all(|(_, _, value)| super::fits_certificate(value));
        if is_better && fits() {
            self.best = Some(Claim { value, witness });
        }
        true
    }

    fn with_limits(&mut self, y: &[DualBlock]) {
        if self.assumed.is_some() {
            self.offer(y, Margin::new());
        }
        if let Some(corrected) = self.limits.correct(y, &check::objective_and_residuals(self.sdp, y).1) {
            self.offer(&corrected, Margin::new());
        }
    }

    /// Tries a margin that is even, then one that follows Y's diagonal. Tells whether either was taken.
    fn with_margin(&mut self, y: &[DualBlock]) -> bool {
        let mut taken = false;
        for is_even in [true, false] {
            if self.is_done() || self.obstacle.is_some() {
                break;
            }
            let shape = margin_shape(y, is_even);
            match least_multiple(self.sdp, &shape, &check::objective_and_residuals(self.sdp, y).1) {
                Ok(Some(factor)) => {
                    taken |= self.offer(y, shape.into_iter().map(|(row, w)| (row, w * &factor)).collect())
                }
                Ok(None) => {}
                Err(obstacle) => self.obstacle = Some(obstacle),
            }
        }
        taken
    }
}

fn margin_shape(y: &[DualBlock], is_even: bool) -> Margin {
    let rows = (0..).zip(y).flat_map(|(number, block)| (0..block.shape().size()).map(move |row| (number, block, row)));
    let weight = |(number, block, row): (u32, &DualBlock, usize)| {
        let diagonal = Some(block.get(row, row)).filter(|value| value.is_positive())?;
        let weight = if is_even { BigRational::one() } else { two_digits(to_float(diagonal))? };
        Some(((number, row as u32), weight))
    };
    rows.filter_map(weight).collect()
}

/// About the least `t` for which the margin `t shape` covers the residuals: `t^2 = k e^T G^-1 e` on the worst group.
fn least_multiple(sdp: &Sdp, shape: &Margin, residuals: &[BigRational]) -> Result<Option<BigRational>, String> {
    /// Covers the rounding here, and that to two digits.
    const SAFETY: f64 = 1.5;
    /// Its square is still a normal number.
    const SMALLEST: f64 = 1e-140;
    let groups = margin::gram(sdp, shape)?.groups;
    let demand = |group: &margin::Group| {
        let mut gram = Triangle::from_fn(group.variables.len(), |i, j| to_float(&group.matrix[j][i]));
        let residuals: Vec<f64> = group.variables.iter().map(|&variable| to_float(&residuals[variable])).collect();
        untimed(|deadline| gram.factor(deadline))
            .map_or(f64::INFINITY, |()| dot_slices(&residuals, &gram.solve(&residuals)))
    };
    let worst = groups.iter().map(demand).fold(0.0, f64::max);
    Ok(two_digits((SAFETY * (groups.len() as f64 * worst).sqrt()).max(SMALLEST)))
}

fn two_digits(value: f64) -> Option<BigRational> {
    to_decimal(format!("{value:.1e}").parse().ok()?)
}

/// Rows in which every feasible Y is zero, because an equation says that a positive sum of diagonal entries is 0.
fn forced_zero_rows(sdp: &Sdp) -> Rows {
    const MAX_ROUNDS: usize = 50;
    let is_free_of_cost =
        |entries: &&[Entry]| entries[0].matrix > 0 && sdp.costs[entries[0].matrix as usize - 1].is_zero();
    let mut zero = Rows::new();
    for _ in 0..MAX_ROUNDS {
        let known = zero.len();
        for equation in sdp.entries.chunk_by(|a, b| a.matrix == b.matrix).filter(is_free_of_cost) {
            let is_live =
                |entry: &&Entry| ![entry.row, entry.column].iter().any(|&row| zero.contains(&(entry.block, row)));
            let live: Vec<&Entry> = equation.iter().filter(is_live).collect();
            if live
                .iter()
                .all(|entry| entry.row == entry.column && entry.value.is_positive() == live[0].value.is_positive())
            {
                zero.extend(live.iter().map(|entry| (entry.block, entry.row)));
            }
        }
        if zero.len() == known {
            break;
        }
    }
    zero
}

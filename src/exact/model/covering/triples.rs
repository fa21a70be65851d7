//! The covering program on triples of words.

use rayon::prelude::*;

use super::counting::{TripleWeights, weights_on_spheres};
use super::pairs::mean_surplus;
use super::{Coefficients, Space};
use crate::exact::algebra::Triple;
use crate::exact::model::element::Element;
use crate::exact::model::{Form, Program, bose_mesner};

/// Minimise `q^n x_0` with `M'` PSD, `M''` PSD with its border, the limits that three events put on each other, and
/// each inequality at `v` in the four cases of whether the zero word and `u` are in the code.
pub(in crate::exact::model) fn triples(space: Space, inequalities: &[&Coefficients]) -> Program {
    let (mut program, x) = without_inequalities(space);
    for (inequality, m) in inequalities.iter().zip(1..) {
        require_cases(&mut program, space, &x, inequality, m);
    }
    program.objective = x.pair(0).times(&space.algebra.order());
    program
}

pub(super) fn without_inequalities(space: Space) -> (Program, Element) {
    let mut program = Program::new();
    let x = Element::by_class(space.algebra, Triple::canonical, |triple| {
        program.variable(format!("x({triple})"), triple.words())
    });
    for triple in space.algebra.triples() {
        program.require_nonnegative(format!("pair({triple})"), x.pair(triple.i) - &x[triple]);
        let neither = x.pair(0) - x.pair(triple.i) - x.pair(triple.j) + &x[triple];
        program.require_nonnegative(format!("neither({triple})"), neither);
    }
    x.require_psd(&mut program, "M'");
    x.complement().require_bordered_psd(&mut program, "M''", Form::one() - x.pair(0), |_| true);
    bose_mesner::record_distances(&mut program, space.algebra, &x.pairs());
    (program, x)
}

/// Adds the four cases for inequality number `m`. With `s(v)` its left side less `beta`, returns the first: the mean
/// of `s(v)` times the indicator that 0 and `u` are in the code, by the type of `u, v`.
pub(super) fn require_cases(
    program: &mut Program,
    space: Space,
    x: &Element,
    inequality: &Coefficients,
    m: usize,
) -> Element {
    let Coefficients { lambda, beta } = inequality;
    let weights = TripleWeights::new(space, lambda);
    let triples: Vec<_> = space.algebra.triples().collect();
    let with_both = triples.par_iter().map(|&triple| {
        let left = Form::combination(weights.around(triple).into_iter().map(|(other, weight)| (weight, &x[other])));
        (triple, left - &x.pair(triple.i).times(beta))
    });
    let with_both = Element::from_coefficients(space.algebra, with_both.collect());
    // The mean of s(v) times the indicator of one word, at distance k from v; and the mean of s(v) itself.
    let with_one: Vec<_> = (0..=space.n)
        .map(|k| {
            let left = Form::combination((0..=space.n).map(|i| (weights_on_spheres(space, lambda, k, i), x.pair(i))));
            left - &x.pair(0).times(beta)
        })
        .collect();
    let always = mean_surplus(space, inequality, x.pair(0));

    for triple in triples {
        let (both, with_zero, with_u) = (&with_both[triple], &with_one[triple.j], &with_one[triple.third()]);
        program.require_nonnegative(format!("in-in({m};{triple})"), both.clone());
        program.require_nonnegative(format!("in-out({m};{triple})"), with_zero - both);
        program.require_nonnegative(format!("out-in({m};{triple})"), with_u - both);
        program.require_nonnegative(format!("out-out({m};{triple})"), both - with_zero - with_u + &always);
    }
    with_both
}

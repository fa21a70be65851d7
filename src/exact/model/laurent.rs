//! Laurent's strengthening of Schrijver's program.

use super::packing::Packing;
use super::{Form, Program};

/// Maximise `q^n x_0` with `0 <= x(i,j,t,p) <= x_i`, `M'` PSD, and `M''` PSD with its border and the corner `1 - x_0`.
/// A binary code of even weights is seen among the `2^(n-1)` even words alone.
pub(super) fn program(program: &mut Program, code: &Packing) {
    let x_0 = program.variable("x(0,0,0,0)".to_owned(), 1);
    let x = code.triples(program, &x_0, &1.into());
    let keep: fn(usize) -> bool = if code.even { |i| i % 2 == 0 } else { |_| true };
    x.complement().require_bordered_psd(program, "M''", Form::one() - &x_0, keep);
    let words = (0..=code.algebra.diameter()).filter(|&i| keep(i)).map(|i| code.algebra.sphere(i)).sum();
    program.record_moments(&words);
    program.objective = x_0.times(&words);
}

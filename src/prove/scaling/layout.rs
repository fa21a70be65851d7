//! Which constraints a solver sees, in what order and at what scale.

use std::collections::HashSet;

use num_traits::{Signed, Zero};

use super::Recipe;
use crate::exact::kernel::{Form, Matrix, Program};
use crate::exact::model::Built;
use crate::exact::programs::Method;

/// Each `log` is the base-2 logarithm of a scale factor.
pub(crate) struct Layout {
    /// A variable of the exact program is the solver's times this factor.
    pub variable_logs: Vec<i64>,
    /// The exact objective is the solver's times this factor. It is even, so that square roots stay exact.
    pub objective_log: i64,
    pub blocks: Vec<DenseBlock>,
    /// The entries of the one diagonal block, which comes last.
    pub lines: Vec<Line>,
}

/// A principal submatrix that shares no nonzero entry with the rest of its matrix.
pub(crate) struct DenseBlock {
    pub matrix: usize,
    /// The place of each row in the matrix, and the factor for that row and column.
    pub rows: Vec<(usize, i64)>,
}

pub(crate) enum Line {
    Row {
        row: usize,
        log: i64,
    },
    /// A block of size one.
    Diagonal {
        matrix: usize,
        row: usize,
        log: i64,
    },
    /// `x >= 0`.
    Sign {
        variable: usize,
    },
}

impl Layout {
    /// Leaves out zero rows, which would leave no interior, and linear constraints that repeat or always hold.
    pub fn new(built: &Built, recipe: Recipe) -> Self {
        let program = built.program();
        // Delsarte's program on sets has variables for three words, which come last and occur nowhere.
        let is_on_pairs = built.model().method() == Method::Delsarte && built.model().assumptions().is_empty();
        let used = &program.variables[..program.variables.partition_point(|x| !is_on_pairs || x.words <= 2)];
        let mut variable_logs: Vec<_> = used.iter().map(|x| recipe.variable_log(built.model(), x.words)).collect();
        let (mut blocks, mut lines, mut seen) = (vec![], vec![], HashSet::new());
        let size_log = |form: &Form| {
            let terms = form.terms.short_or_long().map(|(x, coefficient)| {
                let log =
                    coefficient.map_or_else(|long| long.bits() as i64 - 1, |short| short.unsigned_abs().ilog2().into());
                log + variable_logs[x]
            });
            terms.chain((!form.constant.is_zero()).then(|| form.constant.bits() as i64 - 1)).max().unwrap_or(0)
        };
        let mut is_needed = |form| !always_holds(program, form) && seen.insert(form);

        for (number, matrix) in program.matrices.iter().enumerate() {
            let row_log = |r: usize| -size_log(&matrix.lower[r][r]).div_euclid(2);
            for component in components(matrix) {
                match component[..] {
                    [row] if is_needed(&matrix.lower[row][row]) => {
                        lines.push(Line::Diagonal { matrix: number, row, log: row_log(row) });
                    }
                    [_] => {}
                    _ => blocks.push(DenseBlock {
                        matrix: number,
                        rows: component.iter().map(|&r| (r, row_log(r))).collect(),
                    }),
                }
            }
        }
        let rows = program.rows.iter().enumerate().filter(|(_, row)| is_needed(&row.form));
        lines.extend(rows.map(|(number, row)| Line::Row { row: number, log: -size_log(&row.form) }));
        let signed = used.iter().enumerate().filter(|(_, x)| x.lower.is_zero());
        lines.extend(signed.map(|(variable, _)| Line::Sign { variable }));
        // Solvers refuse a program with no variables, so it gets one that is best left at 0.
        if variable_logs.is_empty() {
            variable_logs.push(0);
            lines.push(Line::Sign { variable: 0 });
        }
        let degree =
            if built.model().size().is_some() && built.moments().is_some() { 2 } else { built.objective().degree };
        let objective_log = (recipe.size_log * i64::from(degree)).div_euclid(2) * 2;
        Self { variable_logs, objective_log, blocks, lines }
    }
}

fn always_holds(program: &Program, form: &Form) -> bool {
    !form.constant.is_negative()
        && form.terms.iter().all(|(x, coefficient)| coefficient.is_positive() && program.variables[x].lower.is_zero())
}

/// The classes of rows that nonzero entries connect, each in increasing order.
fn components(matrix: &Matrix) -> Vec<Vec<usize>> {
    let mut unplaced: Vec<_> = (0..matrix.labels.len()).collect();
    let mut components = Vec::new();
    while !unplaced.is_empty() {
        let mut component = vec![unplaced.remove(0)];
        let mut next = 0;
        while let Some(&r) = component.get(next) {
            component.extend(unplaced.extract_if(.., |&mut c| !matrix.lower[r.max(c)][r.min(c)].is_zero()));
            next += 1;
        }
        component.sort_unstable();
        components.push(component);
    }
    components
}

//! What the problems with forbidden distances share: a scheme, and the triples that a code may hold.

use super::element::Element;
use super::{Form, Program, bose_mesner};
use crate::exact::algebra::{Terwilliger, Triple};
use crate::exact::error::InputError;
use crate::exact::problem::Kind;

pub(crate) struct Packing {
    pub algebra: Terwilliger,
    forbidden: Vec<usize>,
    /// Whether the code may be taken to lie among the binary words of even weight.
    pub even: bool,
    /// Whether three distinct words on a line of `AG(n,3)` are forbidden.
    no_lines: bool,
}

impl Packing {
    pub fn new(kind: &Kind) -> Result<Self, InputError> {
        let plain = |algebra, forbidden| Self { algebra, forbidden, even: false, no_lines: false };
        Ok(match *kind {
            // A(n,2e-1) = A(n+1,2e), and for even d some largest code has even weights only.
            Kind::Packing { q: 2, n, d } => {
                let (n, d) = (n + d % 2, d + d % 2);
                let forbidden = (1..=n).filter(|&i| i < d || i % 2 == 1).collect();
                Self { even: true, ..plain(Terwilliger::hamming(2, n)?, forbidden) }
            }
            Kind::Packing { q, n, d } => plain(Terwilliger::hamming(q, n)?, (1..d.min(n + 1)).collect()),
            Kind::ConstantWeight { n, d, w } => {
                plain(Terwilliger::johnson(n, w)?, (1..=n).filter(|i| 2 * i < d).collect())
            }
            Kind::Avoid { q, n, ref distances } => plain(Terwilliger::hamming(q, n)?, distances.clone()),
            Kind::Cap { n } => Self { no_lines: true, ..plain(Terwilliger::hamming(3, n)?, vec![]) },
            Kind::Covering { .. } | Kind::StableSet { .. } | Kind::Mixed { .. } | Kind::Lee { .. } => {
                return Err(InputError("this problem has no Terwilliger algebra".to_owned()));
            }
        })
    }

    pub fn allows_distance(&self, i: usize) -> bool {
        !self.forbidden.contains(&i)
    }

    pub fn allows(&self, triple: Triple) -> bool {
        let Triple { i, j, t, p } = triple;
        let is_line = i > 0 && (j, t, p) == (i, i, 0);
        triple.distances().iter().all(|&distance| self.allows_distance(distance)) && !(self.no_lines && is_line)
    }

    /// `M'`, with `x_0` as given and one variable between 0 and `upper` for each other class of allowed triples.
    /// Requires `M'` to be positive semidefinite, and `x(i,j,t,p) <= x_i`.
    pub(super) fn triples(&self, program: &mut Program, x_0: &Form, upper: &num_bigint::BigInt) -> Element {
        let x = Element::by_class(self.algebra, Triple::canonical, |triple| match triple.words() {
            1 => x_0.clone(),
            words if self.allows(triple) => {
                program.variable_within(format!("x({triple})"), words, 0.into(), upper.clone())
            }
            _ => Form::ZERO,
        });
        for triple in self.algebra.triples() {
            program.require_nonnegative(format!("pair({triple})"), || x.pair(triple.i) - &x[triple]);
        }
        x.require_psd(program, "M'");
        bose_mesner::record_distances(program, self.algebra, &x.pairs());
        x
    }
}

//! The block diagonalisations, as lists of integers.

use std::collections::BTreeMap;

use codebounds::algebra::{self, Orbit, Reduction, Triple};
use num_bigint::BigInt;
use pyo3::prelude::*;

use crate::errors::{bad_input, raised};
use crate::session::Session;

type Type = (usize, usize, usize, usize);
/// A block's name, its rows' names, and for each row the entries up to the diagonal.
type Block<K> = (String, Vec<String>, Vec<Vec<Vec<(K, BigInt)>>>);

fn type_of(Triple { i, j, t, p }: Triple) -> Type {
    (i, j, t, p)
}

#[pyclass(frozen, module = "codebounds._native")]
pub struct Terwilliger(algebra::Terwilliger);

#[pymethods]
impl Terwilliger {
    #[staticmethod]
    fn hamming(q: usize, n: usize) -> PyResult<Self> {
        algebra::Terwilliger::hamming(q, n).map(Self).map_err(raised)
    }

    #[staticmethod]
    fn johnson(n: usize, w: usize) -> PyResult<Self> {
        algebra::Terwilliger::johnson(n, w).map(Self).map_err(raised)
    }

    fn triples(&self) -> Vec<(Type, BigInt)> {
        self.0.triples().map(|triple| (type_of(triple), self.0.count(triple))).collect()
    }

    /// For each block: its indices, its multiplicity, and its rows with their norms.
    fn shapes(&self) -> Vec<Shape> {
        let shape = |block: &algebra::Block| {
            (block.indices(), block.multiplicity(), block.rows().map(|i| (i, block.norm(i))).collect())
        };
        self.0.blocks().iter().map(shape).collect()
    }

    fn entry(&self, block: usize, i: usize, j: usize) -> Vec<(Type, BigInt)> {
        let terms = self.0.blocks().get(block).map(|block| block.entry(i, j)).unwrap_or_default();
        terms.into_iter().map(|(triple, factor)| (type_of(triple), factor)).collect()
    }
}

type Shape = ((usize, usize), BigInt, Vec<(usize, BigInt)>);

#[pyclass(frozen, module = "codebounds._native")]
pub struct WordSpace(algebra::WordSpace);

#[pymethods]
impl WordSpace {
    #[new]
    fn new(kind: &str, first: usize, second: usize, words: usize) -> PyResult<Self> {
        let space = match kind {
            "hamming" => algebra::WordSpace::hamming(first, second, words),
            "constant-weight" => algebra::WordSpace::constant_weight(first, second, words),
            "mixed" => algebra::WordSpace::mixed(first, second, words),
            _ => algebra::WordSpace::lee(first, second),
        };
        space.map(Self).map_err(raised)
    }

    /// For each kind of column, its class of coordinates and its least column.
    fn kinds(&self) -> Vec<(usize, Vec<usize>)> {
        self.0.columns(self.0.single()).map(|(class, column, _)| (class, column.to_vec())).collect()
    }

    fn orbits(&self, session: &Bound<Session>) -> PyResult<Vec<Vec<usize>>> {
        session.get().run(session.py(), |_| {
            let mut orbits = vec![];
            self.0.for_each_orbit(None, &mut |orbit| orbits.push(self.counts(orbit)));
            Ok(orbits)
        })
    }

    fn single(&self) -> Vec<usize> {
        self.counts(self.0.single())
    }

    fn size(&self, orbit: Vec<usize>) -> PyResult<BigInt> {
        Ok(self.0.size(self.orbit(&orbit, &[0])?))
    }

    fn distance(&self, orbit: Vec<usize>, i: usize, j: usize) -> PyResult<usize> {
        Ok(self.0.distance(self.orbit(&orbit, &[i, j])?, i, j))
    }

    fn select(&self, orbit: Vec<usize>, places: Vec<usize>) -> PyResult<Vec<usize>> {
        Ok(self.counts(self.0.select(self.orbit(&orbit, &places)?, &places)))
    }

    fn blocks(&self, session: &Bound<Session>, base: Option<Vec<usize>>) -> PyResult<Vec<Block<Vec<usize>>>> {
        let base = base.map(|base| self.orbit(&base, &[0])).transpose()?;
        session.get().run(session.py(), |monitor| {
            let reduction = Reduction::new(&self.0, base, Some)?;
            let entry = |terms: Vec<(BigInt, &Orbit)>| {
                let mut sums = BTreeMap::<Orbit, BigInt>::new();
                terms.into_iter().for_each(|(factor, orbit)| *sums.entry(*orbit).or_default() += factor);
                sums.retain(|_, factor| *factor != BigInt::ZERO);
                sums.into_iter().map(|(orbit, factor)| (self.counts(orbit), factor)).collect()
            };
            let block = |number| {
                let block = reduction.block(number, |_| true);
                let rows = (0..block.rows().len()).take_while(|_| !monitor.is_cancelled());
                let lower = rows.map(|r| reduction.row(&block, r).into_iter().map(entry).collect()).collect();
                (reduction.name(number), block.rows().iter().map(ToString::to_string).collect(), lower)
            };
            Ok((0..reduction.blocks()).map(block).collect())
        })
    }
}

impl WordSpace {
    fn counts(&self, orbit: Orbit) -> Vec<usize> {
        self.0.columns(orbit).map(|(.., count)| count).collect()
    }

    /// The orbit with these counts, if its lists have words at these places.
    fn orbit(&self, counts: &[usize], places: &[usize]) -> PyResult<Orbit> {
        let words = self.0.words();
        if !(1..=words).contains(&places.len()) || places.iter().any(|&place| place >= words) {
            return Err(raised(bad_input(format!("give 1 to {words} places, each from 0 to {}", words - 1))));
        }
        let orbit = self.0.orbit(counts);
        orbit.ok_or_else(|| raised(bad_input(format!("{counts:?} is no orbit of this space; `orbits()` lists them"))))
    }
}

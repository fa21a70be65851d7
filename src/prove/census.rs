//! Counts the variables and terms of a program on sets of words by a fixed sample, since listing them can take minutes.
//!
//! An entry of a matrix belongs to a list whose two *halves* are its row and its column. In the blocks, a list occurs in
//! about as many entries as there are lists with the same halves.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::exact::algebra::{Orbit, binomial};
use crate::exact::families::Kind;
use crate::exact::model::Model;
use crate::exact::programs::Geometry;

/// The sample ends with this many codes and enough lists to compare, or with this many tries.
const CODES: usize = 300;
const TRIES: u64 = 30_000;
const DRAWN_AHEAD: u64 = 1000;
/// So many lists of the sample are compared with each other and with its codes.
const COMPARED: usize = 3000;

#[derive(Clone, Copy)]
pub(super) struct Census {
    /// The orbits of lists of words, each of which the builder visits.
    pub lists: u64,
    /// Those that are codes, each of which it keeps.
    pub codes: u64,
    pub variables: u64,
    /// The pairs of a code and a list with the same halves: in the matrix on pairs, and in those with a base.
    pub on_pairs: u64,
    pub with_base: u64,
    /// The same for the matrix on pairs, of any two lists whose halves are codes. Its polynomials hold them all.
    pub monomials: u64,
}

impl Census {
    /// A search prices the same neighbours many times, so each sample is kept.
    pub fn of(model: &Model) -> Option<Self> {
        static TAKEN: LazyLock<Mutex<HashMap<(Kind, usize), Census>>> = LazyLock::new(Mutex::default);
        let taken = || TAKEN.lock().unwrap_or_else(PoisonError::into_inner);
        let (family, words) = model.builder().sets?;
        let key = (model.kind().clone(), words);
        let earlier = taken().get(&key).copied();
        let census = earlier.or_else(|| Some(Self::sample(&family.geometry(words).ok()?)))?;
        taken().insert(key, census);
        Some(census)
    }

    fn sample(geometry: &Geometry) -> Self {
        let space = &geometry.space;
        // The first word may be any one, so its letters part the coordinates into groups of fixed sizes.
        let by_first_letter = space
            .columns(space.single())
            .enumerate()
            .into_group_map_by(|(_, (factor, column, _))| (*factor, column[0]));
        let groups = (by_first_letter.into_iter().sorted_by_key(|(key, _)| *key))
            .map(|(_, kinds)| Group {
                kinds: kinds.iter().map(|(place, (_, column, _))| (*place, column.to_vec())).collect(),
                coordinates: kinds.iter().map(|(_, (_, _, coordinates))| coordinates).sum(),
            })
            .collect_vec();
        let ways = groups.iter().map(Group::ways).fold(1, u128::saturating_mul);
        let (mut random, kinds) = (Lehmer(1), space.columns(space.single()).count());
        // Few random lists have the right weights. So the smaller of the first word's zeros and ones is drawn ahead,
        // and paired with the larger where each word differs from the first as often in both.
        let (fresh, smaller) = match &groups[..] {
            [zeros, ones] if ones.kinds[0].1[0] == 1 => {
                let [smaller, larger] =
                    if ones.coordinates <= zeros.coordinates { [ones, zeros] } else { [zeros, ones] };
                (std::slice::from_ref(larger), Some(smaller))
            }
            all => (all, None),
        };
        let ahead = if smaller.is_some() { DRAWN_AHEAD } else { 1 };
        let pool = (0..ahead)
            .map(|_| random.draw(smaller, kinds))
            .into_group_map_by(|counts| smaller.map(|group| group.distances(counts)));
        let most_tries = ways.min(TRIES.into()) as u64 * ahead;
        let (mut tries, mut lists, mut codes) = (0, Vec::new(), Vec::new());
        while tries < most_tries && (codes.len() < CODES || lists.len() < COMPARED) {
            let counts = random.draw(fresh, kinds);
            tries += ahead;
            for rest in pool.get(&smaller.map(|_| fresh[0].distances(&counts))).into_iter().flatten() {
                let orbit = space.orbit(&counts.iter().zip(rest).map(|(a, b)| a + b).collect_vec());
                codes.extend(orbit.filter(|&orbit| geometry.is_code(orbit)).map(|_| lists.len()));
                lists.extend(orbit);
            }
        }
        let share = |hits: usize| (ways.saturating_mul(hits as u128) / u128::from(tries)).min(1 << 40) as u64;
        // Most sets are listed in every order of their words, and the smaller the program, the more in fewer.
        let orders: u64 = (1..=space.words() as u64).product();
        let unsymmetric = share(codes.len().max(1)) / orders;
        let (all, compared) = (share(lists.len()), lists.len().min(COMPARED));
        // Among all lists: how many have the same halves as one of `own`, on average, times the `total` that these stand for.
        let alike = |halves: [&[usize]; 2], own: &[usize], total: u64| {
            let key = |list: &Orbit| halves.map(|half| space.select(*list, half));
            let counts = lists[..compared].iter().counts_by(key);
            let others =
                |&place: &usize| counts.get(&key(&lists[place])).map_or(0, |n| n - usize::from(place < compared));
            let hits = u128::from(all) * u128::from(total) * own.iter().map(others).sum::<usize>() as u128;
            (hits / (own.len() * compared).max(1) as u128).clamp(total.into(), 1 << 40) as u64
        };
        let (last, pairs) = (space.words() - 1, [&[0, 1][..], &[space.words() - 2, space.words() - 1]]);
        let has_code_halves =
            |&place: &usize| pairs.iter().all(|half| geometry.is_code(space.select(lists[place], half)));
        let raised = (0..compared).filter(has_code_halves).collect_vec();
        Self {
            lists: all,
            codes: share(codes.len()),
            variables: 1 + unsymmetric + unsymmetric.isqrt() * orders / 3,
            on_pairs: alike(pairs, &codes, share(codes.len())),
            with_base: alike(
                [&[0, 1, 2][..last], &(0..last - 1).chain([last]).collect_vec()],
                &codes,
                share(codes.len()),
            ),
            monomials: alike(pairs, &raised, all * raised.len() as u64 / compared.max(1) as u64),
        }
    }
}

/// Coordinates in which the first word has the same letter.
struct Group {
    /// The place and the column of each kind that they may have.
    kinds: Vec<(usize, Vec<usize>)>,
    coordinates: usize,
}

impl Group {
    fn ways(&self) -> u128 {
        binomial(self.coordinates + self.kinds.len() - 1, self.coordinates).to_u128().unwrap_or(u128::MAX)
    }

    /// For each word, its distance from the first in these coordinates.
    fn distances(&self, counts: &[usize]) -> Vec<usize> {
        let differing = |word: usize| self.kinds.iter().filter(move |(_, column)| column[word] != column[0]);
        (0..self.kinds[0].1.len()).map(|word| differing(word).map(|(place, _)| counts[*place]).sum()).collect()
    }
}

/// Written out, so that no update of a crate changes which programs a search can afford.
struct Lehmer(u128);

impl Lehmer {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645);
        (((self.0 >> 64) * end as u128) >> 64) as usize
    }

    /// Shares each group's coordinates among its kinds, each way as likely as another: a random row of items and dividers.
    fn draw<'a>(&mut self, groups: impl IntoIterator<Item = &'a Group>, kinds: usize) -> Vec<usize> {
        let mut counts = vec![0; kinds];
        for group in groups {
            let (mut items, mut kinds) = (group.coordinates, &group.kinds[..]);
            while items > 0 {
                if self.below(items + kinds.len() - 1) < items {
                    counts[kinds[0].0] += 1;
                    items -= 1;
                } else {
                    kinds = &kinds[1..];
                }
            }
        }
        counts
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::programs::Method;

    #[test]
    fn the_guess_is_near_even_where_few_lists_are_codes() {
        for name in ["A(14,4)", "A3(6,3)", "N(4,3,3)", "A(14,6,7)", "A(22,10,8)", "A(30,10,8)", "A(30,8,24)"] {
            let model = Model::new(name.parse().unwrap(), Method::TwoFixed).unwrap();
            let (guess, real) = (Census::of(&model).unwrap(), model.variables().unwrap().len());
            assert!(
                (real / 2..=2 * real).contains(&(guess.variables as usize)),
                "{name}: {} for {real}",
                guess.variables
            );
        }
    }
}

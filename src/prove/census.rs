//! Counts the variables of a program on sets of words by a fixed sample, since listing them can take minutes.

use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::exact::algebra::binomial;
use crate::exact::model::Geometry;

/// The sample ends with this many codes, or with this many tries.
const CODES: u64 = 300;
const TRIES: u64 = 30_000;

pub(super) struct Census {
    /// The orbits of lists of words, each of which the builder visits.
    pub lists: u64,
    pub variables: u64,
}

impl Census {
    pub fn of(geometry: &Geometry) -> Self {
        let space = &geometry.space;
        // The first word may be any one, so its letters part the coordinates into groups of fixed sizes.
        let by_first_letter = space
            .columns(space.single())
            .enumerate()
            .into_group_map_by(|(_, (factor, column, _))| (*factor, column[0]));
        let groups = by_first_letter.into_iter().sorted_by_key(|(key, _)| *key).map(|(_, kinds)| {
            (kinds.iter().map(|(place, _)| *place).collect_vec(), kinds.iter().map(|(_, kind)| kind.2).sum())
        });
        let groups: Vec<(Vec<usize>, usize)> = groups.collect();
        let ways = groups.iter().map(|(kinds, n)| binomial(n + kinds.len() - 1, *n).to_u128().unwrap_or(u128::MAX));
        let ways = ways.fold(1, u128::saturating_mul);
        let (mut random, mut tries, mut lists, mut codes) = (Lehmer(1), 0, 0, 0);
        while tries < TRIES && codes < CODES {
            let mut counts = vec![0; groups.iter().map(|(kinds, _)| kinds.len()).sum()];
            groups.iter().for_each(|(kinds, n)| random.distribute(*n, kinds, &mut counts));
            let orbit = space.orbit(&counts);
            tries += 1;
            lists += u64::from(orbit.is_some());
            codes += u64::from(orbit.is_some_and(|orbit| geometry.is_code(orbit)));
        }
        let share = |hits: u64| (ways.saturating_mul(hits.into()) / u128::from(tries)).min(1 << 40) as u64;
        // Most sets are listed in every order of their words, and the smaller the program, the more in fewer.
        let orders: u64 = (1..=space.words() as u64).product();
        let unsymmetric = share(codes) / orders;
        Self { lists: share(lists), variables: 1 + unsymmetric + unsymmetric.isqrt() * orders / 3 }
    }
}

/// Written out, so that no update of a crate changes which programs a search can afford.
struct Lehmer(u128);

impl Lehmer {
    fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645);
        (((self.0 >> 64) * end as u128) >> 64) as usize
    }

    /// Shares `items` among `places`, each way as likely as another: a random row of items and dividers.
    fn distribute(&mut self, mut items: usize, mut places: &[usize], counts: &mut [usize]) {
        while items > 0 {
            if self.below(items + places.len() - 1) < items {
                counts[places[0]] += 1;
                items -= 1;
            } else {
                places = &places[1..];
            }
        }
    }
}

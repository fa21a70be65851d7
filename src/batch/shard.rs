//! Splits a batch into parts of like cost.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::str::FromStr;

use itertools::Itertools;

use crate::exact::error::InputError;
use crate::exact::model::Model;
use crate::prove::cost;

/// One of several parts of a batch, of like cost and the same on every machine. It parses from `2/8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    /// This part's models, in their given order. The dearest model goes first, each to the part with the least work so
    /// far. Ties go by name, so the parts do not depend on the order in which the models were listed.
    pub fn select(self, models: Vec<Model>) -> Vec<Model> {
        let costs = models.iter().map(cost::of).collect_vec();
        let rank = |&index: &usize| (Reverse(costs[index]), models[index].problem(), models[index].method());
        let mut parts: BinaryHeap<_> = (1..=self.count.min(models.len())).map(|number| Reverse((0, number))).collect();
        let mut is_mine = vec![false; models.len()];
        for index in (0..models.len()).sorted_by_key(rank) {
            if let Some(mut lightest) = parts.peek_mut() {
                let Reverse((load, number)) = &mut *lightest;
                *load += costs[index];
                is_mine[index] = *number == self.number;
            }
        }
        models.into_iter().zip(is_mine).filter_map(|(model, is_mine)| is_mine.then_some(model)).collect()
    }
}

impl FromStr for Shard {
    type Err = InputError;

    fn from_str(text: &str) -> Result<Self, InputError> {
        let numbers = text.split('/').map(|part| part.trim().parse().ok()).collect_array();
        match numbers {
            Some([Some(number), Some(count)]) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err(InputError("write I/N with I from 1 to N, such as 2/8".to_owned())),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::exact::model::Method;
    use crate::exact::problem::Problem;

    fn models() -> Vec<Model> {
        let ranges = ["A2..4(5..12,3..6)", "K3(4..6,1)", "A(12,4,0..12)", "cap(3..4)", "avoid(9,2..4)"];
        let problems = ranges.into_iter().flat_map(|range| Problem::expand(range).unwrap());
        problems.map(|problem| Model::new(problem.clone(), Method::default_for(&problem)).unwrap()).collect()
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(16))]

        #[test]
        fn parts_are_a_balanced_partition_in_any_order(shuffled in Just(models()).prop_shuffle(), count in 1..9usize) {
            let parts = (1..=count).map(|number| Shard { number, count }.select(shuffled.clone())).collect_vec();
            let names = |models: &[Model]| models.iter().map(Model::file_stem).sorted().collect_vec();
            prop_assert_eq!(names(&parts.concat()), names(&shuffled));
            prop_assert_eq!(names(&parts[0]), names(&Shard { number: 1, count }.select(models())));
            let loads = parts.iter().map(|part| part.iter().map(cost::of).sum::<u64>());
            let (least, most) = loads.minmax().into_option().unwrap();
            prop_assert!(most - least <= shuffled.iter().map(cost::of).max().unwrap());
        }
    }

    #[test]
    fn only_a_part_of_the_whole_is_read() {
        assert_eq!("2/8".parse(), Ok(Shard { number: 2, count: 8 }));
        for text in ["0/3", "4/3", "1/0", "3", "1/2/3", "-1/2", "a/b"] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }
}

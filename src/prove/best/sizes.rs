//! Excludes one size after another, from the edge of a bound.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed};

use super::search::Answer;
use super::spreads::violated;
use crate::exact::model::{MAX_SPREADS, Model, Size};
use crate::exact::problem::Relation;

/// How often one size is tried again with further spreads.
const ROUNDS: usize = 8;
/// Newton's step rests on a rough optimum, and one that goes too far costs a bisection.
const CAUTION: f64 = 0.97;

/// The last program that excluded a size, with its bound. `edge` is the bound so far, and `code` the size of a code.
/// It ends when `solve` gives no answer.
pub(super) fn exclude(
    plain: &Model,
    edge: &BigInt,
    code: &BigInt,
    solve: &mut dyn FnMut(&Model) -> Option<Answer>,
) -> Option<(Model, BigInt)> {
    let relation = plain.problem().relation();
    let inwards: i8 = if relation == Relation::AtMost { -1 } else { 1 };
    // Sizes are counted from the edge. Those before `open` are excluded, and `met` is not, with the spreads so far.
    let (mut open, mut met, end): (_, Option<BigInt>, BigInt) = (BigInt::ZERO, None, (code - edge).abs());
    let (mut trial, mut spreads, mut rounds, mut best) = (BigInt::ZERO, vec![], 0, None);
    while open < end {
        let words = edge + &trial * inwards;
        let Ok(model) = plain.clone().with_size(Size { words: words.clone(), spreads: spreads.clone() }) else { break };
        let Some(Answer { bound, lead, .. }) = solve(&model) else { break };
        if relation.is_stronger(&bound, &words) {
            let reach = lead.and_then(|lead| BigInt::from_f64(CAUTION * lead.reach())).unwrap_or_default();
            open = &trial + 1u8;
            trial = (&trial + reach).min(met.as_ref().unwrap_or(&end) - 1u8).max(open.clone());
            (rounds, best) = (0, Some((model, bound)));
        } else if trial > open {
            met = Some(trial.clone());
            trial = (&open + trial) / 2u8;
        } else {
            let more = lead.map(|lead| violated(plain.problem().kind(), &words, &lead.distances)).unwrap_or_default();
            if more.is_empty() || rounds == ROUNDS || spreads.len() + more.len() > MAX_SPREADS {
                break;
            }
            spreads.extend(more);
            (rounds, met) = (rounds + 1, None);
        }
    }
    best
}

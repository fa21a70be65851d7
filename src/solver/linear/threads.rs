//! Work shared among the threads of the ambient pool.
//!
//! Each task writes its own output and no sum spans two tasks, so results do not depend on the number of threads.

use rayon::prelude::*;

/// Multiply-adds below which waking another thread costs more than it saves.
const WORTH_SHARING: usize = 50_000;

/// How many threads `work` is worth.
pub fn count(work: usize) -> usize {
    if work >= WORTH_SHARING { rayon::current_num_threads() } else { 1 }
}

/// One share for each thread. Items of growing cost are dealt to and fro from the last, which evens the shares.
pub fn deal<I>(items: impl DoubleEndedIterator<Item = I>, work: usize) -> Vec<Vec<I>> {
    let mut shares: Vec<_> = (0..count(work)).map(|_| Vec::new()).collect();
    let turns = (0..shares.len()).chain((0..shares.len()).rev()).cycle();
    items.rev().zip(turns).for_each(|(item, turn)| shares[turn].push(item));
    shares
}

/// `task` of each index below `count`. `work` estimates the multiply-adds of all tasks together.
pub fn map<R: Send>(count: usize, work: usize, task: impl Fn(usize) -> R + Sync) -> Vec<R> {
    // One instance of rayon's machinery for each result type, not each closure, keeps the build short.
    let task: &(dyn Fn(usize) -> R + Sync) = &task;
    if self::count(work) > 1 { (0..count).into_par_iter().map(task).collect() } else { (0..count).map(task).collect() }
}

/// Runs `task` on each item and its index.
pub fn for_each<I: Send>(items: &mut [I], work: usize, task: impl Fn((usize, &mut I)) + Sync) {
    let task: &(dyn Fn((usize, &mut I)) + Sync) = &task;
    if count(work) > 1 {
        items.par_iter_mut().with_max_len(1).enumerate().for_each(task);
    } else {
        items.iter_mut().enumerate().for_each(task);
    }
}

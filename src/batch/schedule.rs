//! Runs a batch on the current thread pool, and hands on the results in the order of the list.
//!
//! A cell is never a task that can be stolen. If it were, a thread that waits inside a small cell could start a large
//! one on top of it, and both the delay and the memory would be unbounded. Each thread takes one cell at a time from
//! the list instead. When the list is empty it helps with the cells that are still running.

use std::any::Any;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Barrier, Mutex, PoisonError};

use crate::system::threads::help_while;
use crate::system::{Error, Event, Monitor};

/// [`in_order`], with progress and cancellation. What is cancelled is not delivered.
pub(crate) fn run_each<T: Sync, R: Send, E: From<Error> + Send>(
    items: &[T],
    monitor: &Monitor,
    work: impl Fn(&T) -> Result<R, Error> + Sync,
    mut deliver: impl FnMut(&T, Result<R, Error>) -> Result<(), E> + Send,
) -> Result<(), E> {
    let (done, total) = (Mutex::new(0), items.len());
    let count = |more: usize| {
        let mut done = done.lock().unwrap_or_else(PoisonError::into_inner);
        *done += more;
        monitor.tell(Event::Batch { done: *done, total });
    };
    count(0);
    let counted = |item: &T| monitor.check_start().and_then(|()| (work(item), count(1)).0);
    in_order(items, counted, |item, result| match result.and_then(|result| result) {
        Err(Error::Cancelled) => Err(Error::Cancelled.into()),
        result => deliver(item, result),
    })
}

/// Calls `deliver` for each item as soon as it and all before it are done. After an error from `deliver`, the items
/// that are running are finished and no more are started.
fn in_order<T: Sync, R: Send, E: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    deliver: impl FnMut(&T, Result<R, Error>) -> Result<(), E> + Send,
) -> Result<(), E> {
    let taken = AtomicUsize::new(0);
    let delivery = Mutex::new(Delivery { deliver, waiting: BTreeMap::new(), delivered: 0, ending: Ok(()) });
    // Until it is in its own loop, a thread could steal from a cell and then begin that loop on top of it.
    let all_here = Barrier::new(rayon::current_num_threads());
    let working = AtomicUsize::new(rayon::current_num_threads());
    rayon::broadcast(|_| {
        all_here.wait();
        let worker = Worker(&working);
        loop {
            let index = taken.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { break };
            let result = catch_unwind(AssertUnwindSafe(|| work(item))).map_err(crash);
            let mut delivery = delivery.lock().unwrap_or_else(PoisonError::into_inner);
            delivery.waiting.insert(index, result);
            delivery.drain(items);
            if delivery.ending.is_err() {
                break;
            }
        }
        drop(worker);
        help_while(|| working.load(Ordering::Relaxed) > 0);
    });
    delivery.into_inner().unwrap_or_else(PoisonError::into_inner).ending
}

/// Counts a thread out when it takes no more items, even by a panic.
struct Worker<'a>(&'a AtomicUsize);

impl Drop for Worker<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(1, Ordering::Relaxed);
    }
}

struct Delivery<D, R, E> {
    deliver: D,
    waiting: BTreeMap<usize, R>,
    delivered: usize,
    ending: Result<(), E>,
}

impl<D, R, E> Delivery<D, R, E> {
    fn drain<T>(&mut self, items: &[T])
    where
        D: FnMut(&T, R) -> Result<(), E>,
    {
        while self.ending.is_ok()
            && let Some(result) = self.waiting.remove(&self.delivered)
        {
            self.ending = (self.deliver)(&items[self.delivered], result);
            self.delivered += 1;
        }
    }
}

fn crash(payload: Box<dyn Any + Send>) -> Error {
    let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    Error::Failed(format!("codebounds has a bug, please report it: {}", text.unwrap_or("a panic with no message")))
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use rayon::prelude::*;

    use super::*;

    fn collect<R: Send>(threads: usize, count: usize, work: impl Fn(&usize) -> R + Sync) -> Vec<Result<R, Error>> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let (items, mut results) = ((0..count).collect::<Vec<_>>(), Vec::new());
        let keep = |_: &usize, result| {
            results.push(result);
            Ok::<_, ()>(())
        };
        pool.install(|| in_order(&items, &work, keep)).unwrap();
        results
    }

    #[test]
    fn results_keep_their_order_when_the_first_ends_last() {
        let last_has_begun = Barrier::new(2);
        let work = |&item: &usize| {
            if item == 0 || item == 9 {
                last_has_begun.wait();
            }
            item
        };
        assert!(collect(2, 10, work).into_iter().map(Result::unwrap).eq(0..10));
    }

    #[test]
    fn a_panic_costs_one_item() {
        let results = collect(2, 4, |&item| assert!(item != 1, "item {item} fails"));
        assert_eq!(results.iter().map(Result::is_ok).collect::<Vec<_>>(), [true, false, true, true]);
        assert!(results[1].as_ref().unwrap_err().to_string().ends_with("item 1 fails"));
    }

    #[test]
    fn a_lone_item_gets_every_thread() {
        let both = Barrier::new(2);
        let meet = || (both.wait(), rayon::current_thread_index()).1;
        let (one, other) = collect(2, 1, |_| rayon::join(meet, meet)).remove(0).unwrap();
        assert_ne!(one, other);
    }

    #[test]
    fn no_item_starts_on_top_of_another() {
        thread_local!(static BUSY: Cell<bool> = const { Cell::new(false) });
        let work = |_: &usize| {
            let was_busy = BUSY.replace(true);
            (0..64).into_par_iter().for_each(|_| std::thread::yield_now());
            BUSY.set(was_busy);
            was_busy
        };
        assert!(collect(4, 50, work).into_iter().all(|was_busy| !was_busy.unwrap()));
    }

    #[test]
    fn nothing_starts_once_delivery_has_failed() {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        let started = AtomicUsize::new(0);
        let run = || in_order(&[(); 9], |()| started.fetch_add(1, Ordering::Relaxed), |(), _| Err("closed"));
        assert_eq!((pool.install(run), started.into_inner()), (Err("closed"), 1));
    }
}

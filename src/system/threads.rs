//! Waiting without leaving a core idle.

use std::time::{Duration, Instant};

/// Runs the pool's other tasks for as long as `is_needed` says.
///
/// Stays awake through the short serial steps of a solve. The pool would let the thread sleep there, and a virtual
/// machine's scheduler may then wake it on the core that is already busy, every time.
pub fn help_while(is_needed: impl Fn() -> bool) {
    const AWAKE: Duration = Duration::from_millis(5);
    const LONGEST_NAP: Duration = Duration::from_millis(50);
    let mut last_task = Instant::now();
    while is_needed() {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => last_task = Instant::now(),
            _ if last_task.elapsed() < AWAKE => std::thread::yield_now(),
            _ => std::thread::sleep((last_task.elapsed() / 16).min(LONGEST_NAP)),
        }
    }
}

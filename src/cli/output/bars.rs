//! Progress bars. They show on a terminal only.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};
use std::time::Duration;

use indicatif::{MultiProgress, ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::system::Event;

/// A solver's bar fills as its gap falls from 1 to 1e-12.
const DIGITS: u64 = 12;
/// The name of the bar that counts a batch's items.
const BATCH: &str = "done";

static SCREEN: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);
static BARS: LazyLock<Mutex<HashMap<String, Bar>>> = LazyLock::new(Mutex::default);

/// Takes the bars off the screen while `write` prints.
pub(super) fn above<T>(write: impl FnOnce() -> T) -> T {
    SCREEN.suspend(write)
}

pub(in crate::cli) fn clear() {
    BARS.lock().unwrap_or_else(PoisonError::into_inner).clear();
}

pub(super) fn show(event: Event) {
    let mut bars = BARS.lock().unwrap_or_else(PoisonError::into_inner);
    match event {
        Event::Started(task) => drop(bars.insert(task.to_owned(), Bar::new(task, "{msg}", DIGITS))),
        Event::Building { task, rows } => {
            bars.get(task).into_iter().for_each(|Bar(bar)| bar.set_message(format!("building, {rows} rows")));
        }
        Event::Iteration { task, iteration, gap } => bars.get(task).into_iter().for_each(|Bar(bar)| {
            bar.set_position((-gap.log10()).clamp(0.0, DIGITS as f64) as u64);
            bar.set_message(format!("iteration {iteration}, gap {gap:.1e}"));
        }),
        Event::Finished(task) => drop(bars.remove(task)),
        Event::Batch { done, total } if done < total && total > 1 => {
            let bar = bars.entry(BATCH.to_owned()).or_insert_with(|| Bar::new(BATCH, "{pos} of {len}", total as u64));
            bar.0.set_position(done as u64);
        }
        Event::Batch { .. } => drop(bars.remove(BATCH)),
        Event::Note(_) | Event::Warning(_) => {}
    }
}

/// It clears itself when dropped.
struct Bar(ProgressBar);

impl Bar {
    fn new(label: &str, remark: &str, length: u64) -> Self {
        let style = ProgressStyle::with_template(&format!("{{prefix}} [{{bar:24}}] {remark} {{elapsed}}"));
        let bar = SCREEN.add(ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden()));
        bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> "));
        bar.set_prefix(label.to_owned());
        // A task without iterations still shows its time.
        if !SCREEN.is_hidden() {
            bar.enable_steady_tick(Duration::from_secs(1));
        }
        Self(bar)
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
        SCREEN.remove(&self.0);
    }
}

//! Progress bars. They show on a terminal only, and clear themselves when dropped.

use std::sync::LazyLock;

use indicatif::{MultiProgress, ProgressBar, ProgressStyle};

use crate::solver::Progress;

static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

/// Takes the bars off the screen while `write` prints.
pub(super) fn above<T>(write: impl FnOnce() -> T) -> T {
    BARS.suspend(write)
}

struct Bar(ProgressBar);

impl Bar {
    fn new(template: &str, label: String, length: u64) -> Self {
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = BARS.add(ProgressBar::with_draw_target(Some(length), indicatif::ProgressDrawTarget::hidden()));
        bar.set_style(style.progress_chars("=> "));
        bar.set_prefix(label);
        Self(bar)
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.0.finish_and_clear();
        BARS.remove(&self.0);
    }
}

/// Counts the finished items of a batch of more than one.
pub(in crate::cli) struct BatchBar(Option<Bar>);

impl BatchBar {
    pub fn new(items: usize) -> Self {
        Self((items > 1).then(|| Bar::new("{prefix} [{bar:24}] {pos} of {len} {elapsed}", "done".into(), items as u64)))
    }

    /// Does the work on one item.
    pub fn count<T>(&self, work: impl FnOnce() -> T) -> T {
        let result = work();
        self.0.iter().for_each(|bar| bar.0.inc(1));
        result
    }
}

/// Shows a solver's iteration and gap.
pub(in crate::cli) struct SolverBar(Bar);

impl SolverBar {
    /// The bar fills as the gap falls from 1 to 1e-12.
    const DIGITS: u64 = 12;

    pub fn new(label: String) -> Self {
        Self(Bar::new("{prefix} [{bar:24}] {msg} {elapsed}", label, Self::DIGITS))
    }

    pub fn show(&self, Progress { iteration, gap }: Progress) {
        let Bar(bar) = &self.0;
        bar.set_position((-gap.log10()).clamp(0.0, Self::DIGITS as f64) as u64);
        bar.set_message(format!("iteration {iteration}, gap {gap:.1e}"));
    }
}

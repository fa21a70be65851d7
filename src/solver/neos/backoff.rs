//! Pauses that grow, so that a free service is not asked more often than is useful.

use std::time::Duration;

use crate::system::Deadline;

/// NEOS's own client asks once a second.
const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

pub struct Backoff<'a> {
    pause: Duration,
    deadline: Deadline<'a>,
}

impl<'a> Backoff<'a> {
    pub fn until(deadline: Deadline<'a>) -> Self {
        Self { pause: FIRST_PAUSE, deadline }
    }

    /// Sleeps, and says whether there is time left for another try.
    #[must_use]
    pub fn wait(&mut self) -> bool {
        let pause = self.next_pause();
        self.deadline.sleep(pause).is_ok()
    }

    fn next_pause(&mut self) -> Duration {
        let longer = (self.pause * 3 / 2).min(LONGEST_PAUSE);
        std::mem::replace(&mut self.pause, longer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pauses_grow_to_a_minute_and_stop_at_the_deadline() {
        let monitor = crate::Monitor::default();
        let mut backoff = Backoff::until(monitor.deadline_after(Some(Duration::ZERO)));
        let pauses: Vec<u128> = (0..20).map(|_| backoff.next_pause().as_millis()).collect();
        assert_eq!(pauses[..3], [1000, 1500, 2250]);
        assert!(pauses.is_sorted() && pauses[12..] == [60_000; 8]);
        assert!(!backoff.wait());
    }
}

//! The time limit, checked often enough that one long iteration cannot overrun it.

use std::time::Instant;

use crate::solver::SolverError;

#[derive(Clone, Copy)]
pub struct Deadline(pub Option<Instant>);

impl Deadline {
    pub fn has_passed(self) -> bool {
        self.0.is_some_and(|deadline| Instant::now() >= deadline)
    }

    pub fn check(self) -> Result<(), SolverError> {
        if self.has_passed() { Err(SolverError::TimedOut) } else { Ok(()) }
    }
}

//! The exit codes.

/// How a command ended, from best to worst. An `Err` from a command is bad usage or unreadable input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Exit {
    Success = 0,
    Failure = 1,
    BadInput = 2,
}

impl Exit {
    pub fn of(is_proven: bool) -> Self {
        if is_proven { Self::Success } else { Self::Failure }
    }
}

//! What the library asks of the machine: files, signals, progress and cancellation.

pub mod atomic;
mod error;
pub mod escape;
pub mod files;
pub mod interrupt;
mod monitor;
pub mod text;

pub use error::Error;
pub use monitor::{Deadline, Event, Monitor, Stop, Task};

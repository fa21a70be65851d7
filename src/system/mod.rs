//! What the library asks of the machine: files, signals, progress and cancellation.

pub mod atomic;
mod error;
pub mod escape;
pub mod files;
pub mod interrupt;
pub mod memory;
mod monitor;
pub mod text;
pub mod threads;

pub use error::Error;
pub use monitor::{Deadline, Event, Monitor, Stop, Task};

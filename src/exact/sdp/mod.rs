//! A semidefinite program in SDPA's convention, with rational numbers: what an interval certificate speaks of.

mod data;
mod evaluate;
mod layout;
pub mod number;

pub use data::{BlockShape, DualBlock, Entry, Sdp};
pub use evaluate::Sum;
pub use layout::FileLayout;

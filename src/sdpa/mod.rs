//! Semidefinite programs in SDPA's convention, their solutions, and the files that hold them.

mod data;
mod write;

pub use data::{BlockShape, DualBlock, Entry, Sdp, Solution};
pub use write::write_sparse;

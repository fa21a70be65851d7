//! Floating-point linear algebra, generic over the scalar, for the built-in solver and the search for proofs.

mod band;
mod blocks;
pub mod cholesky;
mod double;
mod image;
mod layout;
mod matrix;
pub mod packs;
mod program;
pub mod rational;
pub mod real;
pub mod scalars;
mod schur;
mod sparse;
pub mod threads;

pub use blocks::Blocks;
pub use cholesky::{NOISE, Triangle};
pub use double::Double;
pub use layout::Layout;
pub use matrix::Matrix;
pub use program::Program;
pub use rational::to_double;
pub use real::Real;
pub use scalars::{dot_slices, largest};
pub use schur::Schur;

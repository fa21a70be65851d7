//! Floating-point linear algebra, generic over the scalar, for the built-in solver and the search for proofs.

mod band;
mod blocks;
pub mod cholesky;
mod dense;
mod double;
mod eigen;
mod image;
mod layout;
mod matrix;
pub mod packs;
mod product;
mod program;
mod quad;
#[cfg(test)]
mod rates;
pub mod rational;
pub mod real;
mod roots;
mod route;
pub mod scalars;
mod schur;
mod sparse;
mod table;
pub mod threads;
mod tile;

pub use blocks::Blocks;
pub use cholesky::{NOISE, Triangle};
pub use double::Double;
pub use eigen::Eigen;
pub use layout::Layout;
pub use matrix::Matrix;
pub use program::Program;
pub use quad::Quad;
pub use rational::to_double;
pub use real::Real;
pub use roots::Roots;
pub use scalars::{dot_slices, largest};
pub use schur::Schur;

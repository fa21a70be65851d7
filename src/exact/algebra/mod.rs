//! Block diagonalisations of Terwilliger algebras, in integers.
//!
//! Fix a base word. The algebra has one 0-1 basis matrix for each [`Triple`], the type of a pair of further words.
//! A combination of these matrices is positive semidefinite exactly when each of its [`Block`]s is.
//!
//! ```
//! use codebounds::algebra::Terwilliger;
//!
//! let algebra = Terwilliger::hamming(3, 4)?;
//! // The blocks, repeated by their multiplicities, fill the 81 by 81 matrix.
//! let order: num_bigint::BigInt = algebra.blocks().iter().map(|b| b.multiplicity() * b.rows().count()).sum();
//! assert_eq!(order, 81.into());
//! // Entry (1,2) of the first block, as a combination of the coefficients of the basis matrices.
//! for (triple, coefficient) in algebra.blocks()[0].entry(1, 2) {
//!     assert_eq!(coefficient, algebra.count(triple));
//! }
//! # Ok::<(), codebounds::InputError>(())
//! ```

mod block;
mod numbers;
mod terwilliger;
#[cfg(test)]
mod tests;
mod triple;

pub use block::Block;
pub(crate) use numbers::{binomial, power};
pub use terwilliger::Terwilliger;
pub use triple::Triple;

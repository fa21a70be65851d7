//! Proves bounds on the size of codes.

mod atomic;
mod decimal;
mod sdpa;
mod solver;

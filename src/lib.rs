//! Proves bounds on the size of codes.

mod atomic;
mod cleanup;
mod decimal;
mod sdpa;
mod solver;
mod text;

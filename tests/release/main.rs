//! What release 0.1.0 wrote and offered. Add to these tests and their files, but never rewrite them to pass.
#![cfg(feature = "full")]

mod algebra;
mod api;
#[path = "../common/mod.rs"]
mod common;
mod generated;
mod traits;

//! Many problems in one run.

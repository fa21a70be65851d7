//! Many problems or files in one run: sharing them out, and the folder that keeps the results.

mod best;
mod bounds;
mod cache;
mod distribution;
mod generate;
pub(crate) mod request;
mod schedule;
mod shard;
mod shorten;
pub(crate) mod store;
mod verify;
mod witness;

pub(crate) use best::refuse_unfit_assumptions;
pub use best::{BestOptions, Trust, best, best_all};
pub use bounds::prove_all;
pub use distribution::{DistanceRange, Distribution, DistributionOptions, distribution};
pub use generate::{Generated, generate};
pub use request::Request;
pub(crate) use schedule::run_each;
pub use shard::Shard;
pub(crate) use shorten::simplify_files;
pub use store::BatchOptions;
pub use verify::{verify, verify_folder};
pub use witness::{WitnessOptions, witness};

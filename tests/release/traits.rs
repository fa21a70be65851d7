//! The traits of the public types. A missing one stops the build.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use codebounds::algebra::{Block, Terwilliger, Triple};
use codebounds::*;

/// What every type is: data that can cross threads and panics.
trait Plain: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

macro_rules! implements {
    ($($name:ty: [$($traits:tt)*],)*) => {$(
        const _: () = {
            const fn holds<T: Plain + $($traits)*>() {}
            holds::<$name>()
        };
    )*};
}

implements! {
    Assumption: [Display + FromStr<Err = InputError> + Eq],
    Block: [Display],
    Bound: [Display + PartialEq],
    Certificate: [Display + FromStr<Err = Rejection> + PartialEq],
    Inequality: [Display + FromStr<Err = InputError> + Eq],
    InputError: [Error + Eq],
    Method: [Display + FromStr<Err = InputError> + Copy + Hash + Ord],
    Model: [Eq],
    Options: [Default],
    Problem: [Display + FromStr<Err = InputError> + Hash + Ord],
    Proof: [],
    ProveError: [Error + From<InputError>],
    Rejection: [Error + Eq + From<InputError>],
    Relation: [Display + Copy + Eq],
    Solver: [Display + FromStr<Err = UnknownSolver> + Copy + Default + Hash + Eq],
    Terwilliger: [Copy + Eq],
    Triple: [Display + Copy + Hash + Ord],
    UnknownSolver: [Error],
}

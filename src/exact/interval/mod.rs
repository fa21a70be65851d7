//! Certificates for an interval around the optimum of any SDPA problem, and their checker.

pub mod certificate;
pub mod check;
mod parse;

pub use certificate::{AssumedBox, exact};
pub use check::Interval;
pub use parse::is_certificate;

use super::sdp::Sdp;

/// What a certificate's text proves about `sdp`.
pub fn check_certificate(text: &str, sdp: &Sdp) -> Result<Interval, String> {
    check::certificate(sdp, parse::parse(text, sdp)?)
}

//! Certificates for an interval around the optimum of any SDPA problem, and their checker.

pub mod certificate;
pub mod check;
mod parse;

pub use certificate::{AssumedBox, exact};
pub use check::Interval;
pub use parse::is_certificate;

use super::sdp::{FileLayout, Sdp};

/// What a certificate's text proves about `sdp`, if it names no layout.
pub fn check_certificate(text: &str, sdp: &Sdp) -> Result<Interval, String> {
    check_reading(text, sdp, None)
}

/// The same for one reading of a file. The certificate must name just this layout.
pub fn check_reading(text: &str, sdp: &Sdp, layout: Option<FileLayout>) -> Result<Interval, String> {
    let certificate = parse::parse(text, sdp)?;
    if certificate.layout != layout {
        return Err("it is for another reading of the file, sparse or dense".to_owned());
    }
    check::certificate(sdp, certificate)
}

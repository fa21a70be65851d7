//! A server, and the solver that it is to run.

use std::fmt;
use std::str::FromStr;

use anyhow::{Error, Result, bail, ensure};
use serde::{Deserialize, Serialize};

use crate::exact::error::excerpt;
use crate::solver::Solver;

/// The solver that NEOS is to run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Remote {
    #[default]
    Csdp,
    Sdpa,
    SdpaGmp,
}

impl FromStr for Remote {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.parse() {
            Ok(Solver::Csdp) => Ok(Self::Csdp),
            Ok(Solver::Sdpa) => Ok(Self::Sdpa),
            Ok(Solver::SdpaGmp) => Ok(Self::SdpaGmp),
            _ => bail!("{} cannot be run on NEOS; choose from csdp, sdpa, sdpa-gmp", excerpt(text)),
        }
    }
}

impl Remote {
    pub fn solver(self) -> Solver {
        match self {
            Self::Csdp => Solver::Csdp,
            Self::Sdpa => Solver::Sdpa,
            Self::SdpaGmp => Solver::SdpaGmp,
        }
    }
}

impl fmt::Display for Remote {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.solver().fmt(f)
    }
}

/// A server's address in one spelling, since jobs are told apart and counted by it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct Server(String);

impl FromStr for Server {
    type Err = Error;

    /// Without a scheme it is https.
    fn from_str(text: &str) -> Result<Self> {
        let (scheme, rest) = text.trim().split_once("://").unwrap_or(("https", text.trim()));
        let (host, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
        let (scheme, host) = (scheme.to_ascii_lowercase(), host.to_ascii_lowercase());
        let address = format!("{scheme}://{host}{}", path.trim_end_matches('/'));
        let is_sound = |uri: ureq::http::Uri| {
            let name = uri.host().unwrap_or_default();
            !name.is_empty() && !host.contains('@') && (name == host || uri.port().is_some())
        };
        ensure!(
            ["http", "https"].contains(&scheme.as_str()) && address.parse().is_ok_and(is_sound),
            "a server's address has the form https://HOST:PORT"
        );
        Ok(Self(address))
    }
}

impl TryFrom<String> for Server {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl fmt::Display for Server {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_have_one_spelling_and_others_are_refused() {
        for text in ["localhost:3333", " HTTPS://LocalHost:3333/ "] {
            assert_eq!(text.parse::<Server>().unwrap().to_string(), "https://localhost:3333");
        }
        for text in ["", "ftp://localhost", "http://", "localhost:99999", "local host", "http://me:word@localhost:1"] {
            assert!(text.parse::<Server>().is_err(), "{text}");
        }
    }
}

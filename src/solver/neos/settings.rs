//! Which server, solver, address and folder to use: from flags, else from the environment, else the defaults.

use std::env;
use std::fmt;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::OnceLock;

use anyhow::{Context, Error, Result, bail, ensure};
use serde::{Deserialize, Serialize};

use super::Store;
use crate::error::excerpt;
use crate::solver::Solver;

const DEFAULT_SERVER: &str = "https://neos-server.org:3333";

static CHOSEN: OnceLock<Settings> = OnceLock::new();

/// What is left out here comes from the environment.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub email: Option<String>,
    pub server: Option<Server>,
    pub solver: Option<Remote>,
    pub folder: Option<PathBuf>,
    pub notify: Option<fn(&str)>,
}

/// Who sends jobs, and where to.
pub(crate) struct Account {
    pub email: String,
    pub server: Server,
    pub solver: Remote,
}

impl Settings {
    /// Makes these the settings of every `Runner` in this process. The first choice stands.
    pub fn choose(self) {
        CHOSEN.get_or_init(|| self);
    }

    pub fn chosen() -> &'static Self {
        CHOSEN.get_or_init(Self::default)
    }

    pub fn account(&self) -> Result<Account> {
        let email = given_or_variable(&self.email, "NEOS_EMAIL")?;
        let email = email.context("NEOS needs your e-mail address; give --neos-email or set NEOS_EMAIL")?;
        let email = email.trim().to_owned();
        let has_both_parts = email.rsplit_once('@').is_some_and(|(user, host)| !user.is_empty() && !host.is_empty());
        ensure!(
            has_both_parts && email.chars().all(super::document::is_printable),
            "{} is not an e-mail address; give one such as you@example.org",
            excerpt(&email)
        );
        let server = given_or_variable(&self.server, "NEOS_SERVER")?.map_or_else(|| DEFAULT_SERVER.parse(), Ok)?;
        Ok(Account { email, server, solver: given_or_variable(&self.solver, "NEOS_SOLVER")?.unwrap_or_default() })
    }

    /// The folder of jobs belongs to the user, not to one run: it holds passwords, and counts all jobs in flight.
    pub fn store(&self) -> Result<Store> {
        let path = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let state = || path("XDG_STATE_HOME").or_else(|| Some(env::home_dir()?.join(".local").join("state")));
        let folder = self.folder.clone().or_else(|| path("NEOS_DIR"));
        let folder = folder.or_else(|| Some(state()?.join("codebounds").join("neos")));
        Store::open(folder.context("there is no home folder to keep NEOS's jobs in; give --neos-dir or set NEOS_DIR")?)
    }
}

fn given_or_variable<T: Clone + FromStr<Err: Into<Error>>>(given: &Option<T>, name: &str) -> Result<Option<T>> {
    let Some(value) = env::var_os(name).filter(|value| given.is_none() && !value.is_empty()) else {
        return Ok(given.clone());
    };
    let text = value.to_str().with_context(|| format!("the variable {name} is not UTF-8"))?;
    text.parse().map(Some).map_err(|error: T::Err| error.into().context(format!("the variable {name} is wrong")))
}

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

impl fmt::Display for Remote {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Csdp => Solver::Csdp.fmt(f),
            Self::Sdpa => Solver::Sdpa.fmt(f),
            Self::SdpaGmp => Solver::SdpaGmp.fmt(f),
        }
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

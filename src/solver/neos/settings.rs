//! Which server, solver, address and folder to use: from flags, else from the environment, else the defaults.

use std::env;
use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Context, Error, Result, ensure};

use super::{Remote, Server, Store};
use crate::exact::error::excerpt;
use crate::solver::Solver;

const DEFAULT_SERVER: &str = "https://neos-server.org:3333";

/// How NEOS is used. What is left out comes from the environment variable named beside it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct NeosOptions {
    /// Your e-mail address, which NEOS requires; `NEOS_EMAIL`.
    pub email: Option<String>,
    /// The XML-RPC server, if it is not NEOS's own; `NEOS_SERVER`.
    pub server: Option<String>,
    /// CSDP, which is the default, SDPA or SDPA-GMP; `NEOS_SOLVER`.
    pub solver: Option<Solver>,
    /// The private folder of jobs, passwords and replies; `NEOS_DIR`.
    pub folder: Option<PathBuf>,
}

/// Who sends jobs, and where to.
pub(crate) struct Account {
    pub email: String,
    pub server: Server,
    pub solver: Remote,
}

impl NeosOptions {
    pub(crate) fn account(&self) -> Result<Account> {
        let email: Option<String> = given_or_variable(&self.email, "NEOS_EMAIL")?;
        let email = email.context("NEOS needs your e-mail address; give --neos-email or set NEOS_EMAIL")?;
        let email = email.trim().to_owned();
        let has_both_parts = email.rsplit_once('@').is_some_and(|(user, host)| !user.is_empty() && !host.is_empty());
        ensure!(
            has_both_parts && email.chars().all(is_printable),
            "{} is not an e-mail address; give one such as you@example.org",
            excerpt(&email)
        );
        let server = given_or_variable(&self.server, "NEOS_SERVER")?.map_or_else(|| DEFAULT_SERVER.parse(), Ok)?;
        Ok(Account { email, server, solver: given_or_variable(&self.solver, "NEOS_SOLVER")?.unwrap_or_default() })
    }

    /// The folder of jobs belongs to the user, not to one run: it holds passwords, and counts all jobs in flight.
    pub(crate) fn store(&self) -> Result<Store> {
        let path = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let state = || path("XDG_STATE_HOME").or_else(|| Some(env::home_dir()?.join(".local").join("state")));
        let folder = self.folder.clone().or_else(|| path("NEOS_DIR"));
        let folder = folder.or_else(|| Some(state()?.join("codebounds").join("neos")));
        Store::open(folder.context("there is no home folder to keep NEOS's jobs in; give --neos-dir or set NEOS_DIR")?)
    }
}

fn given_or_variable<T: FromStr<Err: Into<Error>>>(given: &Option<impl ToString>, name: &str) -> Result<Option<T>> {
    if let Some(given) = given {
        return given.to_string().parse().map(Some).map_err(Into::into);
    }
    let Some(value) = env::var_os(name).filter(|value| !value.is_empty()) else { return Ok(None) };
    let text = value.to_str().with_context(|| format!("the variable {name} is not UTF-8"))?;
    text.parse().map(Some).map_err(|error: T::Err| error.into().context(format!("the variable {name} is wrong")))
}

/// XML has no way to write most control characters, nor these two.
pub(super) fn is_printable(character: char) -> bool {
    !character.is_control() && !matches!(character, '\u{fffe}' | '\u{ffff}')
}

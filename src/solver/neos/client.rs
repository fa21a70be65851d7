//! NEOS's methods. Reads are tried again after a passing failure; `submitJob` and `killJob` never are.

use std::cell::Cell;
use std::time::Duration;

use anyhow::{Result, anyhow, bail};
use dxr::Value;

use super::backoff::Backoff;
use super::rpc::{self, Failure, Kind};
use super::{Access, Password, Server, State, one_line};
use crate::system::Deadline;

/// The pauses between them add up to about three minutes.
const READ_TRIES: usize = 12;
const READ_TIME: Duration = Duration::from_secs(300);
/// A read that starts at the deadline still has this long, so that a result that is ready is not missed.
const SHORTEST_READ_TIME: Duration = Duration::from_secs(5);
/// A write ignores the deadline: cutting it short would lose the job's number.
const WRITE_TIME: Duration = Duration::from_secs(600);

pub struct Client<'a> {
    server: &'a Server,
    deadline: Deadline<'a>,
    /// Until it has, silence or nonsense is taken for a wrong address and reported at once.
    has_answered: Cell<bool>,
}

/// Why a submission gave no job number.
pub enum Unsent {
    /// There is no such job.
    Refused(String),
    /// There may be such a job.
    Lost(String),
}

impl<'a> Client<'a> {
    pub fn new(server: &'a Server, deadline: Deadline<'a>) -> Self {
        Self { server, deadline, has_answered: Cell::new(false) }
    }

    /// Each as `category:solver:input`.
    pub fn solvers(&self) -> Result<Vec<String>> {
        match self.read("listAllSolvers", &[], None)? {
            Value::Array(items) => Ok(items.into_iter().filter_map(bytes_of).map(text_of).collect()),
            _ => bail!("{} did not answer listAllSolvers with a list; is it a NEOS server?", self.server),
        }
    }

    pub fn template(&self, names: [&str; 3]) -> Result<String> {
        self.read_bytes("getSolverTemplate", &names.map(|name| Value::String(name.to_owned())), None).map(text_of)
    }

    pub fn submit(&self, document: String) -> Result<Access, Unsent> {
        let answer = rpc::call(self.server, "submitJob", &[Value::String(document)], WRITE_TIME);
        let items = match answer {
            Ok(Value::Array(items)) => items,
            Ok(_) => Vec::new(),
            Err(Failure { kind: Kind::Busy, cause, .. }) => {
                return Err(Unsent::Refused(format!("{cause}; run this again in a few minutes")));
            }
            Err(Failure { kind: Kind::Unreachable | Kind::Refused, cause, .. }) => {
                return Err(Unsent::Refused(one_line(&cause)));
            }
            Err(Failure { cause, .. }) => return Err(Unsent::Lost(one_line(&cause))),
        };
        match &items[..] {
            [Value::Integer(0), Value::String(message)] => Err(Unsent::Refused(one_line(message))),
            [Value::Integer(number @ 1..), Value::String(password)] => {
                Ok(Access { number: *number, password: Password::from(password.clone()) })
            }
            _ => Err(Unsent::Lost("the answer is not a job number and a password".to_owned())),
        }
    }

    pub fn status(&self, job: &Access) -> Result<State> {
        let answer = text_of(self.ask_about(job, "getJobStatus")?);
        Ok(match answer.trim().to_ascii_lowercase().as_str() {
            "waiting" => State::Waiting,
            "running" => State::Running,
            "done" => State::Done,
            "unknown job" => State::Unknown,
            "bad password" => State::BadPassword,
            _ => bail!("NEOS gave job {} the unknown status `{}`", job.number, one_line(&job.password.hide(&answer))),
        })
    }

    pub fn results(&self, job: &Access) -> Result<Vec<u8>> {
        self.ask_about(job, "getFinalResults")
    }

    /// Such as `Normal` or `Out of memory`.
    pub fn completion(&self, job: &Access) -> Result<String> {
        Ok(one_line(&job.password.hide(&text_of(self.ask_about(job, "getCompletionCode")?))))
    }

    /// Gives the server's words, in which it reports an error as well as a success.
    pub fn kill(&self, job: &Access) -> Result<String> {
        let answer = rpc::call(self.server, "killJob", &params_of(job), WRITE_TIME);
        let answer = answer.map_err(|failure| self.explain("killJob", &failure, Some(job)))?;
        Ok(one_line(&job.password.hide(&text_of(bytes_of(answer).unwrap_or_default()))))
    }

    fn ask_about(&self, job: &Access, method: &str) -> Result<Vec<u8>> {
        self.read_bytes(method, &params_of(job), Some(job))
    }

    fn read_bytes(&self, method: &str, params: &[Value], job: Option<&Access>) -> Result<Vec<u8>> {
        let answer = bytes_of(self.read(method, params, job)?);
        answer.ok_or_else(|| anyhow!("{} did not answer {method} with text; is it a NEOS server?", self.server))
    }

    fn read(&self, method: &str, params: &[Value], job: Option<&Access>) -> Result<Value> {
        let mut backoff = Backoff::until(self.deadline);
        let mut tries = 0;
        loop {
            let time = self.deadline.time_left().clamp(SHORTEST_READ_TIME, READ_TIME);
            let failure = match rpc::call(self.server, method, params, time) {
                Ok(value) => {
                    self.has_answered.set(true);
                    return Ok(value);
                }
                Err(failure) => failure,
            };
            let may_pass = match failure.kind {
                Kind::Interrupted | Kind::Busy => true,
                Kind::Unreachable | Kind::Garbled => self.has_answered.get(),
                Kind::Refused => false,
            };
            tries += 1;
            if !(may_pass && tries < READ_TRIES && backoff.wait()) {
                return Err(self.explain(method, &failure, job));
            }
        }
    }

    fn explain(&self, method: &str, failure: &Failure, job: Option<&Access>) -> anyhow::Error {
        if failure.is_on_the_way {
            return anyhow!("cannot reach {}: {}", self.server, failure.cause);
        }
        let (cause, way_out) = match job {
            Some(job) => (job.password.hide(&failure.cause), format!("job {} is kept, so try again later", job.number)),
            None => (failure.cause.clone(), "check the server's address, or try again later".to_owned()),
        };
        anyhow!("{method} failed at {} ({}); {way_out}", self.server, one_line(&cause))
    }
}

fn params_of(job: &Access) -> [Value; 2] {
    [Value::Integer(job.number), Value::String(job.password.reveal().to_owned())]
}

fn bytes_of(value: Value) -> Option<Vec<u8>> {
    match value {
        Value::String(text) => Some(text.into_bytes()),
        Value::Base64(bytes) => Some(bytes),
        _ => None,
    }
}

fn text_of(bytes: Vec<u8>) -> String {
    String::from_utf8_lossy(&bytes).into_owned()
}

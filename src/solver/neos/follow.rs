//! What is done with a job once it is sent: ask after it, wait for its reply, or stop it.

use std::fs;

use anyhow::{Context, Result, bail, ensure};

use super::backoff::Backoff;
use super::client::Client;
use super::{Access, Password, Session, State, Ticket};
use crate::sdpa::{self, Sdp, SolutionFile};

/// Long replies have been seen to arrive cut off.
const DOWNLOADS: usize = 3;
/// How often a job is asked after, before a kill counts as failed.
const KILL_CHECKS: usize = 3;

impl Session<'_> {
    /// The ticket with its present state. The server is asked only if that can have changed.
    pub fn refresh(&self, ticket: &Ticket) -> Result<Ticket> {
        self.ask(ticket, &Client::new(&ticket.server, self.deadline))
    }

    pub(super) fn ask(&self, ticket: &Ticket, client: &Client) -> Result<Ticket> {
        match &ticket.access {
            Some(access) if ticket.is_open() => self.note_state(ticket, client.status(access)?),
            _ => Ok(ticket.clone()),
        }
    }

    /// Stores the state, unless another run has meanwhile killed the job or sent it anew.
    fn note_state(&self, ticket: &Ticket, state: State) -> Result<Ticket> {
        let locked = self.store.lock()?;
        let mut stored = locked.get(&ticket.id)?;
        if stored.access == ticket.access && ![state, State::Killed].contains(&stored.state) {
            stored.state = state;
            locked.put(&stored)?;
        }
        Ok(stored)
    }

    /// Waits for the job, keeps its reply, and gives the solution of `sdp` in it together with the reply's text.
    pub fn fetch(&self, id: &str, sdp: &Sdp) -> Result<(SolutionFile, String)> {
        let ticket = self.store.lock()?.get(id)?;
        let client = Client::new(&ticket.server, self.deadline);
        let access = self.wait(ticket.clone(), &client)?;
        let path = self.store.reply_path(id);
        let kept = fs::read(&path).unwrap_or_default();
        let mut longest = kept.len();
        let mut reading = read_reply(kept, sdp, &access.password);
        let mut backoff = Backoff::until(self.deadline);
        let mut ending = None;
        for download in 0..DOWNLOADS {
            if reading.is_ok() {
                break;
            }
            if (download > 0 || longest > 0) && ending.is_none() {
                ending = client.completion(&access).ok();
            }
            if ending.as_deref().and_then(remedy).is_some() || (download > 0 && !backoff.wait()) {
                break;
            }
            let reply = client.results(&access)?;
            let fresh = read_reply(reply.clone(), sdp, &access.password);
            if fresh.is_ok() || reply.len() >= longest {
                self.store.write(&path, &reply)?;
                (longest, reading) = (reply.len(), fresh);
            }
        }
        reading.or_else(|fault| {
            if let Some((code, remedy)) = ending.as_deref().and_then(|code| Some((code, remedy(code)?))) {
                bail!(
                    "NEOS ended job {} with `{code}`: {remedy}; its reply is kept in {}",
                    access.number,
                    path.display()
                );
            }
            let ending = ending.map(|code| format!(" (completion code: {code})"));
            bail!(
                "the reply to job {job}{} holds no usable solution: {fault}; it is kept in {}; run this again to \
                 download it again, or give the job up with `codebounds neos kill {job}`",
                ending.unwrap_or_default(),
                path.display(),
                job = access.number
            )
        })
    }

    /// Succeeds only if the kept reply can be read, so `verify` never has cause to quote it, password and all.
    pub fn download(&self, ticket: &Ticket) -> Result<()> {
        let path = self.store.problem_path(&ticket.id);
        let problem = sdpa::read_problem(&crate::system::text::read(&path)?);
        self.fetch(&ticket.id, &problem.with_context(|| format!("cannot read {}", path.display()))?.sdp).map(drop)
    }

    fn wait(&self, mut ticket: Ticket, client: &Client) -> Result<Access> {
        let mut backoff = Backoff::until(self.deadline);
        loop {
            ticket = self.ask(&ticket, client)?;
            match (ticket.trouble(), ticket.state, &ticket.access) {
                (Some(trouble), ..) => bail!(trouble),
                (None, State::Done, Some(access)) => return Ok(access.clone()),
                (None, state, _) => ensure!(
                    backoff.wait(),
                    "the time ran out while job {} is {state} on NEOS; run this again to go on waiting",
                    ticket.label()
                ),
            }
        }
    }

    /// Stops the job if it is in flight, and marks it as given up.
    pub fn kill(&self, ticket: &Ticket) -> Result<Ticket> {
        let client = Client::new(&ticket.server, self.deadline);
        let ticket = self.ask(ticket, &client)?;
        match (ticket.state, &ticket.access) {
            (State::Waiting | State::Running, Some(access)) => self.stop(access, &client)?,
            (State::BadPassword, _) => bail!(ticket.trouble().unwrap_or_default()),
            _ => {}
        }
        self.note_state(&ticket, State::Killed)
    }

    /// The wording of NEOS's answer is not documented, so only the job's status shows that it has stopped.
    fn stop(&self, job: &Access, client: &Client) -> Result<()> {
        let answer = client.kill(job)?;
        let mut backoff = Backoff::until(self.deadline);
        let mut checks = 0;
        while !matches!(client.status(job)?, State::Done | State::Unknown) {
            checks += 1;
            ensure!(
                checks < KILL_CHECKS && backoff.wait(),
                "job {0} has not stopped, and NEOS answered `{answer}`; run `codebounds neos kill {0}` again later",
                job.number
            );
        }
        Ok(())
    }

    /// A job that has just ended keeps its result.
    pub fn kill_if_open(&self, ticket: &Ticket) -> Result<Ticket> {
        let ticket = self.refresh(ticket)?;
        if ticket.is_open() { self.kill(&ticket) } else { Ok(ticket) }
    }

    /// Gives a job the number and password that the user learnt in another way, if the server accepts them.
    pub fn adopt(&self, ticket: &Ticket, access: Access) -> Result<Ticket> {
        let lacks_access = matches!(ticket.state, State::Lost | State::BadPassword | State::Unknown);
        let is_repeated = ticket.access.as_ref() == Some(&access);
        ensure!(lacks_access || is_repeated, "job {} is {}, and needs no --number", ticket.label(), ticket.state);
        let state = Client::new(&ticket.server, self.deadline).status(&access)?;
        ensure!(state != State::Unknown, "NEOS does not know job {}; check --number", access.number);
        ensure!(state != State::BadPassword, "NEOS refuses NEOS_PASSWORD for job {}; check it", access.number);
        let ticket = Ticket { access: Some(access), state, ..ticket.clone() };
        self.store.lock()?.put(&ticket)?;
        Ok(ticket)
    }
}

/// What to do about a job that ended with this code, if no further download can bring a solution.
fn remedy(code: &str) -> Option<&'static str> {
    Some(match code.to_ascii_lowercase().as_str() {
        "out of memory" => "a job may use 3 GB there, so choose a smaller program or solve it on your own machine",
        "timed out" => "a job may run for 8 hours there, so choose a smaller program or solve it on your own machine",
        "disk space" => "it wrote more than NEOS allows, so choose a smaller program or solve it on your own machine",
        "server error" => "give it up with `codebounds neos kill`, and then send it again",
        _ => return None,
    })
}

fn read_reply(reply: Vec<u8>, sdp: &Sdp, password: &Password) -> Result<(SolutionFile, String), String> {
    let text = crate::system::text::decode(reply)?.content;
    match sdpa::read_solution(&text, sdp) {
        Ok(file) => Ok((file, text)),
        // The reader quotes what it stumbles on, so the message comes from a text without the password.
        Err(_) => Err(sdpa::read_solution(&password.hide(&text), sdp)
            .map_or_else(|error| error.to_string(), |_| "it is damaged".to_owned())),
    }
}

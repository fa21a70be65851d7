//! Sends a job once, and only when few enough are in flight.

use std::sync::Once;

use anyhow::{Context, Result, bail, ensure};

use super::backoff::Backoff;
use super::client::{Client, Unsent};
use super::store::Locked;
use super::{Order, Session, State, Ticket};

const MAX_IN_FLIGHT: usize = 10;

static PRIVACY_NOTICE: Once = Once::new();
static FULL_NOTICE: Once = Once::new();

impl Session<'_> {
    /// The order's ticket: the stored one if the order was ever sent and not killed, or else a new one.
    pub fn submit(&self, order: &Order) -> Result<Ticket> {
        let id = order.ticket().id;
        let client = Client::new(&order.account.server, self.deadline);
        let mut backoff = Backoff::until(self.deadline);
        loop {
            // Held until the number is stored, so that no other run sends the same job or takes the last place.
            let locked = self.store.lock()?;
            if let Some(ticket) = locked.find(&id)?.filter(|ticket| ticket.state != State::Killed) {
                return Ok(ticket);
            }
            let mut flying = locked.all()?;
            flying.retain(|ticket| ticket.server == order.account.server && ticket.may_be_in_flight());
            if flying.len() < MAX_IN_FLIGHT {
                return self.send(order, &client, &locked);
            }
            drop(locked);
            if !self.any_has_ended(&flying, &client)? {
                let full = format!("{MAX_IN_FLIGHT} jobs are in flight on NEOS (see `codebounds neos status`)");
                FULL_NOTICE.call_once(|| self.monitor.note(format!("{full}; waiting for one to end")));
                ensure!(backoff.wait(), "{full}, and the time ran out; run this again later, or raise --timeout");
            }
        }
    }

    fn any_has_ended(&self, flying: &[Ticket], client: &Client) -> Result<bool> {
        for ticket in flying {
            if !self.ask(ticket, client)?.may_be_in_flight() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn send(&self, order: &Order, client: &Client, locked: &Locked) -> Result<Ticket> {
        let document = order.document(client)?;
        ensure!(!self.deadline.has_passed(), "the time ran out before the job was sent; raise --timeout");
        PRIVACY_NOTICE
            .call_once(|| self.monitor.note("what is sent to NEOS is not private: others may read and keep it"));
        let ticket = order.ticket();
        // A killed job of the same id may have left a reply.
        locked.remove(&ticket.id)?;
        self.store.write(&self.store.problem_path(&ticket.id), order.problem_text().as_bytes())?;
        locked.put(&ticket)?;
        match client.submit(document) {
            Ok(access) => {
                let ticket = Ticket { access: Some(access), state: State::Waiting, ..ticket };
                locked
                    .put(&ticket)
                    .with_context(|| format!("NEOS took job {}, but it is not stored", ticket.label()))?;
                Ok(ticket)
            }
            Err(Unsent::Refused(cause)) => {
                locked.remove(&ticket.id)?;
                bail!("{} did not take the job: {cause}", ticket.server)
            }
            Err(Unsent::Lost(cause)) => bail!("submitJob failed ({cause}): {}", ticket.trouble().unwrap_or_default()),
        }
    }
}

//! One XML-RPC call over HTTP, and what its failure allows next.

use std::io::ErrorKind;
use std::time::Duration;

use dxr::{FaultResponse, MethodCall, MethodResponse, Value};
use ureq::Error;

use super::Server;
use super::route::Route;

const MAX_REPLY_BYTES: u64 = 1 << 30;

pub struct Failure {
    pub kind: Kind,
    /// It may hold the server's own words, and so a password.
    pub cause: String,
    /// Whether the fault lies on the way to the server. Then `cause` names the place and the way out.
    pub is_on_the_way: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// No connection came about, so the call was not made.
    Unreachable,
    /// The server answered that it did not carry the call out.
    Refused,
    /// HTTP 408 or 429: the call was not carried out, but may be later.
    Busy,
    /// A time-out, an HTTP 5xx or a broken connection: the call may have been carried out.
    Interrupted,
    /// The answer makes no sense, and the call may have been carried out.
    Garbled,
}

pub fn call(server: &Server, method: &str, params: &[Value], time: Duration) -> Result<Value, Failure> {
    let fail = |kind, cause: String| Failure { kind, cause, is_on_the_way: false };
    let route = Route::to(server).map_err(|cause| Failure { kind: Kind::Refused, cause, is_on_the_way: true })?;
    let request = MethodCall { name: method.into(), params: params.to_vec() }.to_xml();
    let request = request.map_err(|_| fail(Kind::Refused, "the call cannot be written as XML".to_owned()))?;
    let post = route.agent.post(server.to_string()).config().timeout_global(Some(time)).build();
    let response = post.content_type("text/xml").send(format!("<?xml version=\"1.0\"?>\n{request}"));
    let mut response =
        response.map_err(|error| if route.has_connected() { error.into() } else { unconnected(&error, &route) })?;
    match response.status().as_u16() {
        200 => {}
        429 => return Err(fail(Kind::Busy, "HTTP 429, too many requests".to_owned())),
        408 => return Err(fail(Kind::Busy, "HTTP 408, the request came too slowly".to_owned())),
        status @ 300..=499 => return Err(fail(Kind::Refused, format!("HTTP {status}"))),
        status => return Err(fail(Kind::Interrupted, format!("HTTP {status}"))),
    }
    let body = response.body_mut().with_config().limit(MAX_REPLY_BYTES).read_to_vec()?;
    let body = String::from_utf8_lossy(&body);
    // The library's errors quote the whole body, so they are not passed on.
    if let Ok(MethodResponse { value }) = MethodResponse::from_xml(&body) {
        return Ok(value);
    }
    Err(match FaultResponse::from_xml(&body) {
        Ok(FaultResponse { fault }) => fail(Kind::Refused, format!("fault {}: {}", fault.code(), fault.string())),
        Err(_) => fail(Kind::Garbled, "the answer is cut off, or is not XML-RPC".to_owned()),
    })
}

fn unconnected(error: &Error, route: &Route) -> Failure {
    let tls_error = match error {
        Error::Io(error) => error.get_ref().and_then(|inner| inner.downcast_ref()),
        Error::Rustls(error) => Some(error),
        _ => None,
    };
    let (kind, cause) = match (tls_error, &route.proxy) {
        (Some(fault @ rustls::Error::InvalidCertificate(_)), _) => (
            Kind::Refused,
            format!(
                "its certificate is not trusted ({fault}); if your network signs its own, \
                 name that authority's PEM file in SSL_CERT_FILE"
            ),
        ),
        (None, Some(proxy)) => (
            Kind::Unreachable,
            format!("{proxy} gave no connection ({error}); check that setting, or list the server in NO_PROXY"),
        ),
        _ => return Failure { kind: Kind::Unreachable, cause: error.to_string(), is_on_the_way: false },
    };
    Failure { kind, cause, is_on_the_way: true }
}

/// For an error after the connection was made.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let kind = match &error {
            Error::Timeout(_) => Kind::Interrupted,
            Error::Io(error) => match error.kind() {
                ErrorKind::UnexpectedEof | ErrorKind::BrokenPipe | ErrorKind::TimedOut => Kind::Interrupted,
                ErrorKind::ConnectionReset | ErrorKind::ConnectionAborted => Kind::Interrupted,
                _ => Kind::Garbled,
            },
            _ => Kind::Garbled,
        };
        Self { kind, cause: error.to_string(), is_on_the_way: false }
    }
}

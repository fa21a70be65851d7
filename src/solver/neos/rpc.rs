//! One XML-RPC call over HTTP, and what its failure allows next.

use std::io::ErrorKind;
use std::sync::Arc;
use std::time::Duration;

use dxr::{FaultResponse, MethodCall, MethodResponse, Value};
use ureq::tls::TlsConfig;
use ureq::{Agent, Error, Timeout};

use super::Server;

const CONNECT_TIME: Duration = Duration::from_secs(30);
const MAX_REPLY_BYTES: u64 = 1 << 30;

pub struct Failure {
    pub kind: Kind,
    /// It may hold the server's own words, and so a password.
    pub cause: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// No connection came about, so the call was not made.
    Unreachable,
    /// The server answered that it did not carry the call out.
    Refused,
    /// A time-out, an HTTP 5xx or a broken connection: the call may have been carried out.
    Interrupted,
    /// The answer makes no sense, and the call may have been carried out.
    Garbled,
}

pub fn agent() -> Agent {
    #[allow(deprecated, reason = "ring lacks post-quantum key exchange, but the other provider is a large C library")]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(provider).build())
        .user_agent(concat!("codebounds/", env!("CARGO_PKG_VERSION")))
        .timeout_connect(Some(CONNECT_TIME))
        .http_status_as_error(false)
        // A redirect would take a password to a host that the user did not name.
        .max_redirects(0)
        // A submission written to a connection that has gone stale could not be told from one that arrived.
        .max_idle_connections(0)
        .build()
        .new_agent()
}

pub fn call(agent: &Agent, server: &Server, method: &str, params: &[Value], time: Duration) -> Result<Value, Failure> {
    let fail = |kind, cause: String| Failure { kind, cause };
    let request = MethodCall { name: method.into(), params: params.to_vec() }.to_xml();
    let request = request.map_err(|_| fail(Kind::Refused, "the call cannot be written as XML".to_owned()))?;
    let post = agent.post(server.to_string()).config().timeout_global(Some(time)).build();
    let mut response = post.content_type("text/xml").send(format!("<?xml version=\"1.0\"?>\n{request}"))?;
    match response.status().as_u16() {
        200 => {}
        status @ (300..=499) if ![408, 429].contains(&status) => {
            return Err(fail(Kind::Refused, format!("HTTP {status}")));
        }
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

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let kind = match &error {
            Error::HostNotFound | Error::ConnectionFailed | Error::ConnectProxyFailed(_) => Kind::Unreachable,
            Error::Timeout(Timeout::Resolve | Timeout::Connect) => Kind::Unreachable,
            Error::Timeout(_) => Kind::Interrupted,
            Error::Io(error) => match error.kind() {
                ErrorKind::ConnectionRefused => Kind::Unreachable,
                ErrorKind::UnexpectedEof | ErrorKind::BrokenPipe | ErrorKind::TimedOut => Kind::Interrupted,
                ErrorKind::ConnectionReset | ErrorKind::ConnectionAborted => Kind::Interrupted,
                _ => Kind::Garbled,
            },
            _ => Kind::Garbled,
        };
        Self { kind, cause: error.to_string() }
    }
}

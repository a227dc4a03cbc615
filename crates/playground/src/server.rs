//! Listens on the loopback address, and lets through only the page's own requests.

use std::convert::Infallible;
use std::io;
use std::net::Ipv4Addr;
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, LengthLimitError, Limited};
use hyper::body::{Body, Bytes, Incoming};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Request, Response, StatusCode, header};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::TcpListener;

use crate::documents::Document;
use crate::routes::{self, Reply};
use crate::{MAX_TEXT_BYTES, too_large};

/// A language's code gets as much stack as it has on a main thread.
const STACK_BYTES: usize = 8 << 20;

/// The browser is to load nothing from elsewhere, run no inline script, and never frame the page.
const CONTENT_POLICY: &str =
    "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

struct Site {
    program: String,
    documents: Vec<Document>,
    /// The address and port.
    host: String,
    /// The first segment of every path, so the page's relative links carry it.
    token: String,
}

/// Gives the page's link to `announce`, and serves until the process ends.
pub fn serve(
    program: &str,
    documents: Vec<Document>,
    announce: impl FnOnce(String) -> io::Result<()>,
) -> io::Result<Infallible> {
    let mut runtime = tokio::runtime::Builder::new_current_thread();
    runtime.enable_all().thread_stack_size(STACK_BYTES).build()?.block_on(async {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
        let host = listener.local_addr()?.to_string();
        let token = format!("{:016x}{:016x}", getrandom::u64()?, getrandom::u64()?);
        announce(format!("http://{host}/{token}/"))?;

        let site = Arc::new(Site { program: program.into(), documents, host, token });
        loop {
            let Ok((stream, _)) = listener.accept().await else {
                // The client has gone, or there are too many open connections for now.
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            };
            let site = site.clone();
            let service = service_fn(move |request| respond(site.clone(), request));
            // With a timer, hyper drops a connection that sends no request.
            let mut http = http1::Builder::new();
            http.timer(TokioTimer::new());
            tokio::spawn(http.serve_connection(TokioIo::new(stream), service));
        }
    })
}

async fn respond(
    site: Arc<Site>,
    request: Request<Incoming>,
) -> hyper::http::Result<Response<Full<Bytes>>> {
    let (Ok(reply) | Err(reply)) = reply(site, request).await;
    Response::builder()
        .status(reply.status)
        .header(header::CONTENT_TYPE, format!("{}; charset=utf-8", reply.media_type))
        .header(header::CONTENT_SECURITY_POLICY, CONTENT_POLICY)
        .header(header::X_CONTENT_TYPE_OPTIONS, "nosniff")
        .header(header::REFERRER_POLICY, "same-origin")
        .header(header::CACHE_CONTROL, "no-store")
        .body(reply.body.into())
}

async fn reply(site: Arc<Site>, request: Request<Incoming>) -> Result<Reply, Reply> {
    let path = site.admit(&request).map_err(|why| Reply::refusal(StatusCode::FORBIDDEN, why))?;
    let method = request.method().clone();
    let text = read_text(request.into_body()).await?;
    // On a thread of its own, so that a language that hangs does not stop the server.
    let work = move || routes::route(&site.program, &site.documents, &method, &path, &text);
    let reply = tokio::task::spawn_blocking(work).await;
    reply.map_err(|error| Reply::refusal(StatusCode::INTERNAL_SERVER_ERROR, error.to_string()))
}

impl Site {
    /// The request's path after the token, or why it is refused. Checking `Host` stops DNS
    /// rebinding, `Origin` stops other sites, and the token stops the machine's other users.
    fn admit(&self, request: &Request<Incoming>) -> Result<String, String> {
        let (headers, origin) = (request.headers(), format!("http://{}", self.host));
        if !headers.get_all(header::HOST).iter().eq([&self.host]) {
            return Err(format!("the Host must be {}; open the link as printed", self.host));
        }
        if headers.get_all(header::ORIGIN).iter().any(|it| *it != origin) {
            return Err(format!("the Origin must be {origin}; only the page itself may ask"));
        }
        match request.uri().path().strip_prefix('/').and_then(|path| path.split_once('/')) {
            Some((token, path)) if equal_in_constant_time(token, &self.token) => Ok(path.into()),
            _ => Err("the token is missing or wrong; open the whole link as printed".into()),
        }
    }
}

fn equal_in_constant_time(a: &str, b: &str) -> bool {
    let differences = a.bytes().zip(b.bytes()).fold(0, |bits, (a, b)| bits | (a ^ b));
    a.len() == b.len() && differences == 0
}

async fn read_text(body: Incoming) -> Result<String, Reply> {
    let over_limit = || Reply::refusal(StatusCode::PAYLOAD_TOO_LARGE, too_large());
    let unreadable = |why| Reply::refusal(StatusCode::BAD_REQUEST, why);
    if body.size_hint().lower() > MAX_TEXT_BYTES as u64 {
        return Err(over_limit());
    }
    match Limited::new(body, MAX_TEXT_BYTES).collect().await {
        Ok(body) => String::from_utf8(body.to_bytes().into())
            .map_err(|_| unreadable("the text must be UTF-8".into())),
        Err(error) if error.is::<LengthLimitError>() => Err(over_limit()),
        Err(error) => Err(unreadable(error.to_string())),
    }
}

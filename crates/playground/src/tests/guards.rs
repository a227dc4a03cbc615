use shiner_tool::view::offer_subcommand;
use shiner_tool::{Program, Subcommand};

use super::{Server, codes, fragile};
use crate::MAX_TEXT_BYTES;

fn server() -> Server {
    Server::of(fragile::description())
}

#[test]
fn it_listens_on_loopback_with_a_new_token_each_time() {
    let (first, second) = (server(), server());
    assert!(first.host.starts_with("127.0.0.1:"));
    assert_eq!(first.token.len(), 32);
    assert_ne!(first.token, second.token);
}

#[test]
fn another_host_is_refused() {
    let server = server();
    let (own, line) = (&server.host, format!("GET /{}/documents HTTP/1.1\r\n", server.token));
    assert_eq!(server.send(&format!("{line}Host: {own}\r\n"), b"").status, 200);
    for headers in [
        String::new(),
        "Host: other.example\r\n".into(),
        "Host: 127.0.0.1\r\n".into(),
        format!("Host: {own}.other.example\r\n"),
        format!("Host: {own}\r\nHost: other.example\r\n"),
    ] {
        let response = server.send(&format!("{line}{headers}"), b"");
        assert_eq!(response.status, 403, "{headers}");
        assert!(response.body.starts_with("the Host must be"));
    }
}

#[test]
fn another_origin_is_refused() {
    let server = server();
    let own = format!("http://{}", server.host);
    for (method, path) in [("GET", "documents"), ("POST", "0/analyze")] {
        let from = |origin: &str| {
            server.send(&format!("{}Origin: {origin}\r\n", server.head(method, path)), b"").status
        };
        assert_eq!(from(&own), 200);
        for other in ["null", "http://other.example", "http://127.0.0.1", &format!("{own}0")] {
            assert_eq!(from(other), 403, "{other}");
        }
    }
}

#[test]
fn every_path_needs_the_whole_token() {
    let server = server();
    let token = &server.token;
    for wrong in ["", &token[..31], &format!("{token}0"), &"0".repeat(32)] {
        for path in ["", "main.js", "documents"] {
            for target in [format!("/{wrong}/{path}"), format!("/{path}")] {
                let head = format!("GET {target} HTTP/1.1\r\nHost: {}\r\n", server.host);
                let response = server.send(&head, b"");
                assert_eq!(response.status, 403, "{target}");
                assert!(!response.body.contains(token));
            }
        }
    }
}

#[test]
fn a_text_over_the_limit_is_refused() {
    let server = server();
    assert_eq!(server.post("0/analyze", "a".repeat(MAX_TEXT_BYTES)).status, 200);

    let (head, size) = (server.head("POST", "0/analyze"), MAX_TEXT_BYTES + 1);
    for declared in [size, 1 << 30] {
        let response = server.send(&format!("{head}Content-Length: {declared}\r\n"), b"");
        assert_eq!(response.status, 413);
        assert!(response.body.contains("at most 256 KiB"));
    }
    let chunk = format!("{size:x}\r\n{}", "a".repeat(size));
    let response = server.send(&format!("{head}Transfer-Encoding: chunked\r\n"), chunk.as_bytes());
    assert_eq!(response.status, 413);
}

#[test]
fn a_wrong_request_gets_an_error() {
    let server = server();
    for path in ["../Cargo.toml", "types.d.ts", "0/analyze"] {
        assert_eq!(server.get(path).status, 404, "{path}");
    }
    for path in ["", "1/analyze", "x/analyze", "0/run", "0/format/-1", "0/fix/0"] {
        assert_eq!(server.post(path, "a").status, 404, "{path}");
    }
    assert_eq!(server.post("0/analyze", b"\xFF").status, 400);
}

#[test]
fn source_text_is_never_sent_as_html() {
    let sample = "</script><script>alert(1)</script>";
    let server = Server::of(fragile::description().sample(sample));
    let page = server.get("");
    assert!(page.body.contains("<textarea") && !page.body.contains("alert"));
    assert!(page.headers.contains("content-security-policy: default-src 'self';"));

    let documents = server.get("documents");
    assert_eq!(documents.json()["documents"][0]["text"], sample);
    assert!(documents.headers.contains("content-type: application/json"));
    assert!(documents.headers.contains("x-content-type-options: nosniff"));
}

#[test]
fn a_panic_is_reported_and_the_server_goes_on() {
    let server = server();
    let response = server.post("0/analyze", "a boom");
    assert_eq!(response.status, 500);
    assert!(response.headers.contains("content-type: text/plain"));
    assert!(response.body.contains("language.rs:") && response.body.ends_with("met <b>boom</b>"));

    let analysis = server.analyze("a bang");
    assert_eq!(codes(&analysis), ["E0901"]);
    assert_eq!(analysis["blocks"][0]["span"]["end"], 6);

    assert_eq!(codes(&server.analyze("a b")), [""; 0]);
}

#[test]
fn an_authors_own_playground_wins() {
    let own = || {
        let playground = Subcommand::new("playground", "The author's", |_| 0.into());
        Program::new("test", "1").language(fragile::description()).subcommand(playground)
    };
    assert_eq!(own().subcommand(crate::subcommand()).mistakes().len(), 1);
    assert_eq!(offer_subcommand(own(), crate::subcommand()).mistakes(), [""; 0]);
}

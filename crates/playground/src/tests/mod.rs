//! Each test starts a server of its own, and speaks HTTP to it.

mod analysis;
mod files;
#[path = "../../examples/fragile/language.rs"]
mod fragile;
mod guards;

use std::io::{Read, Write};
use std::net::TcpStream;
use std::sync::mpsc;

use serde_json::Value;
use shiner_tool::Settings;
use shiner_tool::view::AnyDescription;

use crate::{documents, server};

struct Server {
    host: String,
    token: String,
}

struct Response {
    status: u16,
    headers: String,
    body: String,
}

impl Server {
    fn of(language: impl Into<AnyDescription>) -> Server {
        Server::with_files(language, &[])
    }

    fn with_files(language: impl Into<AnyDescription>, files: &[String]) -> Server {
        let documents = documents::open(files, &[language.into()], &Settings::default()).unwrap();
        let (sender, receiver) = mpsc::channel();
        let announce = move |link| sender.send(link).map_err(std::io::Error::other);
        std::thread::spawn(move || server::serve("test", documents, announce));
        let link = receiver.recv().unwrap();
        let ["http:", "", host, token, ""] = link.split('/').collect::<Vec<_>>()[..] else {
            panic!("{link} is not a link");
        };
        Server { host: host.into(), token: token.into() }
    }

    /// Sends a request whose `head` is its first line and its headers, each with its line end.
    fn send(&self, head: &str, body: &[u8]) -> Response {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        stream.write_all(&[head.as_bytes(), b"Connection: close\r\n\r\n", body].concat()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        let (headers, body) = response.split_once("\r\n\r\n").unwrap();
        let status = headers.split(' ').nth(1).unwrap().parse().unwrap();
        Response { status, headers: headers.into(), body: body.into() }
    }

    fn head(&self, method: &str, path: &str) -> String {
        format!("{method} /{}/{path} HTTP/1.1\r\nHost: {}\r\n", self.token, self.host)
    }

    fn get(&self, path: &str) -> Response {
        self.send(&self.head("GET", path), b"")
    }

    fn post(&self, path: &str, body: impl AsRef<[u8]>) -> Response {
        let (head, body) = (self.head("POST", path), body.as_ref());
        self.send(&format!("{head}Content-Length: {}\r\n", body.len()), body)
    }

    fn analyze(&self, text: &str) -> Value {
        self.post("0/analyze", text).json()
    }
}

impl Response {
    fn json(&self) -> Value {
        assert_eq!(self.status, 200, "{}", self.body);
        serde_json::from_str(&self.body).unwrap()
    }
}

fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn codes(analysis: &Value) -> Vec<&str> {
    items(&analysis["problems"]).map(|it| it["code"].as_str().unwrap()).collect()
}

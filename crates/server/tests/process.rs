//! The server as a process: its pipes, its threads and its end. This program is that server too.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, ExitCode, Stdio};

use serde_json::{Value, json};
use shiner_languages::silt::{self, Silt};
use shiner_tool::{Description, Settings};

fn serve() -> ExitCode {
    let noisy = Description::new(Silt::new(), "silt", &["silt"]).check(|_| {
        println!("an author's own output");
        Vec::new()
    });
    let stuck = noisy.names(silt::names).outline(|_| {
        eprintln!("stuck");
        loop {
            std::thread::park();
        }
    });
    shiner_server::serve("test", "1", vec![stuck.into()], Settings::default())
}

fn this_program(argument: &str) -> Child {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    piped.env("SHINER_TEST_ROLE", argument).spawn().unwrap()
}

struct Server(Child, BufReader<ChildStdout>);

impl Server {
    /// With one document open.
    fn start(client: u32, text: &str) -> Self {
        let mut child = this_program("serve");
        let output = BufReader::new(child.stdout.take().unwrap());
        let mut server = Server(child, output);
        let params = json!({ "processId": client, "initializationOptions": { "names": true } });
        server.send(json!({ "id": 1, "method": "initialize", "params": params }));
        assert_eq!(server.read()["result"]["serverInfo"]["name"], "test");
        let document = json!({ "uri": "untitled:1", "version": 0, "text": text });
        server.send(
            json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        );
        assert_eq!(server.read()["params"]["version"], 0);
        server
    }

    fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        let framed = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        self.0.stdin.as_mut().unwrap().write_all(framed.as_bytes()).unwrap();
    }

    fn read(&mut self) -> Value {
        let mut header = String::new();
        (0..2).for_each(|_| _ = self.1.read_line(&mut header).unwrap());
        let length = header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap();
        serde_json::from_reader((&mut self.1).take(length)).unwrap()
    }

    /// Its input stays open, unless it has been closed.
    fn exit_code(mut self) -> Option<i32> {
        let _input = self.0.stdin.take();
        self.0.wait().unwrap().code()
    }
}

fn start() -> Server {
    Server::start(std::process::id(), "module M where\n")
}

fn it_outlives_garbage_and_ends_in_order() {
    let mut server = start();
    server.send("{ not JSON");
    assert_eq!(server.read()["error"]["code"], -32700);
    server.send(json!({ "id": 2, "method": "shutdown" }));
    server.send(json!({ "method": "exit" }));
    assert_eq!(server.read(), json!({ "jsonrpc": "2.0", "id": 2, "result": null }));
    assert_eq!(server.exit_code(), Some(0));
}

fn any_other_end_is_a_failure() {
    let (mut told, mut closed) = (start(), start());
    told.send(json!({ "method": "exit" }));
    closed.0.stdin = None;
    assert_eq!([told.exit_code(), closed.exit_code()], [Some(1); 2]);
}

fn a_request_that_never_returns_can_be_cancelled_and_does_not_keep_it_alive() {
    let mut server = start();
    let params = json!({ "textDocument": { "uri": "untitled:1" } });
    server.send(json!({ "id": 2, "method": "textDocument/documentSymbol", "params": params }));
    let mut errors = BufReader::new(server.0.stderr.take().unwrap()).lines();
    assert!(errors.any(|line| line.unwrap() == "stuck"));
    server.send(json!({ "method": "$/cancelRequest", "params": { "id": 2 } }));
    assert_eq!(server.read()["error"]["code"], -32800);
    server.0.stdin = None;
    assert_eq!(server.exit_code(), Some(1));
}

fn it_ends_with_the_clients_process() {
    let mut client = this_program("wait");
    let server = Server::start(client.id(), "");
    client.stdin = None;
    client.wait().unwrap();
    assert_eq!(server.exit_code(), Some(1));
}

fn memory_is_flat_over_ten_thousand_edits() {
    // With an error, so that the check is not run and prints nothing.
    let mut server =
        Server::start(std::process::id(), "module M where\nimport A00000\nf = (f \"😀\"\n");
    let status = format!("/proc/{}/status", server.0.id());
    let mut kibibytes_after = |versions: std::ops::Range<usize>| {
        for version in versions {
            let at = |character| json!({ "line": 1, "character": character });
            // Each version imports another module.
            let change = json!({ "range": { "start": at(8), "end": at(13) }, "text": format!("{version:05}") });
            let document = json!({ "uri": "untitled:1", "version": version });
            let params = json!({ "textDocument": document, "contentChanges": [change] });
            server.send(json!({ "method": "textDocument/didChange", "params": params }));
            assert_eq!(server.read()["params"]["version"], version);
            let params =
                json!({ "textDocument": document, "position": { "line": 2, "character": 6 } });
            server.send(json!({ "id": 2, "method": "textDocument/completion", "params": params }));
            assert_eq!(server.read()["result"]["items"][0]["label"], "f");
        }
        let status = std::fs::read_to_string(&status).unwrap();
        let line = status.lines().find_map(|line| line.strip_prefix("RssAnon:")).unwrap();
        line.trim().trim_end_matches(" kB").parse::<usize>().unwrap()
    };
    let (early, late) = (kibibytes_after(1..500), kibibytes_after(500..10_500));
    assert!(late < early + 256, "it grew from {early} KiB to {late} KiB");
    server.0.stdin = None;
    server.exit_code();
}

fn main() -> ExitCode {
    match std::env::var("SHINER_TEST_ROLE").as_deref() {
        Ok("serve") => return serve(),
        Ok(_) => _ = std::io::stdin().read(&mut [0]),
        Err(_) => {
            let any = [it_outlives_garbage_and_ends_in_order, any_other_end_is_a_failure];
            let on_linux = [
                a_request_that_never_returns_can_be_cancelled_and_does_not_keep_it_alive,
                it_ends_with_the_clients_process,
                memory_is_flat_over_ten_thousand_edits,
            ];
            std::thread::scope(|scope| {
                let on_linux = on_linux.into_iter().filter(|_| cfg!(target_os = "linux"));
                any.into_iter().chain(on_linux).for_each(|test| _ = scope.spawn(test));
            });
        }
    }
    ExitCode::SUCCESS
}

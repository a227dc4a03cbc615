//! `shiner lsp` as a child process, as an editor runs it.

use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Client {
    process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    last_id: i32,
}

impl Client {
    /// Starts a server on `root`. Its columns are bytes.
    pub fn start(root: &Path) -> Result<Client> {
        let shiner = std::env::var_os("SHINER").context("SHINER must name the program")?;
        let mut process =
            Command::new(shiner).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let input = process.stdin.take().context("stdin is piped")?;
        let output = BufReader::new(process.stdout.take().context("stdout is piped")?);
        let mut client = Client { process, input, output, last_id: 0 };
        let capabilities = json!({"general": {"positionEncodings": ["utf-8"]}});
        client.ask("initialize", json!({"rootUri": uri(root), "capabilities": capabilities}))?;
        client.tell("initialized", json!({}))?;
        Ok(client)
    }

    pub fn process_id(&self) -> u32 {
        self.process.id()
    }

    pub fn open(&mut self, path: &Path, text: &str) -> Result<()> {
        let document = json!({"uri": uri(path), "languageId": "", "version": 0, "text": text});
        self.tell("textDocument/didOpen", json!({"textDocument": document}))
    }

    pub fn tell(&mut self, method: &str, params: Value) -> Result<()> {
        Ok(Message::from(Notification::new(method.into(), params)).write(&mut self.input)?)
    }

    /// Waits for the result, and passes over whatever else the server says.
    pub fn ask(&mut self, method: &str, params: Value) -> Result<Value> {
        self.last_id += 1;
        let request = Request::new(self.last_id.into(), method.into(), params);
        Message::from(request).write(&mut self.input)?;
        loop {
            let message = Message::read(&mut self.output)?.context("the server ended")?;
            if let Message::Response(response) = message {
                return Ok(serde_json::to_value(response)?["result"].take());
            }
        }
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub fn uri(path: &Path) -> String {
    format!("file://{}", path.display())
}

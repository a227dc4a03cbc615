//! A language server as a child process, as an editor runs it. The benchmarks use this file too.

use std::io::BufReader;
use std::path::Path;
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};

pub struct Client {
    pub process: Child,
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    last_id: i32,
}

impl Client {
    /// Runs `program lsp` and initializes it with `params`, adding that columns are bytes. It also
    /// gives the server's capabilities.
    pub fn start(program: &Path, mut params: Value) -> Result<(Client, Value)> {
        let mut command = Command::new(program);
        let process = command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut process = process.with_context(|| format!("cannot run {}", program.display()))?;
        let input = process.stdin.take().context("stdin is piped")?;
        let output = BufReader::new(process.stdout.take().context("stdout is piped")?);
        let mut client = Client { process, input, output, last_id: 0 };
        params["capabilities"]["general"] = json!({"positionEncodings": ["utf-8"]});
        let capabilities = client.ask("initialize", params)?["capabilities"].take();
        client.tell("initialized", json!({}))?;
        Ok((client, capabilities))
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
        while let Some(message) = Message::read(&mut self.output)? {
            if let Message::Response(response) = message {
                let mut response = serde_json::to_value(response)?;
                ensure!(response["error"].is_null(), "`{method}` failed: {}", response["error"]);
                return Ok(response["result"].take());
            }
        }
        bail!("the server ended before it answered `{method}`")
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub fn uri(path: &Path) -> String {
    format!("file://{}", path.display().to_string().replace('%', "%25"))
}

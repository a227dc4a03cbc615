//! Sends messages, and holds the state that the reader and worker threads share: the pending
//! requests, and the documents that have queued edits.

use std::collections::HashMap;
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lsp_server::{ErrorCode, Message, Notification, RequestId};
use serde::Serialize;
use serde_json::{Value, json};

use super::frames::Malformed;

const WARNING: u8 = 2;

/// The error that answers a request.
pub(crate) struct Failure(pub ErrorCode, pub String);

#[derive(Clone)]
pub(crate) struct Link {
    output: Sender<String>,
    waiting: Arc<Mutex<Waiting>>,
}

#[derive(Default)]
struct Waiting {
    requests: Multiset<RequestId>,
    edits: Multiset<String>,
}

impl Link {
    pub fn new(output: Sender<String>) -> Self {
        Link { output, waiting: Arc::default() }
    }

    /// Records a message that was just read, and returns it if the worker should handle it. A
    /// cancellation is answered here, so it never waits for the work that it cancels.
    pub fn receive(&self, read: Result<Message, Malformed>) -> Option<Message> {
        let refuse = |Malformed { id, code, why }| self.fail(id, Failure(code, why));
        let message = read.map_err(refuse).ok()?;
        match &message {
            Message::Request(request) => self.waiting().requests.add(request.id.clone()),
            Message::Notification(it) if it.method == "$/cancelRequest" => {
                let id = serde_json::from_value(it.params["id"].clone()).ok()?;
                let why = "the request was cancelled".to_owned();
                self.respond(id, Err(Failure(ErrorCode::RequestCanceled, why)));
                return None;
            }
            Message::Notification(it) => {
                edited(it).into_iter().for_each(|uri| self.waiting().edits.add(uri));
            }
            Message::Response(_) => {}
        }
        Some(message)
    }

    /// Records that the worker has taken `notification` from the queue.
    pub fn dequeue(&self, notification: &Notification) {
        if let Some(uri) = edited(notification) {
            self.waiting().edits.remove(&uri);
        }
    }

    /// Whether a newer version of the document has been read.
    pub fn is_stale(&self, uri: &str) -> bool {
        self.waiting().edits.0.contains_key(uri)
    }

    pub fn is_pending(&self, id: &RequestId) -> bool {
        self.waiting().requests.0.contains_key(id)
    }

    /// Sends a result, which is JSON, unless the request was already answered or cancelled.
    pub fn respond(&self, id: RequestId, result: Result<String, Failure>) {
        if !self.waiting().requests.remove(&id) {
            return;
        }
        let id = json!(id);
        match result {
            Ok(result) => self.send(format!(r#"{{"jsonrpc":"2.0","id":{id},"result":{result}}}"#)),
            Err(failure) => self.fail(id, failure),
        }
    }

    /// Sends a notification, whose `params` are JSON.
    pub fn notify(&self, method: &str, params: &str) {
        self.send(format!(r#"{{"jsonrpc":"2.0","method":"{method}","params":{params}}}"#));
    }

    /// Shows the user a warning.
    pub fn warn(&self, message: &str) {
        self.notify("window/showMessage", &to_json(json!({ "type": WARNING, "message": message })));
    }

    /// Puts a warning in the client's log.
    pub fn log(&self, message: &str) {
        self.notify("window/logMessage", &to_json(json!({ "type": WARNING, "message": message })));
    }

    pub fn send_request(&self, id: i32, method: &str, params: Option<Value>) {
        let mut request = json!({ "jsonrpc": "2.0", "id": id, "method": method });
        params.into_iter().for_each(|params| request["params"] = params);
        self.send(request.to_string());
    }

    fn fail(&self, id: Value, Failure(code, message): Failure) {
        let error = json!({ "code": code as i32, "message": message });
        self.send(json!({ "jsonrpc": "2.0", "id": id, "error": error }).to_string());
    }

    fn send(&self, body: String) {
        // This fails only once the writer has ended, when the server is exiting anyway.
        let _ = self.output.send(body);
    }

    fn waiting(&self) -> MutexGuard<'_, Waiting> {
        self.waiting.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) fn to_json(value: impl Serialize) -> String {
    serde_json::to_string(&value).expect("the protocol's maps have strings as keys")
}

/// The document whose text `notification` replaces.
pub(crate) fn edited(notification: &Notification) -> Option<String> {
    let event = notification.method.strip_prefix("textDocument/")?;
    let uri = notification.params["textDocument"]["uri"].as_str()?;
    matches!(event, "didOpen" | "didChange" | "didClose").then(|| uri.to_owned())
}

struct Multiset<T>(HashMap<T, usize>);

impl<T> Default for Multiset<T> {
    fn default() -> Self {
        Multiset(HashMap::new())
    }
}

impl<T: Eq + std::hash::Hash> Multiset<T> {
    fn add(&mut self, item: T) {
        *self.0.entry(item).or_default() += 1;
    }

    fn remove(&mut self, item: &T) -> bool {
        match self.0.get_mut(item) {
            None => return false,
            Some(1) => _ = self.0.remove(item),
            Some(count) => *count -= 1,
        }
        true
    }
}

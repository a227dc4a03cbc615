//! The server with no pipes, for tests and benchmarks.

use std::sync::mpsc::{Receiver, channel};

use lsp_server::Message;
use shiner_tool::Settings;
use shiner_tool::view::AnyDescription;

use crate::connection::{Link, frames};
use crate::session::{Program, Session};

/// A server that runs on the calling thread, for tests. Messages are JSON with no headers.
pub struct InProcess {
    session: Session,
    link: Link,
    queue: Vec<Message>,
    output: Receiver<String>,
}

impl InProcess {
    /// Takes the same arguments as [`serve`](crate::serve), less the version.
    pub fn new(name: &str, languages: Vec<AnyDescription>, settings: Settings) -> Self {
        let (sender, output) = channel();
        let link = Link::new(sender);
        let program = Program { name: name.into(), version: String::new(), languages, settings };
        InProcess { session: Session::new(program, link.clone()), link, queue: Vec::new(), output }
    }

    /// Queues a message, as if it arrived while the server was busy.
    pub fn send(&mut self, message: impl Into<Vec<u8>>) {
        self.queue.extend(self.link.receive(frames::decode(message.into())));
    }

    /// Handles the queued messages, and returns what the server has sent since the last call.
    /// A project is indexed on other threads, and this waits only for what a request needs.
    pub fn run(&mut self) -> Vec<String> {
        self.queue.drain(..).for_each(|message| self.session.handle(message));
        self.session.answer_waiting(true);
        self.session.catch_up();
        self.output.try_iter().collect()
    }
}

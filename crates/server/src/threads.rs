//! Runs the server on a reader, a worker and a writer thread, so that no pipe blocks the others.
//! The calling thread is a watchdog: it can exit even if a language's code never returns.

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::thread;
use std::time::Duration;

use lsp_server::Message;
use shiner_tool::view::parser_thread;

use crate::connection::{Link, frames, parent};
use crate::session::{Program, Session};

/// How often the client's process and the project files are polled.
const TICK: Duration = Duration::from_millis(500);
/// Once the input has ended, the server exits after this many ticks without progress.
const MAX_IDLE_TICKS: u32 = 10;
/// How often the worker looks at work in the background that someone is waiting for.
const BUSY_TICK: Duration = Duration::from_millis(10);

enum Event {
    ClientPid(i32),
    Progress,
    InputEnded,
    WorkEnded { was_shut_down: bool },
    OutputEnded,
}

pub(crate) fn run(program: Program) -> ExitCode {
    let (events, watched) = channel();
    let (to_client, outgoing) = channel();
    let (to_worker, incoming) = channel();
    let (link, output) = (Link::new(to_client), take_output());
    thread::spawn({
        let events = events.clone();
        move || write(output, outgoing, &events)
    });
    thread::spawn({
        let (link, events) = (link.clone(), events.clone());
        move || read(link, &to_worker, &events)
    });
    match parser_thread().spawn(move || work(Session::new(program, link), &incoming, &events)) {
        Ok(_) if watch(&watched) => ExitCode::SUCCESS,
        Ok(_) => ExitCode::FAILURE,
        Err(error) => {
            let _ = writeln!(io::stderr(), "error: cannot start the server's thread: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Blocks until the server should exit. Returns whether the client sent `shutdown`.
fn watch(events: &Receiver<Event>) -> bool {
    let (mut client, mut has_input, mut idle_ticks, mut is_orderly) = (None, true, 0, false);
    loop {
        match events.recv_timeout(TICK) {
            // In a container, the client's process may not be visible. It is then not watched.
            Ok(Event::ClientPid(id)) => client = Some(id).filter(|&id| parent::is_running(id)),
            Ok(Event::Progress) => idle_ticks = 0,
            Ok(Event::InputEnded) => has_input = false,
            Ok(Event::WorkEnded { was_shut_down }) => is_orderly = was_shut_down,
            Ok(Event::OutputEnded) | Err(RecvTimeoutError::Disconnected) => return is_orderly,
            Err(RecvTimeoutError::Timeout) => {
                idle_ticks += u32::from(!has_input);
                if idle_ticks > MAX_IDLE_TICKS || client.is_some_and(|id| !parent::is_running(id)) {
                    return is_orderly;
                }
            }
        }
    }
}

fn read(link: Link, worker: &Sender<Message>, events: &Sender<Event>) {
    let mut input = io::stdin().lock();
    let read = std::iter::from_fn(|| frames::read(&mut input));
    for message in read.filter_map(|read| link.receive(read)) {
        match &message {
            Message::Notification(it) if it.method == "exit" => break,
            Message::Request(it) if it.method == "initialize" => {
                let id = it.params["processId"].as_i64().and_then(|id| id.try_into().ok());
                id.into_iter().for_each(|id| _ = events.send(Event::ClientPid(id)));
            }
            _ => {}
        }
        let _ = worker.send(message);
    }
    let _ = events.send(Event::InputEnded);
}

fn work(mut session: Session, incoming: &Receiver<Message>, events: &Sender<Event>) {
    loop {
        let first = incoming.recv_timeout(if session.is_busy() { BUSY_TICK } else { TICK });
        if matches!(first, Err(RecvTimeoutError::Disconnected)) {
            session.answer_waiting(true);
            let _ = events.send(Event::WorkEnded { was_shut_down: session.is_shut_down() });
            return;
        }
        for message in first.into_iter().chain(incoming.try_iter()) {
            session.handle(message);
            let _ = events.send(Event::Progress);
        }
        session.catch_up();
    }
}

/// Returns when the reader and the worker have ended, or the client closes its pipe.
fn write(mut output: impl Write, outgoing: Receiver<String>, events: &Sender<Event>) {
    for body in outgoing {
        if frames::write(&mut output, &body).is_err() {
            break;
        }
        let _ = events.send(Event::Progress);
    }
    let _ = events.send(Event::OutputEnded);
}

/// Takes standard output for the protocol. On Unix, `println!` then goes to standard error.
fn take_output() -> Box<dyn Write + Send> {
    #[cfg(unix)]
    if let Ok(copy) = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()
        && rustix::stdio::dup2_stdout(io::stderr()).is_ok()
    {
        return Box::new(std::fs::File::from(copy));
    }
    Box::new(io::stdout())
}

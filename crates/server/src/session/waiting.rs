//! A request about a whole project waits while its files are parsed. Others are answered meanwhile.

use lsp_server::{ErrorCode, Notification, Request};
use shiner_tool::view::guard;

use super::index::{Need, Task};
use super::{SYMBOLS, Session, Stage, navigation};
use crate::connection::{Failure, edited};
use crate::protocol::incoming;

pub(super) struct Waiting {
    request: Request,
    task: Task,
}

impl Session {
    pub(super) fn answer_or_wait(&mut self, request: Request) {
        let need = guard(|| self.need(&request)).ok().flatten();
        if need.as_ref().is_some_and(|need| self.workspace.add_indexed(need.projects())) {
            self.start_index();
        }
        match need.and_then(|need| self.index.prepare(need)) {
            Some(task) => self.waiting.push(Waiting { request, task }),
            None => self.answer(request),
        }
    }

    /// Answers the requests whose files are ready, or all of them if it `may_block`.
    pub fn answer_waiting(&mut self, may_block: bool) {
        let ready = self.waiting.extract_if(.., |it| may_block || it.task.is_finished());
        for Waiting { request, task } in Vec::from_iter(ready) {
            task.join();
            if self.link.is_pending(&request.id) {
                self.answer(request);
            }
        }
    }

    /// Fails the requests whose position is in a text that `notification` replaces.
    pub(super) fn drop_overtaken(&mut self, notification: &Notification) {
        let Some(uri) = edited(notification) else { return };
        let is_about_it =
            |it: &mut Waiting| incoming::uri(&it.request.params).is_ok_and(|it| it == uri);
        for Waiting { request, .. } in self.waiting.extract_if(.., is_about_it) {
            let why = "the document changed while the project was being indexed".to_owned();
            self.link.respond(request.id, Err(Failure(ErrorCode::ContentModified, why)));
        }
    }

    fn answer(&mut self, Request { id, method, params }: Request) {
        let answer = guard(|| self.handle_request(&method, &params));
        self.link.respond(id, answer.unwrap_or_else(|panic| Err(panic.into())));
    }

    /// What must be parsed first, if the request is about a whole project.
    fn need(&mut self, Request { method, params, .. }: &Request) -> Option<Need> {
        let is_wide =
            matches!(method.as_str(), SYMBOLS | navigation::REFERENCES | navigation::RENAME);
        if !is_wide || self.stage != Stage::Serving {
            return None;
        }
        // The background poll may not have seen the last change, and a rename must miss nothing.
        if method == SYMBOLS {
            self.read_disk();
            return Some(Need::Everything(self.workspace.projects().to_vec()));
        }
        let uri = incoming::uri(params).ok()?;
        let project = self.workspace.documents.get(uri)?.home()?.project.clone();
        self.read_disk_for(&[project]);
        navigation::need(&self.request(uri, params)?)
    }
}

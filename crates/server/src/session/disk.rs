//! Notices changes on disk. The server polls, since not every client can watch files.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use shiner_tool::view::{Project, real_path, stamp};

use super::Session;
use super::index::Task;

/// Up to this many paths are looked at before each answer. More are looked at in the background.
const FEW_PATHS: usize = 300;
const INTERVAL: Duration = Duration::from_millis(500);
/// The background poll rests this many times as long as it took, so that a huge tree costs little.
const REST_FACTOR: u32 = 20;

#[derive(Default)]
pub(super) struct Poll {
    /// It gives whether anything has changed, and how long it took to find out.
    task: Option<Task<(bool, Duration)>>,
    due: Option<Instant>,
}

impl Session {
    /// Looks at the disk now if that is cheap, and otherwise acts on the background poll.
    pub(super) fn poll_disk(&mut self) {
        let projects = self.workspace.all_projects();
        if projects.iter().map(|it| it.refresh_cost()).sum::<usize>() <= FEW_PATHS {
            return self.read_disk();
        }
        if let Some(task) = self.poll.task.take_if(|task| task.is_finished()) {
            let (has_changed, took) = task.join().unwrap_or((true, INTERVAL));
            self.poll.due = Some(Instant::now() + INTERVAL.max(took * REST_FACTOR));
            if has_changed { self.read_disk() } else { self.read_own_settings() }
        }
        let is_due = self.poll.due.is_none_or(|due| due <= Instant::now());
        if is_due && self.poll.task.is_none() && !self.index.is_running() {
            let settings = self.program.settings.clone();
            self.poll.task = Some(Task::spawn(move || {
                let start = Instant::now();
                let has_changed = settings.have_projects_changed()
                    || projects.iter().any(|project| project.has_changed_on_disk());
                (has_changed, start.elapsed())
            }));
        }
    }

    /// Brings everything up to date with the disk.
    pub(super) fn read_disk(&mut self) {
        self.read_disk_for(&self.workspace.all_projects());
    }

    /// The same, but of the source files it looks only at those of `projects`.
    pub(super) fn read_disk_for(&mut self, projects: &[Arc<Project>]) {
        if self.program.settings.have_projects_changed() {
            self.reload_project_files(false);
        }
        if projects.iter().filter(|project| project.refresh()).count() > 0 {
            self.refresh("semanticTokens", self.client.refreshes_colors);
            self.start_index();
        }
        self.read_own_settings();
    }

    /// The client says that these have changed. Their stamps may be too coarse to show it.
    pub(super) fn files_changed(&mut self, paths: &[PathBuf]) {
        for project in self.workspace.all_projects() {
            paths.iter().for_each(|path| project.forget_file(path));
        }
        let known = self.program.settings.project_files();
        let known: HashSet<_> = known.keys().map(|path| real_path(path)).collect();
        if paths.is_empty() || paths.iter().any(|path| known.contains(&real_path(path))) {
            self.reload_project_files(true);
        }
        self.read_disk();
        self.start_index();
    }

    /// Reads each `.editorconfig` again, and reports the project files that could not be read.
    pub(super) fn read_own_settings(&mut self) {
        for document in self.workspace.documents.values_mut() {
            document.choose_name_checks(&self.program.name, self.preferences.checks_names);
        }
        for unread in self.program.settings.take_unread_projects() {
            let warning = format!("{}: {}", unread.path.display(), unread.warning);
            if self.warned_of_projects.insert(warning.clone()) {
                self.link.warn(&warning);
            }
        }
    }

    /// A folder's stamp changes whenever a file in it is saved. So every file is parsed again only
    /// if a project file `is_changed`, or turns out to be.
    fn reload_project_files(&mut self, is_changed: bool) {
        let (settings, projects) = (&self.program.settings, self.workspace.all_projects());
        let before = settings.project_files();
        settings.forget_projects();
        let documents = self.workspace.documents.values_mut();
        let reparsed = documents.map(|it| it.reload(settings)).filter(|&it| it).count();
        projects.iter().for_each(|project| project.read_project_files());
        let is_edited = before.iter().any(|(path, old)| stamp(path) != *old);
        let is_added = settings.project_files().keys().any(|path| !before.contains_key(path));
        if is_changed || is_edited || is_added {
            projects.iter().for_each(|project| project.forget_names());
            self.start_index();
        }
        if reparsed > 0 {
            self.refresh_diagnostics();
            self.refresh("inlayHint", self.client.refreshes_hints);
            self.refresh("semanticTokens", self.client.refreshes_colors);
        }
    }
}

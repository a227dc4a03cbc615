//! Parses projects in the background, and tells the client how far that has got.
//!
//! This only fills each project's cache. An answer is made on the worker thread, which parses
//! whatever it still needs, so none depends on how far the index has got.

use std::ops::Range;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock, RwLock};
use std::thread::JoinHandle;

use serde_json::{Value, json};
use shiner_names::{Binding, Files, Resolver};
use shiner_tool::view::{Project, in_parallel, parser_thread};

use crate::connection::Link;

/// So few files are left for the request that needs them.
const FEW_FILES: usize = 16;

/// Work on another thread.
pub(super) struct Task<T = ()>(Option<JoinHandle<T>>);

impl<T: Send + 'static> Task<T> {
    /// If no thread can be started, the work is left undone.
    pub fn spawn(work: impl FnOnce() -> T + Send + 'static) -> Self {
        Task(parser_thread().spawn(work).ok())
    }

    pub fn is_finished(&self) -> bool {
        self.0.as_ref().is_none_or(JoinHandle::is_finished)
    }

    pub fn join(self) -> Option<T> {
        self.0?.join().ok()
    }
}

/// What a request needs to have parsed.
pub(super) enum Need {
    Everything(Vec<Arc<Project>>),
    /// The files that hold one of the `spellings`, and those that it takes to resolve them there.
    Uses {
        project: Arc<Project>,
        binding: Binding,
        spellings: Vec<String>,
    },
}

impl Need {
    pub fn projects(&self) -> &[Arc<Project>] {
        match self {
            Need::Everything(projects) => projects,
            Need::Uses { project, .. } => std::slice::from_ref(project),
        }
    }
}

#[derive(Default)]
pub(super) struct Index {
    run: Option<(Task, Arc<Run>)>,
    /// The work for a request holds this, which pauses the run.
    right_of_way: Arc<RwLock<()>>,
    bar: Option<Bar>,
}

/// One pass over some projects, which parses each file that has not been.
struct Run {
    projects: Vec<Arc<Project>>,
    /// The [`parse_count`] at its start and at its end, once the files have been listed. Files that
    /// are parsed for a request count as progress too.
    counts: OnceLock<Range<usize>>,
    is_cancelled: AtomicBool,
}

/// The progress bar in the editor.
struct Bar {
    /// Also the id of the request that creates it.
    token: i32,
    /// The percentage that it shows, once the client has made it.
    shown: Option<usize>,
}

impl Index {
    /// Starts to parse what `projects` have not, in place of any earlier run. Returns whether the
    /// run needs a new progress bar.
    pub fn start(&mut self, projects: &[Arc<Project>]) -> bool {
        if projects.iter().all(|it| is_ready(it)) {
            return false;
        }
        self.cancel();
        let run = Arc::new(Run::new(projects.to_vec()));
        let (shared, right_of_way) = (run.clone(), self.right_of_way.clone());
        self.run = Some((Task::spawn(move || shared.parse_all(&right_of_way)), run));
        self.bar.is_none()
    }

    /// Starts on what a request needs, ahead of all else. `None` if there is nothing to wait for.
    pub fn prepare(&self, need: Need) -> Option<Task> {
        if need.projects().iter().all(|it| is_ready(it)) {
            return None;
        }
        let right_of_way = self.right_of_way.clone();
        Some(Task::spawn(move || match need {
            // The run is not paused for this: it does the same work, and shows progress.
            Need::Everything(projects) => Run::new(projects).parse_all(&right_of_way),
            Need::Uses { project, binding, spellings } => {
                let _held = right_of_way.write();
                let spellings: Vec<_> = spellings.iter().map(String::as_str).collect();
                in_parallel(&project.files_spelling(&spellings), |file| {
                    Resolver::new(&*project).references(&binding, &[file]);
                });
            }
        }))
    }

    pub fn is_running(&self) -> bool {
        self.run.as_ref().is_some_and(|(task, _)| !task.is_finished())
    }

    /// Whether [`report`](Self::report) has more to say.
    pub fn has_bar(&self) -> bool {
        self.bar.as_ref().is_some_and(|bar| bar.shown.is_some())
    }

    /// Notes that the client has been asked to create the bar `token`.
    pub fn await_bar(&mut self, token: i32) {
        self.bar = Some(Bar { token, shown: None });
    }

    /// Takes the response to the request `id`, if that was for the bar.
    pub fn bar_created(&mut self, id: &Value, is_created: bool, link: &Link) {
        let Some(bar) = self.bar.take_if(|bar| *id == bar.token && bar.shown.is_none()) else {
            return;
        };
        if is_created {
            bar.send(json!({ "kind": "begin", "title": "Indexing", "percentage": 0 }), link);
            self.bar = Some(Bar { shown: Some(0), ..bar });
        }
    }

    pub fn report(&mut self, link: &Link) {
        let is_running = self.is_running();
        let (Some(bar), Some((_, run))) = (&mut self.bar, &self.run) else { return };
        let Some(shown) = bar.shown else { return };
        let (done, total) = run.progress();
        let percentage = 100 * done / total.max(1);
        if !is_running {
            bar.send(json!({ "kind": "end" }), link);
            self.bar = None;
        } else if percentage > shown {
            let message = format!("{done} of {total} files");
            bar.send(
                json!({ "kind": "report", "message": message, "percentage": percentage }),
                link,
            );
            bar.shown = Some(percentage);
        }
    }

    pub fn cancel(&self) {
        self.run.iter().for_each(|(_, run)| run.is_cancelled.store(true, Relaxed));
    }
}

impl Drop for Index {
    fn drop(&mut self) {
        self.cancel();
    }
}

impl Bar {
    fn send(&self, value: Value, link: &Link) {
        link.notify("$/progress", &json!({ "token": self.token, "value": value }).to_string());
    }
}

fn is_ready(project: &Project) -> bool {
    (project.is_alone() || project.is_listed()) && project.unparsed_files().len() <= FEW_FILES
}

fn parse_count(projects: &[Arc<Project>]) -> usize {
    projects.iter().map(|project| project.parse_count()).sum()
}

impl Run {
    fn new(projects: Vec<Arc<Project>>) -> Self {
        Run { projects, counts: OnceLock::new(), is_cancelled: AtomicBool::new(false) }
    }

    fn parse_all(&self, right_of_way: &RwLock<()>) {
        let lists: Vec<_> = self.projects.iter().map(|it| it.unparsed_files()).collect();
        let start = parse_count(&self.projects);
        let _ = self.counts.set(start..start + lists.iter().map(Vec::len).sum::<usize>());
        for (project, files) in self.projects.iter().zip(lists) {
            in_parallel(&files, |file| {
                drop(right_of_way.read());
                if !self.is_cancelled.load(Relaxed) {
                    project.names(file);
                }
            });
        }
    }

    /// How many files are done, and of how many.
    fn progress(&self) -> (usize, usize) {
        let Some(counts) = self.counts.get() else { return (0, 0) };
        (parse_count(&self.projects).min(counts.end) - counts.start, counts.len())
    }
}

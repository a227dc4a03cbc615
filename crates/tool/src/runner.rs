//! Runs a command over many files at once, and prints their reports in order.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use shiner_diagnostics::visible;

use crate::commands::{self, Action, Context};
use crate::files::{self, Found, Input};
use crate::output::{Format, Report, Status};

/// A run that is over sooner shows no progress.
const PROGRESS_DELAY: Duration = Duration::from_millis(500);

pub fn run(action: Action<'_>, paths: &[PathBuf], context: &Context) -> Status {
    let inputs = find(paths, context);
    let status = match action {
        Action::Custom(_) => run_in_turn(action, &inputs, context),
        _ => run_at_once(action, &inputs, context),
    };
    let failure = warn_of_unread_projects(context).err().map(Status::of_failed_output);
    status.max(failure.unwrap_or_default())
}

fn find(paths: &[PathBuf], context: &Context) -> Vec<Input> {
    let is_wanted = |path: &Path| context.languages().iter().any(|it| it.owns(path));
    let Found { inputs, empty_folders } =
        files::find(paths, context.stdin_filename.as_deref(), &is_wanted);
    for folder in empty_folders {
        let _ = writeln!(
            io::stderr(),
            "warning: found no source files in {}; hidden and ignored ones are skipped",
            visible(&folder.to_string_lossy())
        );
    }
    inputs
}

/// An author's command may print and read as it goes, so it has the terminal to itself.
fn run_in_turn(action: Action<'_>, inputs: &[Input], context: &Context) -> Status {
    let run = |input| {
        let report = commands::run(action, input, context);
        report
            .status
            .max(report.print(None).map_or_else(Status::of_failed_output, |()| Status::Clean))
    };
    inputs.iter().map(run).max().unwrap_or_default()
}

fn run_at_once(action: Action<'_>, inputs: &[Input], context: &Context) -> Status {
    let has_headings =
        inputs.len() > 1 && action.prints_source() && context.output_options.format != Format::Json;
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::sync_channel(64);
    std::thread::scope(|scope| {
        for _ in 0..context.jobs.min(inputs.len()).min(256) {
            let (sender, next) = (sender.clone(), &next);
            scope.spawn(move || {
                loop {
                    let index = next.fetch_add(1, Ordering::Relaxed);
                    let Some(input) = inputs.get(index) else { break };
                    if sender.send((index, commands::run(action, input, context))).is_err() {
                        break;
                    }
                }
            });
        }
        drop(sender);
        print_in_order(receiver, inputs, has_headings, action.prints_source())
    })
}

fn print_in_order(
    reports: Receiver<(usize, Report)>,
    inputs: &[Input],
    has_headings: bool,
    is_only_output: bool,
) -> Status {
    let started = Instant::now();
    let mut bar: Option<ProgressBar> = None;
    let (mut waiting, mut noticed) = (BTreeMap::<_, Report>::new(), BTreeSet::new());
    let (mut printed, mut status) = (0, Status::Clean);
    loop {
        match reports.recv_timeout(PROGRESS_DELAY / 4) {
            Ok((index, report)) => _ = waiting.insert(index, report),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => break,
        }
        while let Some(mut report) = waiting.remove(&printed) {
            if let Some(notice) = report.notice.take().filter(|it| noticed.insert(it.clone())) {
                report.stderr.insert_str(0, &notice);
            }
            let heading = has_headings.then(|| inputs[printed].name());
            let result = match &bar {
                Some(bar) if !report.stdout.is_empty() || !report.stderr.is_empty() => {
                    bar.suspend(|| report.print(heading))
                }
                _ => report.print(heading),
            };
            let failure = result.err().map(Status::of_failed_output);
            status = status.max(report.status).max(failure.unwrap_or_default());
            // With nobody reading, a command that only prints has nothing left to do.
            if failure.is_some() && is_only_output {
                return status;
            }
            printed += 1;
        }
        if started.elapsed() > PROGRESS_DELAY && printed < inputs.len() {
            bar.get_or_insert_with(|| progress_bar(inputs.len()))
                .set_position((printed + waiting.len()) as u64);
        }
    }
    status
}

/// It draws itself only on a terminal, and is cleared when dropped.
fn progress_bar(files: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {pos}/{len} files {wide_bar}");
    ProgressBar::new(files as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(indicatif::ProgressFinish::AndClear)
}

/// Reports each project file as a file of its own. They come after the sources, since which
/// source's thread reads one first is a matter of chance.
fn warn_of_unread_projects(context: &Context) -> io::Result<()> {
    let here = std::env::current_dir().unwrap_or_default();
    for unread in context.settings.take_unread_projects() {
        let name = unread.path.strip_prefix(&here).unwrap_or(&unread.path).to_string_lossy();
        let output = context.output_options.output(Vec::new, |json| json);
        Report::new(&name, &unread.text, &[unread.warning], output, context.output_options)
            .print(None)?;
    }
    Ok(())
}

//! What each command does with one file.

mod action;
mod context;
mod custom;
mod inspect;
mod job;
mod rename;
mod rewrite;

use crate::files::{Input, Source, Strays};
use crate::guard::guard;
use crate::output::{Format, Report, Status};
pub use action::{Action, CustomAction, FmtOptions};
pub use context::Context;
use job::Job;
pub use rename::{RenameOptions, rename};

pub fn run(action: Action<'_>, input: &Input, context: &Context) -> Report {
    let failure = |diagnostic| Report::failure(&input.name(), &diagnostic, context.output_options);
    let bytes = match input.read() {
        Ok(bytes) => bytes,
        Err(diagnostic) => return failure(diagnostic),
    };
    let passed_on = if input.is_stdin && action.is_filter() { bytes.clone() } else { Vec::new() };
    let outcome = context.language_of(&input.path).and_then(|language| {
        let source = &Source::decode(bytes);
        // A file is written only once the language has done all its work, so a panic harms none.
        let report = guard(|| {
            let reader = &*language.open(&input.path, &context.settings);
            perform(action, &Job { input, source, language, reader, context })
        })?;
        Ok(if source.strays.is_empty() { report } else { without_stand_ins(report, context) })
    });
    let mut report = outcome.unwrap_or_else(failure);
    if report.stdout.is_empty() && report.status != Status::Clean {
        report.stdout = passed_on;
    }
    report
}

fn perform(action: Action<'_>, job: &Job<'_>) -> Report {
    job.refusal().unwrap_or_else(|| match action {
        Action::Check => job.check(),
        Action::Fix => job.fix(),
        Action::Tokens => job.tokens(),
        Action::Shine => job.shine(),
        Action::Tree { is_full } => job.tree(is_full),
        Action::Strings => job.strings(),
        Action::Desugar => job.desugar(),
        Action::Fmt(options) => job.fmt(options),
        Action::Custom(action) => job.run_custom(action),
    })
}

/// Source that is printed has its stray bytes back already. Diagnostics and JSON cannot hold them.
fn without_stand_ins(mut report: Report, context: &Context) -> Report {
    report.stderr = Strays::shown(&report.stderr);
    if context.output_options.format == Format::Json {
        report.stdout = Strays::shown(&String::from_utf8_lossy(&report.stdout)).into();
    }
    report
}

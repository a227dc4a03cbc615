//! The commands that write: `fmt` and `check --fix`.

use std::path::Path;

use shiner_diagnostics::{Diagnostic, visible};

use super::action::FmtOptions;
use super::job::Job;
use crate::files::{self, Source, diff};
use crate::output::json::Fields;
use crate::output::{Format, OutputOptions, Report, Status};

impl Job<'_> {
    pub(super) fn fix(&self) -> Report {
        let fixed = self.reader.fix(&self.source.text);
        let text = fixed.text().unwrap_or(&self.source.text);
        let (diagnostics, notice) = self.with_name_checks(text, fixed.diagnostics());
        let report = self.write(text, text, &diagnostics).unwrap_or_else(|why| self.failure(&why));
        Report { notice, ..report }
    }

    pub(super) fn fmt(&self, options: FmtOptions) -> Report {
        let (extension, path) = (self.language.extensions()[0], self.path());
        let unit = match options.indent.map_or_else(|| self.language.indent_unit(&path), Ok) {
            Ok(unit) => unit,
            Err(why) => {
                return self
                    .failure(&files::io_error(why).with_note("correct it, or pass --indent"));
            }
        };
        let width = match options.width {
            Some(width) => Ok(Some(width.into())),
            None => self.language.width(self.context.program, &path),
        };
        let old = self.source.text.as_str();
        let formatted = self.reader.format(old, unit, width.clone().unwrap_or(None));
        let new = formatted.text().unwrap_or(old);
        let outcome = match options.check || options.diff {
            true => self.compare(new, options.diff, formatted.diagnostics()),
            false => self.write(new, old, formatted.diagnostics()),
        };
        let mut report = outcome.unwrap_or_else(|why| self.failure(&why));
        report.notice = width.err();
        if options.width.is_some() && !self.language.metadata.can_wrap {
            report.notice = Some(format!(
                "warning: --width has no effect on .{extension} files: they keep their lines\n"
            ));
        }
        if formatted.text().is_none() && self.context.output_options.format == Format::Human {
            report.stderr += &format!("{}: not formatted\n", visible(&self.input.name()));
        }
        report
    }

    fn compare(
        &self,
        new: &str,
        wants_diff: bool,
        diagnostics: &[Diagnostic],
    ) -> Result<Report, Diagnostic> {
        let (source, is_changed) = (self.source, new != self.source.text);
        let shown = match (is_changed, wants_diff) {
            (false, _) => Vec::new(),
            (true, false) => format!("would reformat {}\n", visible(&self.input.name())).into(),
            (true, true) => {
                let (old, new) = (source.encode_utf8(&source.text)?, source.encode_utf8(new)?);
                diff::unified(&self.input.path_in_diff(), &old, &new)
            }
        };
        let text = String::from_utf8_lossy(&shown);
        let plain = || {
            if wants_diff {
                for_terminal(&shown, self.context.output_options)
            } else {
                shown.clone()
            }
        };
        let mut report = self.report(diagnostics, plain, |json| {
            let json = json.with("changed", is_changed);
            if wants_diff { json.with("diff", &text) } else { json }
        });
        report.status = report.status.max(if is_changed { Status::Errors } else { Status::Clean });
        Ok(report)
    }

    /// Stores `new`, or prints it if the input was standard input. `diagnostics` are about `about`.
    fn write(
        &self,
        new: &str,
        about: &str,
        diagnostics: &[Diagnostic],
    ) -> Result<Report, Diagnostic> {
        let (source, is_stdin) = (self.source, self.input.is_stdin);
        let is_changed = new != source.text;
        if is_changed && !is_stdin {
            store(&self.input.path, source, new)?;
        }
        let printed = if is_stdin { source.encode(new)? } else { Vec::new() };
        let json = |json: Fields| {
            let json = json.with("changed", is_changed);
            if is_stdin { json.with("text", new) } else { json }
        };
        Ok(self.report_on(about, diagnostics, || printed, json))
    }
}

/// Replaces the file that was read as `source` with the `new` text, in the same encoding.
pub(super) fn store(path: &Path, source: &Source, new: &str) -> Result<(), Diagnostic> {
    files::replace(path, &source.encode(&source.text)?, &source.encode(new)?).map_err(|error| {
        files::io_error(format!("cannot write it, so it is unchanged: {error}"))
            .with_note("check the free space, and the permissions of the file and its folder")
    })
}

/// A diff in colour, if that is wanted. Without colour, it is exact.
pub(super) fn for_terminal(diff: &[u8], output_options: OutputOptions) -> Vec<u8> {
    if !output_options.uses_color(std::io::stdout()) {
        return diff.into();
    }
    String::from_utf8_lossy(diff).split_inclusive('\n').map(colored).collect::<String>().into()
}

fn colored(diff_line: &str) -> String {
    let (text, line_end) = diff_line.split_at(diff_line.trim_end_matches(['\n', '\r']).len());
    let text = visible(text);
    match text.as_bytes().first() {
        Some(b'-') => format!("\x1b[31m{text}\x1b[0m{line_end}"),
        Some(b'+') => format!("\x1b[32m{text}\x1b[0m{line_end}"),
        _ => format!("{text}{line_end}"),
    }
}

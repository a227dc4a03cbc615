//! The commands that write: `fmt` and `check --fix`.

use shiner_diagnostics::{Diagnostic, visible};

use super::action::FmtOptions;
use super::job::Job;
use crate::files::{self, diff};
use crate::output::json::Fields;
use crate::output::{Format, Report, Status};

impl Job<'_> {
    pub(super) fn fix(&self) -> Report {
        let fixed = self.reader.fix(&self.source.text);
        let text = fixed.text().unwrap_or(&self.source.text);
        self.write(text, text, fixed.diagnostics()).unwrap_or_else(|why| self.trouble(&why))
    }

    pub(super) fn fmt(&self, options: FmtOptions) -> Report {
        let extension = self.language.extensions()[0];
        let path = match self.input.name().as_str() {
            "-" => format!("stdin.{extension}").into(),
            _ => self.input.path.clone(),
        };
        let unit = match options.indent.map_or_else(|| self.language.indent_unit(&path), Ok) {
            Ok(unit) => unit,
            Err(why) => {
                return self
                    .trouble(&files::trouble(why).with_note("correct it, or pass --indent"));
            }
        };
        let old = self.source.text.as_str();
        let formatted = self.reader.format(old, unit, options.width.map(usize::from));
        let new = formatted.text().unwrap_or(old);
        let outcome = match options.check || options.diff {
            true => self.compare(new, options.diff, formatted.diagnostics()),
            false => self.write(new, old, formatted.diagnostics()),
        };
        let mut report = outcome.unwrap_or_else(|why| self.trouble(&why));
        if options.width.is_some() && !self.language.facts.can_wrap {
            report.notice = Some(format!(
                "warning: --width has no effect on .{extension} files: they keep their lines\n"
            ));
        }
        if formatted.text().is_none() && self.context.manner.format == Format::Human {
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
        let plain = || match wants_diff && self.context.manner.uses_color(std::io::stdout()) {
            true => text.split_inclusive('\n').map(colored).collect::<String>().into(),
            false => shown.clone(),
        };
        let mut report = self.report(diagnostics, plain, |json| {
            let json = json.with("changed", is_changed);
            if wants_diff { json.with("diff", &text) } else { json }
        });
        report.status = report.status.max(if is_changed { Status::Faulty } else { Status::Clean });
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
            let (old, new) = (source.encode(&source.text)?, source.encode(new)?);
            files::replace(&self.input.path, &old, &new).map_err(|error| {
                files::trouble(format!("cannot write it, so it is unchanged: {error}")).with_note(
                    "check the free space, and the permissions of the file and its folder",
                )
            })?;
        }
        let printed = if is_stdin { source.encode(new)? } else { Vec::new() };
        let json = |json: Fields| {
            let json = json.with("changed", is_changed);
            if is_stdin { json.with("text", new) } else { json }
        };
        Ok(self.report_on(about, diagnostics, || printed, json))
    }
}

/// A line of a diff for a terminal. Without colour, the diff is exact.
fn colored(diff_line: &str) -> String {
    let (text, line_end) = diff_line.split_at(diff_line.trim_end_matches(['\n', '\r']).len());
    let text = visible(text);
    match text.as_bytes().first() {
        Some(b'-') => format!("\x1b[31m{text}\x1b[0m{line_end}"),
        Some(b'+') => format!("\x1b[32m{text}\x1b[0m{line_end}"),
        _ => format!("{text}{line_end}"),
    }
}

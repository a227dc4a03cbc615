//! An author's command on a file.

use shiner_diagnostics::Diagnostic;

use super::action::CustomAction;
use super::job::Job;
use crate::description::File;
use crate::guard::{guard, is_closed_pipe};
use crate::output::Report;

impl Job<'_> {
    pub(super) fn run_custom(&self, action: &CustomAction) -> Report {
        let (path, text) = (&self.input.path, &self.source.text);
        let mut diagnostics = self.reader.analyze(text).diagnostics().to_vec();
        if !diagnostics.iter().any(Diagnostic::is_error) {
            let (language, settings) = (self.language.name(), &self.context.settings);
            match guard(|| action(&File { path, text, language, settings })) {
                Ok(result) => diagnostics.extend(result.err()),
                Err(panic) if is_closed_pipe(&panic) => {}
                Err(panic) => return self.failure(&panic),
            }
        }
        self.report(&diagnostics, Vec::new, |json| json)
    }
}

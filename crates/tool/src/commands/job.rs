//! One file that has been read, and the ways to report on it.

use std::borrow::Cow;
use std::path::PathBuf;

use shiner_diagnostics::Diagnostic;
use shiner_names::Resolver;

use super::context::Context;
use crate::files::{Input, Source};
use crate::output::Report;
use crate::output::json::Fields;
use crate::view::{AnyDescription, Reader};

pub struct Job<'a> {
    pub input: &'a Input,
    pub source: &'a Source,
    pub language: &'a AnyDescription,
    pub reader: &'a dyn Reader,
    pub context: &'a Context,
}

impl Job<'_> {
    /// The report of a file whose bytes are not text in its language.
    pub fn refusal(&self) -> Option<Report> {
        let Source { text, strays, fault, .. } = self.source;
        let error = match fault {
            Some(fault) => fault.clone(),
            None if strays.is_empty() => return None,
            None => strays.error(text, &self.reader.stray_byte_places(text))?,
        };
        let output = self.context.output_options.output(Vec::new, |json| json);
        Some(Report::new(&self.input.name(), text, &[error], output, self.context.output_options))
    }

    /// The path that decides its settings and its project. Standard input with no name is taken to
    /// be in the current folder.
    pub fn path(&self) -> PathBuf {
        match self.input.name().as_str() {
            "-" => format!("stdin.{}", self.language.extensions()[0]).into(),
            _ => self.input.path.clone(),
        }
    }

    /// The `diagnostics` of `text`, and those about its names if they are wanted. The second
    /// result is the warning for a bad setting.
    pub fn with_name_checks<'d>(
        &self,
        text: &str,
        diagnostics: &'d [Diagnostic],
    ) -> (Cow<'d, [Diagnostic]>, Option<String>) {
        let (path, mut all) = (self.path(), Cow::Borrowed(diagnostics));
        let Context { program, checks_names, .. } = *self.context;
        let is_wanted = self.language.checks_names(program, &path, checks_names);
        if is_wanted == Ok(true) {
            let project = self.context.projects.of(self.language, &path);
            let file = project.file(&path);
            let names = self.reader.names(text).map(|names| (file, names.into()));
            all.to_mut().extend(Resolver::new(&project.with(names)).check(file));
            all.to_mut().sort_by_key(|diagnostic| diagnostic.range().start);
        }
        (all, is_wanted.err())
    }

    pub fn failure(&self, diagnostic: &Diagnostic) -> Report {
        Report::failure(&self.input.name(), diagnostic, self.context.output_options)
    }

    pub fn report(
        &self,
        diagnostics: &[Diagnostic],
        plain: impl FnOnce() -> Vec<u8>,
        json: impl FnOnce(Fields) -> Fields,
    ) -> Report {
        self.report_on(&self.source.text, diagnostics, plain, json)
    }

    pub fn report_on(
        &self,
        text: &str,
        diagnostics: &[Diagnostic],
        plain: impl FnOnce() -> Vec<u8>,
        json: impl FnOnce(Fields) -> Fields,
    ) -> Report {
        let mut all = Cow::Borrowed(diagnostics);
        if !self.source.strays.is_empty() {
            all.to_mut().extend(self.source.strays.warnings(text));
            all.to_mut().sort_by_key(|diagnostic| diagnostic.range().start);
        }
        Report::new(
            &self.input.name(),
            text,
            &all,
            self.context.output_options.output(plain, json),
            self.context.output_options,
        )
    }
}

//! The commands that only read. Each reports the problems of the stages that it runs.

use std::io::Write;

use shiner_diagnostics::{LineIndex, visible};
use shiner_strings::Part;

use super::job::Job;
use crate::output::{Report, json};

impl Job<'_> {
    pub(super) fn check(&self) -> Report {
        let analysis = self.reader.analyze(&self.source.text);
        let (diagnostics, notice) =
            self.with_name_checks(&self.source.text, analysis.diagnostics());
        Report { notice, ..self.report(&diagnostics, Vec::new, |json| json) }
    }

    pub(super) fn tokens(&self) -> Report {
        let tokens = self.reader.lex(&self.source.text);
        let names = tokens.kind_names();
        let plain = || {
            let (lines, mut out) = (LineIndex::new(tokens.source()), Vec::new());
            for token in tokens.tokens() {
                let position = lines.position(token.range.start);
                let _ = writeln!(out, "{position} {} {:?}", names[token.kind], token.text);
            }
            out
        };
        self.report(tokens.diagnostics(), plain, |json| json.with_tokens(&names, tokens.tokens()))
    }

    pub(super) fn shine(&self) -> Report {
        let (shined, text) = self.reader.shine(&self.source.text);
        let code = shined.tokens().filter(|token| !token.is_trivia);
        match self.source.encode_utf8(&text) {
            Ok(bytes) => self.report(
                shined.diagnostics(),
                || bytes,
                |json| json.with_tokens(&shined.kind_names(), code),
            ),
            Err(lost) => self.failure(&lost),
        }
    }

    pub(super) fn tree(&self, is_full: bool) -> Report {
        let text = &self.source.text;
        let parse = if is_full { self.reader.analyze(text) } else { self.reader.parse(text) };
        self.report(
            parse.diagnostics(),
            || parse.debug_tree().into(),
            |json| json.with_tree(&*parse),
        )
    }

    pub(super) fn strings(&self) -> Report {
        let tokens = self.reader.lex(&self.source.text);
        let plain = || {
            let (lines, mut out) = (LineIndex::new(tokens.source()), Vec::new());
            for literal in tokens.literals() {
                let _ = write!(
                    out,
                    "{} {}",
                    lines.position(literal.range().start),
                    literal.dialect().name()
                );
                if let Some(hint) = literal.hint() {
                    let _ = write!(out, " ({})", hint.escape_debug());
                }
                let is_empty = literal.parts().next().is_none();
                for part in literal.parts().chain(is_empty.then_some(Part::Text(""))) {
                    let _ = match part {
                        Part::Text(text) => write!(out, " {text:?}"),
                        Part::Interpolation(expression) => {
                            write!(out, " ${{{}}}", visible(&expression.replace('\n', "\\n")))
                        }
                    };
                }
                out.push(b'\n');
            }
            out
        };
        let literals = tokens.literals().iter().map(json::literal);
        self.report(tokens.diagnostics(), plain, |json| json.with_list("strings", literals))
    }

    pub(super) fn desugar(&self) -> Report {
        let (shined, text) = self.reader.desugar(&self.source.text);
        match self.source.encode_utf8(&text) {
            Ok(bytes) => {
                self.report(shined.diagnostics(), || bytes, |json| json.with("text", &text))
            }
            Err(lost) => self.failure(&lost),
        }
    }
}

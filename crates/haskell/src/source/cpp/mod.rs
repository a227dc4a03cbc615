//! The C preprocessor, as far as it goes without expanding a macro or opening a file. Branches
//! whose condition depends on a macro are all kept, one after another.

pub(super) mod branches;
mod condition;
mod line;
pub(super) mod macros;

use std::ops::Range;

use shiner_diagnostics::Diagnostic;

use super::edited::Edited;
use crate::codes;
use crate::header;
use crate::lexer::HaskellKind::{Cpp, Whitespace};
use crate::lexer::is_directive;
use branches::Branch;
use condition::{evaluate, word_length};
use line::{Line, line_end_length};
use macros::Macros;

#[derive(Default)]
pub(super) struct Output {
    pub edited: Edited,
    /// In the order of their ends.
    pub branches: Vec<Branch>,
    pub macros: Macros,
    /// Whether GHC may see other code than this: there are macros, or conditions on them.
    pub is_approximate: bool,
}

/// An `#if` that is open.
struct Conditional {
    directive: Range<usize>,
    is_in_dead_branch: bool,
    /// Whether some branch so far has a condition that is sure to hold.
    is_settled: bool,
    has_output: bool,
    has_else: bool,
    /// The current branch, unless it is left out.
    branch: Option<Branch>,
}

struct Preprocessor<'a> {
    text: &'a str,
    skipped: &'a [usize],
    assumed: Option<bool>,
    output: Output,
    open: Vec<Conditional>,
    /// The branch that is being left out, from its directive to its last text so far.
    dead: Option<Range<usize>>,
}

/// Preprocesses `text`. The branches whose directives start at `skipped` are left out too. If a
/// value is `assumed`, each test of a macro has it, and each negated test the other.
pub(super) fn preprocess(text: &str, skipped: &[usize], assumed: Option<bool>) -> Output {
    let mut cpp = Preprocessor {
        text,
        skipped,
        assumed,
        output: Output::default(),
        open: Vec::new(),
        dead: None,
    };
    let mut at = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
    while at < text.len() {
        let line = Line::read(text, at);
        at = line.range.end + line_end_length(text.as_bytes(), line.range.end);
        cpp.line(&line);
        if let Some(start) = line.unclosed_comment {
            cpp.output.edited.errors.push(unclosed_comment(start));
            // The unclosed comment may hold the `#endif`s of the open conditionals, so do not report them.
            cpp.open.clear();
        }
    }
    cpp.end_dead_branch();
    cpp.output.macros.options(&text[..header::end(text)]);
    cpp.output.edited.copy_to(text, text.len());
    cpp.output.edited.errors.extend(cpp.open.into_iter().map(|it| unclosed_if(it.directive)));
    cpp.output
}

impl Preprocessor<'_> {
    fn line(&mut self, line: &Line) {
        let range = line.range.clone();
        let after_hash = line.after_hash(self.text);
        let directive = after_hash.as_deref().map(|rest| rest.trim_start());
        let directive = directive
            .map(|rest| rest.split_at(word_length(rest)))
            .filter(|&(name, rest)| is_directive(name) || (name.is_empty() && rest.is_empty()));
        if let Some((name, rest)) = directive {
            self.directive(name, rest, range.clone());
        }
        match &mut self.dead {
            Some(_) if self.text[range.clone()].trim().is_empty() => {}
            Some(dead) => dead.end = range.end,
            None if directive.is_some() => self.remove(range),
            None if line.cuts.is_empty() => {}
            None => {
                for (cut, kind) in &line.cuts {
                    self.output.edited.replace(self.text, cut.clone(), *kind, "");
                }
                // The line ends that were cut come back after the joined line.
                let (end, line_ends) = (range.end, line_ends(&self.text[range]));
                self.output.edited.replace(self.text, end..end, Whitespace, &line_ends);
            }
        }
    }

    fn directive(&mut self, name: &str, rest: &str, range: Range<usize>) {
        let is_dead = self.dead.is_some();
        match name {
            "if" | "ifdef" | "ifndef" => self.open.push(Conditional {
                directive: range.clone(),
                is_in_dead_branch: is_dead,
                is_settled: false,
                has_output: false,
                has_else: false,
                branch: None,
            }),
            "elif" | "elifdef" | "elifndef" | "else" | "endif" => {}
            "define" | "include" | "include_next" | "import" if !is_dead => {
                self.output.macros.directive(name, rest);
                return self.output.is_approximate = true;
            }
            _ => return,
        }
        let Some(mut conditional) = self.open.pop() else {
            return self.output.edited.errors.push(stray(name, range));
        };
        if conditional.has_else && name != "endif" {
            self.output.edited.errors.push(after_else(name, range.clone()));
        }
        conditional.has_else |= name == "else";
        if !conditional.is_in_dead_branch {
            let holds = match name {
                _ if conditional.is_settled => Some(false),
                "if" | "elif" | "ifdef" | "ifndef" if rest.trim().is_empty() => {
                    self.output.edited.errors.push(no_condition(name, range.clone()));
                    None
                }
                "if" | "elif" => evaluate(rest),
                "else" => Some(true),
                _ => None,
            };
            let is_negated =
                name.ends_with("ndef") || rest.trim_start().starts_with('!') || rest.contains('<');
            let holds = holds.or(self.assumed.map(|value| value != is_negated));
            self.end_branch(&mut conditional, range.start);
            if name != "endif" {
                self.begin_branch(&mut conditional, holds, range);
            }
        }
        self.open.extend((name != "endif").then_some(conditional));
    }

    fn begin_branch(&mut self, of: &mut Conditional, holds: Option<bool>, directive: Range<usize>) {
        of.is_settled |= holds == Some(true);
        self.output.is_approximate |= holds.is_none();
        if holds == Some(false) || self.skipped.binary_search(&directive.start).is_ok() {
            return self.dead = Some(directive);
        }
        let start = self.output.edited.text.len();
        of.branch = Some(Branch {
            directive: directive.start,
            output: start..start,
            is_alternative: std::mem::replace(&mut of.has_output, true),
            ended_before: self.output.branches.len(),
        });
    }

    fn end_branch(&mut self, of: &mut Conditional, end: usize) {
        self.end_dead_branch();
        self.output.edited.copy_to(self.text, end);
        if let Some(mut branch) = of.branch.take() {
            branch.output.end = self.output.edited.text.len();
            self.output.branches.push(branch);
        }
    }

    fn end_dead_branch(&mut self) {
        if let Some(dead) = self.dead.take() {
            self.remove(dead);
        }
    }

    /// Leaves only the line ends of `range`.
    fn remove(&mut self, range: Range<usize>) {
        let line_ends = line_ends(&self.text[range.clone()]);
        self.output.edited.replace(self.text, range, Cpp, &line_ends);
    }
}

fn line_ends(text: &str) -> String {
    "\n".repeat(text.matches(['\n', '\r']).count() - text.matches("\r\n").count())
}

fn unclosed_comment(start: usize) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_COMMENT, start..start + 1, "this C comment is never closed")
        .with_note(
            "with CPP, `/*` begins one even in a Haskell comment or operator; end it with `*/`, \
         or part the two characters",
        )
}

fn unclosed_if(directive: Range<usize>) -> Diagnostic {
    Diagnostic::error(codes::UNCLOSED_PAIR, directive, "this conditional has no matching `#endif`")
        .with_note("add `#endif` at the very start of a line")
}

fn no_condition(name: &str, directive: Range<usize>) -> Diagnostic {
    Diagnostic::error(codes::MALFORMED_TOKEN, directive, format!("this `#{name}` has no condition"))
        .with_note("write one on the same line")
}

fn stray(name: &str, directive: Range<usize>) -> Diagnostic {
    Diagnostic::error(
        codes::STRAY_CLOSER,
        directive,
        format!("this `#{name}` belongs to no open `#if`"),
    )
    .with_note("a directive counts only if its `#` is in the first column")
}

fn after_else(name: &str, directive: Range<usize>) -> Diagnostic {
    Diagnostic::error(codes::STRAY_CLOSER, directive, format!("this `#{name}` follows an `#else`"))
        .with_note("the `#else` is the last branch; end it with `#endif`")
}

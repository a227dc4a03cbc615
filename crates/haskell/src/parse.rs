//! Runs the grammar on what the preprocessors leave of a source.

use shiner_diagnostics::Diagnostic;
use shiner_layout::Role;
use shiner_lexer::Tokens;
use shiner_strings::Edition;
use shiner_syntax::{Parse, Parser};

use super::HaskellKind::{self, *};
use super::extensions::Extensions;
use super::grammar::Grammar;
use super::layout;
use super::source::Code;
use crate::codes;

/// Lines and columns are those after the preprocessors, so the grammar runs on their output.
pub(super) fn preprocessed(
    source: &str,
    is_literate: bool,
    edition: Edition,
    extensions: Extensions,
) -> Parse<'_, HaskellKind> {
    let read = |assumed: Option<bool>| {
        Code::read_assuming(source, is_literate, edition, extensions, assumed, |code, lexed| {
            Reading::of(code, lexed, &extensions)
        })
    };
    let in_turn = read(None);
    if !in_turn.is_approximate || !in_turn.findings.iter().any(Finding::is_fault) {
        return in_turn.into_parse();
    }
    settle(in_turn, [true, false].map(|assumed| read(Some(assumed))))
}

pub(super) fn code<'s>(
    tokens: Tokens<'s, HaskellKind>,
    extensions: &Extensions,
) -> Parse<'s, HaskellKind> {
    let has_header =
        tokens.kinds().iter().find(|&&kind| !tokens.is_trivia(kind)) == Some(&ModuleKw);
    let stream = layout::rules(has_header).stream(tokens);
    Parser::steer(stream, |p| Grammar::new(extensions).source_file(p))
}

/// One way to read a source that has conditionals.
struct Reading<'s> {
    /// It has only the lexer's and the preprocessors' diagnostics.
    parse: Parse<'s, HaskellKind>,
    findings: Vec<Finding>,
    is_approximate: bool,
}

/// A diagnostic of layout or the grammar, at its place in the source.
#[derive(Clone)]
struct Finding {
    diagnostic: Diagnostic,
    /// Whether a directive lies between the start of its declaration and it.
    follows_directive: bool,
}

impl Finding {
    /// Whether it is an error or a warning of the grammar. Reading both branches of an `#if` can cause those.
    fn is_fault(&self) -> bool {
        self.diagnostic.is_error() || codes::is_grammatical(self.diagnostic.code())
    }

    fn is_about_a_pair(&self) -> bool {
        matches!(self.diagnostic.code(), codes::UNCLOSED_PAIR | codes::STRAY_CLOSER)
    }

    fn start(&self) -> usize {
        self.diagnostic.range().start
    }
}

impl<'s> Reading<'s> {
    fn of(code: &Code<'_, 's>, lexed: Tokens<'_, HaskellKind>, extensions: &Extensions) -> Self {
        let in_source = code.tokens_in_source(&lexed);
        let mut known = lexed.diagnostics().to_vec().into_iter().peekable();
        let parse = self::code(lexed, extensions);
        let has_unmatched = || parse.shined().roles().contains(&Role::Unmatched);
        let has_unmatched = parse.has_errors() && has_unmatched();
        let new = parse.diagnostics().iter().filter(|&it| known.next_if_eq(it).is_none());
        let findings = new.filter_map(|diagnostic| {
            let declaration = code.declaration_up_to(diagnostic.range().start);
            let finding = Finding {
                diagnostic: code.diagnostic_in_source(diagnostic),
                follows_directive: code.has_directive(declaration.start..diagnostic.range().start),
            };
            // A macro may stand for any syntax, but seldom for half a pair of brackets.
            let is_sure = (has_unmatched && finding.is_about_a_pair())
                || diagnostic.code() == codes::TOO_DEEP;
            (is_sure || !code.may_hold_macro(declaration)).then_some(finding)
        });
        let findings = findings.collect();
        let parse = parse.transfer(in_source, |offset| code.offset_in_source(offset));
        Reading { parse, findings, is_approximate: code.is_approximate() }
    }

    /// Whether this reading has a fault at the same place and with the same severity.
    fn shares(&self, fault: &Finding) -> bool {
        let (start, is_error) = (fault.start(), fault.diagnostic.is_error());
        let from = self.findings.partition_point(|it| it.start() < start);
        let there = self.findings[from..].iter().take_while(|it| it.start() == start);
        there.into_iter().any(|it| it.is_fault() && it.diagnostic.is_error() == is_error)
    }

    fn into_parse(mut self) -> Parse<'s, HaskellKind> {
        self.parse.report(self.findings.into_iter().map(|it| it.diagnostic));
        self.parse
    }
}

/// Decides which faults are real. `in_turn` reads all branches of each `#if` one after another, which
/// can make valid code look wrong. A fault is kept if it is there both when every condition holds and
/// when none does, or if its declaration lies within one branch.
fn settle<'s>(mut in_turn: Reading<'s>, [all, none]: [Reading<'s>; 2]) -> Parse<'s, HaskellKind> {
    let is_in_both = |it: &Finding| all.shares(it) && none.shares(it);
    let is_in_branch = |it: &Finding| {
        (all.shares(it) != none.shares(it))
            && !it.follows_directive
            && !it.diagnostic.range().is_empty()
    };
    let in_both = all.findings.iter().filter(|it| it.is_fault() && is_in_both(it));
    let others = in_turn.findings.iter().filter(|it| !it.is_fault() || is_in_branch(it));
    let findings: Vec<Finding> = in_both.chain(others).cloned().collect();

    // A tree has a bracket without its partner only if an error says so.
    let is_whole =
        |reading: &Reading<'_>| !reading.parse.shined().roles().contains(&Role::Unmatched);
    if findings.iter().any(Finding::is_about_a_pair) || is_whole(&in_turn) {
        in_turn.findings = findings;
        return in_turn.into_parse();
    }
    match [all, none].into_iter().find(is_whole) {
        Some(whole) => Reading { findings, ..whole }.into_parse(),
        None => in_turn.into_parse(),
    }
}

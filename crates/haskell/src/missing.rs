//! Finds the extensions that a faulty module lacks, by reading it again with each of them on.
//! In the same way, it finds those that were wrongly assumed to be on.

use std::collections::HashSet;
use std::ops::Range;

use shiner_diagnostics::{Diagnostic, Fix};
use shiner_lexer::Tokens;

use super::HaskellKind::{self, *};
use super::codes;
use super::extension_names::switch;
use super::extensions::Extensions;
use super::signs::{ASSUMED, SIGNS, Sign};

/// How many more times one module may be read.
const MOST_TRIALS: usize = 12;
/// How many bytes from an error the syntax that caused it may be.
const NEAR: usize = 2000;

/// An extension that a module needs on or off, as `-X` names it, and the error that says so.
pub(super) struct Missing<E = Diagnostic> {
    pub name: &'static str,
    pub error: E,
}

/// The extensions to switch before parsing again. Turning off one that was only assumed has no error.
#[derive(Default)]
pub(super) struct Changes(Vec<Missing<Option<Diagnostic>>>);

impl Changes {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Missing<Option<Diagnostic>>> {
        self.0.iter()
    }

    /// The changes that have an error to report.
    pub fn into_iter(self) -> impl Iterator<Item = Missing> {
        self.0.into_iter().filter_map(|it| Some(Missing { name: it.name, error: it.error? }))
    }
}

/// The extensions that take away errors among `diagnostics`, which come of reading `tokens` with
/// `extensions`. `read_with` gives the diagnostics with more extensions on.
pub(super) fn find(
    tokens: &Tokens<'_, HaskellKind>,
    (extensions, is_literate): (Extensions, bool),
    diagnostics: &[Diagnostic],
    read_with: impl Fn(&[&'static str]) -> Vec<Diagnostic>,
) -> Changes {
    let mut errors = Errors::among(diagnostics);
    if errors.0.is_empty() {
        return Changes::default();
    }
    let is_assumed = |sign: &Sign| !switch(sign.extension).1;
    // An extension that the module turns on by name is never tried off.
    let assumed = ASSUMED.iter().filter(|it| extensions.would_change(switch(it.extension).0));
    let untried = assumed.chain(&SIGNS).filter(|it| extensions.would_change(it.extension));
    let mut suspects: Vec<_> = untried.map(|it| (it, it.uses(tokens))).collect();
    let (mut found, mut trials) = (Changes::default(), 0);
    loop {
        let mut cures = Vec::new();
        for (index, (sign, uses)) in suspects.iter().enumerate() {
            let use_near = |&(at, _): &(usize, &str)| nearest(uses, at, sign.spans_lines);
            if trials == MOST_TRIALS || errors.0.iter().find_map(use_near).is_none() {
                continue;
            }
            trials += 1;
            let names: Vec<_> = found.iter().map(|it| it.name).chain([sign.extension]).collect();
            let left = Errors::among(&read_with(&names));
            if is_assumed(sign) && left.0.len() >= errors.0.len() {
                continue;
            }
            let cured = errors.cured(&left, uses).iter().find_map(use_near);
            cures.extend(cured.map(|range| (index, range, left)));
        }
        let Some((index, range, left)) = cures.into_iter().min_by_key(|it| it.2.0.len()) else {
            return found;
        };
        let (sign, _) = suspects.remove(index);
        let name = sign.extension;
        let error = (!is_assumed(sign)).then(|| {
            let message = format!("{} needs the `{name}` extension", sign.syntax);
            Diagnostic::error(codes::MISSING_EXTENSION, range, message)
                .with_note(format!(
                    "a project's `default-extensions` or `-X{name}` can also turn it on"
                ))
                .with_fix(pragma(name, tokens, is_literate))
        });
        found.0.push(Missing { name, error });
        errors = left;
    }
}

/// The start and the code of each error, in order.
struct Errors(Vec<(usize, &'static str)>);

impl Errors {
    fn among(diagnostics: &[Diagnostic]) -> Errors {
        let errors = diagnostics.iter().filter(|it| it.is_error());
        Errors(errors.map(|it| (it.range().start, it.code())).collect())
    }

    /// The errors that are not among those `left` with an extension on. There are none if it
    /// has only moved the errors, or has made one of its `uses` an error.
    fn cured(&self, left: &Errors, uses: &[Range<usize>]) -> Vec<(usize, &'static str)> {
        let old: HashSet<_> = self.0.iter().collect();
        let is_at_a_use = |at| uses.binary_search_by_key(&at, |it| it.start).is_ok();
        let does_harm = left.0.iter().any(|error| is_at_a_use(error.0) && !old.contains(error));
        let places: HashSet<_> = left.0.iter().map(|(at, _)| at).collect();
        let gone: Vec<_> = self.0.iter().copied().filter(|(at, _)| !places.contains(at)).collect();
        // An error in the tokens or brackets hides those of later stages, which show once it goes.
        let uncovers = gone
            .iter()
            .any(|&(_, code)| !codes::is_grammatical(code) && code != codes::MISALIGNED_LINE);
        if !does_harm && (left.0.len() < self.0.len() || uncovers) { gone } else { Vec::new() }
    }
}

/// The last of `uses` up to the error `at`, or else the next, if it is near enough to be the cause.
fn nearest(uses: &[Range<usize>], at: usize, spans_lines: bool) -> Option<Range<usize>> {
    let (before, after) = uses.split_at(uses.partition_point(|it| it.start <= at));
    let before = before.last().filter(|it| spans_lines || at - it.start <= NEAR);
    before.or(after.first().filter(|it| it.start - at <= NEAR)).cloned()
}

/// Puts the pragma for `name` on a line of its own, before all code.
fn pragma(name: &str, tokens: &Tokens<'_, HaskellKind>, is_literate: bool) -> Fix {
    let source = tokens.source();
    let line_after = |at: usize| source[at..].find('\n').map_or(source.len(), |end| at + end + 1);
    let start = source.len() - source.trim_start_matches('\u{FEFF}').len();
    let lines = std::iter::successors(Some(start), |&at| {
        Some(line_after(at)).filter(|&next| next < source.len())
    });
    let first_line = |is_it: fn(&str) -> bool| lines.clone().find(|&at| is_it(&source[at..]));
    let (at, track) = if is_literate {
        // Before the first line of code, which has a bird track or stands below a line that opens code.
        let is_prose = |kind| matches!(kind, Whitespace | Prose | Cpp | ByteOrderMark);
        let code = tokens.iter().find(|it| !is_prose(it.kind()) && !it.is_virtual());
        let at = code.map_or(start, |it| {
            source[..it.range().start].rfind('\n').map_or(start, |end| end + 1)
        });
        (at, if code.is_some_and(|it| it.kind() == BirdTrack) { "> " } else { "" })
    } else {
        let at = first_line(|line| !line.starts_with("#!")).unwrap_or(start);
        // Stack wants its options in the comment right under the `#!` line.
        let options = tokens.iter().find(|it| it.range().start == at && !it.is_virtual());
        let options = options.filter(|it| {
            let ends_line = source[it.range().end..].starts_with(['\n', '\r']);
            at > start && ends_line && matches!(it.kind(), LineComment | BlockComment)
        });
        (options.map_or(at, |it| line_after(it.range().end)), "")
    };
    let line_end = if source[..line_after(start)].ends_with("\r\n") { "\r\n" } else { "\n" };
    let pragma = format!("{{-# LANGUAGE {name} #-}}");
    Fix::new(format!("add `{pragma}`"), at..at, [track, &pragma, line_end].concat())
}

//! What a language makes of a text, in the form that the page shows. `page/types.d.ts` has the
//! same types for the page.

mod literals;
mod names;
mod problems;
mod structure;

use std::ops::Range;

use serde::Serialize;
use shiner_diagnostics::Fix;
use shiner_tool::view::colors::colors;
use shiner_tool::view::standalone::Standalone;

#[derive(Serialize)]
pub struct Analysis {
    tree: Vec<structure::Element>,
    blocks: Vec<structure::Block>,
    literals: Vec<literals::Literal>,
    bindings: Vec<names::Binding>,
    problems: Vec<problems::Problem>,
}

pub fn analyze(file: &Standalone, text: &str) -> Analysis {
    let (reader, offsets) = (file.reader(), Offsets::of(text));
    let parse = reader.analyze(text);
    let names = names::resolve(file, text);
    let diagnostics = problems::merge(parse.diagnostics(), names.diagnostics);
    let colors = colors(&*parse, &*file.plain_reader(), &names.occurrences);
    Analysis {
        tree: structure::tree(&*parse, colors, &offsets),
        blocks: structure::blocks(&*parse, &offsets),
        literals: parse
            .literals()
            .iter()
            .map(|it| literals::describe(it, text, &offsets))
            .collect(),
        bindings: names::bindings(&names.occurrences, &offsets),
        problems: diagnostics.iter().map(|it| problems::describe(it, &offsets)).collect(),
    }
}

/// `text` with the fix of the problem at `index` applied. Lines that hang on the edit move with it,
/// unless the fix is itself meant to change the layout.
pub fn fix(file: &Standalone, text: &str, index: usize) -> Option<String> {
    let reader = file.reader();
    let about_names = names::resolve(file, text).diagnostics;
    let diagnostics = problems::merge(reader.analyze(text).diagnostics(), about_names);
    let fix = diagnostics.get(index)?.fix()?;
    let moved = reader.apply_edits(text, &[(fix.range(), fix.replacement().into())]);
    Some(moved.into_text().unwrap_or_else(|| Fix::apply([fix], text)))
}

/// A range in UTF-16 code units, which is how JavaScript indexes a string.
#[derive(Clone, Copy, Serialize)]
struct Span {
    start: usize,
    end: usize,
}

/// The UTF-16 offset of each byte of a text, and of its end.
struct Offsets(Vec<usize>);

impl Offsets {
    fn of(text: &str) -> Offsets {
        let (mut table, mut units) = (Vec::with_capacity(text.len() + 1), 0);
        for character in text.chars() {
            table.extend(std::iter::repeat_n(units, character.len_utf8()));
            units += character.len_utf16();
        }
        table.push(units);
        Offsets(table)
    }

    /// An author's check may give any range, so it is clamped to the text.
    fn span(&self, bytes: Range<usize>) -> Span {
        let unit = |byte: usize| self.0[byte.min(self.0.len() - 1)];
        Span { start: unit(bytes.start), end: unit(bytes.end.max(bytes.start)) }
    }
}

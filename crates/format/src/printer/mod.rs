//! Prints a tree's tokens, with the source's line breaks or with those that wrapping chooses.

mod continuation;
mod copying;
mod finder;
mod frames;
mod gap;
mod literal;
mod lookahead;
mod opening;
mod output;
mod placing;

use std::collections::BTreeSet;

use shiner_layout::{Discipline, Role, Shined};
use shiner_lexer::Kind;
use shiner_syntax::{Parse, SyntaxToken};

use crate::margin::{Margin, SPACES_FOR_A_TAB};
use crate::proof::Draft;
use crate::scan::has_line_end;
use crate::survey::Survey;
use crate::wrap::{Frozen, Plan, Wrapper, move_commas};
use crate::{Continuation, IndentUnit, Options, Rewrite, Style, Wrap, proof};
use continuation::Columns;
use finder::Finder;
use frames::{Closed, Frame};
pub(crate) use gap::is_right_under;
use gap::{CommentFormat, Gap};
use literal::Template;
use lookahead::{Lookahead, look_ahead};
pub(crate) use output::{Output, display_width, margin_width};
pub(crate) use placing::spacing_between;

/// Formats `source`, then reads the result again and compares its tokens, literal values and
/// comments with the original's. There is no text if they differ, or if `source` has errors.
/// See the [crate's example](crate).
pub fn format<S: Style + ?Sized>(style: &S, source: &str, options: &Options) -> Rewrite {
    proof::proven(
        source,
        |text| style.parse_grammar(text),
        |parse, refusal| {
            refusal
                .is_none()
                .then(|| print(style, parse, &Survey::new(parse.shined()), options, None))
        },
    )
}

/// As [`format()`], but in the nodes that `style` describes, it chooses the line breaks so that lines
/// fit in `width` columns. A tab counts as four.
pub fn wrap<S: Wrap + ?Sized>(style: &S, source: &str, options: &Options, width: usize) -> Rewrite {
    let parse = style.parse_grammar(source);
    let diagnostics = parse.diagnostics().to_vec();
    if parse.has_errors() {
        return Rewrite { text: None, diagnostics };
    }
    let survey = Survey::new(parse.shined());
    let plan = Plan::new(style, &parse, &survey, &Frozen::new());
    let with_commas_moved = move_commas(parse.shined(), &survey.roles, &plan).and_then(|text| {
        let moved = style.parse_grammar(&text);
        let is_same = proof::is_same_but_for_commas(&parse, &moved);
        let survey = Survey::new(moved.shined());
        is_same.then(|| wrap_parsed(style, &moved, &survey, None, options, width).text)?
    });
    match with_commas_moved {
        Some(text) => Rewrite { text: Some(text), diagnostics },
        None => wrap_parsed(style, &parse, &survey, Some(plan), options, width),
    }
}

/// `first_plan` is the plan for `parse` with no gap frozen, if that has been made.
fn wrap_parsed<S: Wrap + ?Sized>(
    style: &S,
    parse: &Parse<'_, S::Kind>,
    survey: &Survey,
    mut first_plan: Option<Plan>,
    options: &Options,
    width: usize,
) -> Rewrite {
    let mut frozen = Frozen::new();
    proof::proven_from(
        parse,
        |text| style.parse_grammar(text),
        |parse, refusal| {
            // A lexer or grammar may depend on a line break that layout ignores. If the proof
            // finds one, keep such gaps as written and try again.
            if let Some(refusal) = refusal {
                frozen.push(
                    refusal
                        .changed_gap
                        .filter(|gap| frozen.len() < MAX_FROZEN && !frozen.contains(gap))?,
                );
            }
            let plan =
                first_plan.take().unwrap_or_else(|| Plan::new(style, parse, survey, &frozen));
            Some(print(style, parse, survey, options, Some((&plan, width))))
        },
    )
}

/// How many kinds of gap may be frozen. Each costs one more attempt.
const MAX_FROZEN: usize = 16;

fn print<S: Style + ?Sized>(
    style: &S,
    parse: &Parse<'_, S::Kind>,
    survey: &Survey,
    options: &Options,
    plan: Option<(&Plan, usize)>,
) -> Draft {
    let print = |items_in_spaces| {
        Printer::print(style, parse, survey, options.indent, items_in_spaces, plan)
    };
    let mut printer = print(BTreeSet::new());
    if !printer.items_in_spaces.is_empty() {
        printer = print(printer.items_in_spaces);
    }
    Draft { text: printer.out.text, moved_whole: printer.moved_whole }
}

struct Printer<'a, 's, S: Style + ?Sized> {
    style: &'a S,
    shined: &'a Shined<'s, S::Kind>,
    survey: &'a Survey,
    tree: Finder<'a, S::Kind>,
    chosen_unit: IndentUnit,
    /// The unit of the current outermost item.
    unit: IndentUnit,
    out: Output,
    gap: Gap<'s>,
    frame: Frame,
    outer_frames: Vec<Frame>,
    templates: Vec<Template>,
    /// Tokens that start before this have been copied with their interpolation.
    copied_to: usize,
    /// The index of the last token that was written.
    previous: Option<usize>,
    /// The last comment since that token.
    last_comment: Option<SyntaxToken<S::Kind>>,
    /// Whether the last token was a closer that began its line.
    follows_leading_closer: bool,
    /// The outermost implicit block that has ended since the last token.
    closed: Option<Closed>,
    columns: Columns,
    /// The offsets of the comments and tokens whose lines have all been moved.
    moved_whole: Vec<usize>,
    outermost_item: usize,
    /// The offsets of the top-level items that must be indented with spaces although the unit is a
    /// tab. Each has a block that opens after a literal whose margin must be spaces.
    items_in_spaces: BTreeSet<usize>,
    wrapper: Option<Wrapper<'a>>,
    /// The column of the current token, if the style aligns with it.
    aligned: Option<Margin>,
}

impl<'a, 's, S: Style + ?Sized> Printer<'a, 's, S> {
    fn print(
        style: &'a S,
        parse: &'a Parse<'s, S::Kind>,
        survey: &'a Survey,
        unit: IndentUnit,
        items_in_spaces: BTreeSet<usize>,
        plan: Option<(&'a Plan, usize)>,
    ) -> Self {
        let shined = parse.shined();
        let mut printer = Printer {
            style,
            shined,
            survey,
            tree: Finder::new(parse),
            chosen_unit: unit,
            unit,
            out: Output::for_source(shined.source()),
            gap: Gap::new(shined.source()),
            frame: Frame { holds_items: true, is_at_item_start: true, ..Frame::default() },
            outer_frames: Vec::new(),
            templates: Vec::new(),
            copied_to: 0,
            previous: None,
            last_comment: None,
            follows_leading_closer: false,
            closed: None,
            columns: Columns::default(),
            moved_whole: Vec::new(),
            outermost_item: 0,
            items_in_spaces,
            wrapper: plan.map(|(plan, width)| Wrapper::new(plan, width)),
            aligned: None,
        };
        let ahead = look_ahead(
            shined,
            survey,
            |start| plan.is_none_or(|it| it.0.keeps_gap(start)),
            |above, first| printer.continuation(above, first) == Continuation::AsWritten,
        );
        let tokens = shined.kinds().iter().zip(shined.offsets()).zip(&survey.roles);
        for (index, ((&kind, &start), &role)) in tokens.enumerate() {
            let start = start as usize;
            if start <= printer.copied_to
                && (start < printer.copied_to || (start > 0 && kind.virtual_text().is_some()))
            {
                continue;
            }
            match role {
                Role::Trivia if shined.is_comment(kind) => printer.add_comment(index),
                Role::Trivia => {
                    printer.gap.push_space(start, survey.contents[index].line_ends as usize)
                }
                _ => printer.print_token(index, kind, role, ahead[index]),
            }
        }
        printer.finish();
        printer
    }

    #[inline]
    fn start_of(&self, index: usize) -> usize {
        self.shined.offsets()[index] as usize
    }

    #[inline]
    fn text_of(&self, index: usize) -> &'s str {
        &self.shined.source()[self.start_of(index)..self.start_of(index + 1)]
    }

    #[inline(never)]
    fn add_comment(&mut self, index: usize) {
        let above = self.last_comment.clone().or_else(|| Some(self.tree.token(self.previous?)));
        let in_tree = self.tree.token(index);
        let (start, text) = (self.start_of(index), self.text_of(index));
        let spans_lines = has_line_end(text.trim());
        let is_lined_up = self.previous.is_some() && self.gap.is_under_trailing(start, text);
        let moves_whole = (spans_lines || is_lined_up) && self.style.moves_whole(&in_tree);
        let format = CommentFormat {
            spacing: self.style.comment_spacing(&in_tree),
            moves_whole: moves_whole && spans_lines,
            continues: moves_whole && is_lined_up,
            blank_lines: above.and_then(|it| self.style.blank_lines_at_comment(&it, &in_tree)),
            is_copied: self.survey.off.contains(start),
        };
        self.gap.push_comment(start, text, format);
        if !text.trim().is_empty() {
            self.last_comment = Some(in_tree);
        }
    }

    fn finish(&mut self) {
        let end = self.shined.source().len();
        self.limit_blank_lines(None);
        self.write_comments(Margin::default(), Some(0));
        if self.survey.off.contains(end) {
            self.out.push(self.gap.last_space(end));
        } else if !self.out.is_at_start {
            self.out.end_line();
        }
    }

    fn print_token(&mut self, index: usize, kind: S::Kind, role: Role, ahead: Lookahead) {
        let is_virtual = kind.virtual_text().is_some();
        let is_middle = kind == S::Kind::TEMPLATE_MIDDLE;
        let mut column = None;
        let is_flush = role == Role::BlockOpen
            && self.outer_frames.is_empty()
            && self.shined.discipline() == Discipline::Keyword
            && (self.previous.is_none()
                || self.tree.token(index).parent().is_some_and(|it| self.style.is_flush(&it)));
        if !is_virtual {
            if self.frame.is_at_item_start {
                self.frame.is_in_open_header = ahead.is_open_header;
            }
            let starts_line = self.place(index, if is_middle { Role::PairClose } else { role });
            // In a chain of lines that begin `in let`, each `in` stays level with the one above.
            let is_chained = std::mem::replace(
                &mut self.follows_leading_closer,
                starts_line && role == Role::PairClose,
            );
            column = if is_chained && !starts_line {
                Some(self.out.line_margin)
            } else {
                self.out.column()
            };
            let is_written =
                self.may_move(kind, index) && self.write_literal(kind, index, starts_line);
            self.previous = Some(index);
            if is_written {
                return;
            }
            match self.survey.contents[index].is_plain {
                true => self.out.push_plain(self.text_of(index)),
                false => self.out.push(self.text_of(index)),
            }
        }
        match role {
            Role::Separator => self.frame.is_at_item_start = true,
            Role::BlockOpen => {
                self.open_block(is_virtual, is_flush, ahead);
                self.frame.hanging_column = column;
            }
            Role::PairOpen => self.open_pair(column, ahead),
            Role::BlockClose | Role::PairClose => self.close(),
            _ => {}
        }
    }

    fn start_outermost_item(&mut self, offset: usize) {
        self.outermost_item = offset;
        self.columns.clear();
        let in_spaces = self.items_in_spaces.contains(&offset);
        self.unit = if in_spaces { IndentUnit::Spaces(SPACES_FOR_A_TAB) } else { self.chosen_unit };
    }
}

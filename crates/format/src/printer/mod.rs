//! Prints a tree's tokens, with the source's line breaks or with those that wrapping chooses.

mod continuation;
mod copying;
mod frames;
mod gap;
mod literal;
mod lookahead;
mod opening;
mod output;
mod placing;

use std::collections::BTreeSet;

use shiner_layout::{Discipline, Role, Shined};
use shiner_lexer::{Kind, Token};
use shiner_syntax::{Parse, SyntaxToken};

use crate::margin::{Margin, SPACES_FOR_A_TAB};
use crate::off::Off;
use crate::proof::Draft;
use crate::wrap::{Frozen, Plan, Wrapper, move_commas};
use crate::{IndentUnit, Options, Rewrite, Style, Wrap, proof, walk};
use continuation::Columns;
use frames::{Closed, Frame};
pub(crate) use gap::is_right_under;
use gap::{CommentFormat, Gap, has_line_end};
use literal::Template;
use lookahead::{Lookahead, look_ahead};
pub(crate) use output::{Output, display_width, margin_width};
pub(crate) use placing::space_between;

/// Formats `source`, then reads the result again and compares its tokens, literal values and
/// comments with the original's. There is no text if they differ, or if `source` has errors.
/// See the [crate's example](crate).
pub fn format<S: Style + ?Sized>(style: &S, source: &str, options: &Options) -> Rewrite {
    proof::proven(
        source,
        |text| style.parse_grammar(text),
        |parse, refusal| refusal.is_none().then(|| print(style, parse, options, None)),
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
    let plan = Plan::new(style, &parse, &Frozen::new());
    let with_commas_moved = move_commas(parse.shined(), &plan).and_then(|text| {
        let moved = style.parse_grammar(&text);
        let is_same = proof::is_same_but_for_commas(&parse, &moved);
        is_same.then(|| wrap_parsed(style, &moved, None, options, width).text)?
    });
    match with_commas_moved {
        Some(text) => Rewrite { text: Some(text), diagnostics },
        None => wrap_parsed(style, &parse, Some(plan), options, width),
    }
}

/// `first_plan` is the plan for `parse` with no gap frozen, if that has been made.
fn wrap_parsed<S: Wrap + ?Sized>(
    style: &S,
    parse: &Parse<'_, S::Kind>,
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
            let plan = first_plan.take().unwrap_or_else(|| Plan::new(style, parse, &frozen));
            Some(print(style, parse, options, Some((&plan, width))))
        },
    )
}

/// How many kinds of gap may be frozen. Each costs one more attempt.
const MAX_FROZEN: usize = 16;

fn print<S: Style + ?Sized>(
    style: &S,
    parse: &Parse<'_, S::Kind>,
    options: &Options,
    plan: Option<(&Plan, usize)>,
) -> Draft {
    let print =
        |items_in_spaces| Printer::print(style, parse, options.indent, items_in_spaces, plan);
    let mut printer = print(BTreeSet::new());
    if !printer.items_in_spaces.is_empty() {
        printer = print(printer.items_in_spaces);
    }
    Draft { text: printer.out.text, moved_whole: printer.moved_whole }
}

struct Printer<'a, 's, S: Style + ?Sized> {
    style: &'a S,
    shined: &'a Shined<'s, S::Kind>,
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
    previous: Option<SyntaxToken<S::Kind>>,
    /// The last comment since that token.
    last_comment: Option<SyntaxToken<S::Kind>>,
    /// Whether the last token was a closer that began its line.
    follows_leading_closer: bool,
    /// The outermost implicit block that has ended since the last token.
    closed: Option<Closed>,
    off: Off,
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
        unit: IndentUnit,
        items_in_spaces: BTreeSet<usize>,
        plan: Option<(&'a Plan, usize)>,
    ) -> Self {
        let shined = parse.shined();
        let mut printer = Printer {
            style,
            shined,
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
            off: Off::find(shined),
            columns: Columns::default(),
            moved_whole: Vec::new(),
            outermost_item: 0,
            items_in_spaces,
            wrapper: plan.map(|(plan, width)| Wrapper::new(plan, width)),
            aligned: None,
        };
        let roles = shined.roles();
        let root = parse.root();
        let ahead = look_ahead(
            shined,
            &roles,
            |start| plan.is_none_or(|it| it.0.keeps_gap(start)),
            |above, first| continuation::keeps_shape(style, shined, &root, [above, first]),
        );
        let in_tree = walk::tokens(root);
        for (index, (token, in_tree)) in shined.iter().zip(in_tree).enumerate() {
            let start = token.range().start;
            if start < printer.copied_to
                || (start == printer.copied_to && start > 0 && token.is_virtual())
            {
                continue;
            }
            match roles[index] {
                Role::Trivia if shined.is_comment(token.kind()) => {
                    printer.add_comment(token, in_tree)
                }
                Role::Trivia => printer.gap.push_space(start, token.text()),
                role => printer.print_token(token, in_tree, role, ahead[index]),
            }
        }
        printer.finish();
        printer
    }

    fn add_comment(&mut self, token: Token<'s, S::Kind>, in_tree: SyntaxToken<S::Kind>) {
        let (start, text) = (token.range().start, token.text());
        let spans_lines = has_line_end(text.trim());
        let is_lined_up = self.previous.is_some() && self.gap.is_under_trailing(start, text);
        let moves_whole = (spans_lines || is_lined_up) && self.style.moves_whole(&in_tree);
        let above = self.last_comment.as_ref().or(self.previous.as_ref());
        let format = CommentFormat {
            spacing: self.style.comment_spacing(&in_tree),
            moves_whole: moves_whole && spans_lines,
            continues: moves_whole && is_lined_up,
            blank_lines: above.and_then(|it| self.style.blank_lines_at_comment(it, &in_tree)),
            is_copied: self.off.contains(start),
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
        if self.off.contains(end) {
            self.out.push(self.gap.last_space(end));
        } else if !self.out.is_at_start {
            self.out.end_line();
        }
    }

    fn print_token(
        &mut self,
        token: Token<'s, S::Kind>,
        in_tree: SyntaxToken<S::Kind>,
        role: Role,
        ahead: Lookahead,
    ) {
        let is_middle = token.kind() == S::Kind::TEMPLATE_MIDDLE;
        let mut column = None;
        let is_flush = role == Role::BlockOpen
            && self.outer_frames.is_empty()
            && self.shined.discipline() == Discipline::Keyword
            && (self.previous.is_none()
                || in_tree.parent().is_some_and(|it| self.style.is_flush(&it)));
        if !token.is_virtual() {
            if self.frame.is_at_item_start {
                self.frame.is_in_open_header = ahead.is_open_header;
            }
            let starts_line = self.place(&in_tree, if is_middle { Role::PairClose } else { role });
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
            let is_written = self.write_literal(token, &in_tree, starts_line);
            self.previous = Some(in_tree);
            if is_written {
                return;
            }
            self.out.push(token.text());
        }
        match role {
            Role::Separator => self.frame.is_at_item_start = true,
            Role::BlockOpen => {
                self.open_block(token.is_virtual(), is_flush, ahead);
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

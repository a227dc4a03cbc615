//! Separated lists, in which each element is a unit of recovery.

use shiner_diagnostics::{Diagnostic, Fix, codes, quoted};
use shiner_layout::Role;
use shiner_lexer::Kind;

use super::recovery::Status;
use super::{Marker, Parser};

/// How the elements of a list are separated; see [`Parser::bracketed`].
#[derive(Clone, Copy, Debug)]
pub struct List<K> {
    separator: K,
    spelling: &'static str,
    may_lead: bool,
    may_trail: bool,
}

impl<K> List<K> {
    /// One `separator` between each two elements. Messages call it by its `spelling`, such as `,`.
    pub const fn new(separator: K, spelling: &'static str) -> Self {
        List { separator, spelling, may_lead: false, may_trail: false }
    }

    /// Allows a separator before the first element.
    #[must_use]
    pub const fn leading(mut self) -> Self {
        self.may_lead = true;
        self
    }

    /// Allows a separator after the last element.
    #[must_use]
    pub const fn trailing(mut self) -> Self {
        self.may_trail = true;
        self
    }
}

/// The list that is being parsed, and what ends it.
struct Bounds<'a, K> {
    list: List<K>,
    ends: &'a [K],
    /// What messages call the end.
    end: &'a str,
    opener: Option<Marker>,
    /// How many blocks and pairs are open around its elements.
    depth: usize,
}

impl<K: Kind> Parser<'_, K> {
    /// Takes an opening bracket, a list of any number of `element`s, and the `closer`, which messages
    /// call `what`. Returns how many elements there were. It is [`nested`](Self::nested) itself.
    ///
    /// Each element can have an error of its own, and none is lost to an error in another.
    ///
    /// ```
    /// use shiner_layout::Layout;
    /// use shiner_lexer::{Lexicon, kinds};
    /// use shiner_syntax::{List, Parser};
    ///
    /// kinds! {
    ///     enum Kind {
    ///         #[regex("[a-z]+")] Word,
    ///         #[token("=")] Equals,
    ///         #[token(",")] Comma,
    ///         #[token("(")] Open,
    ///         #[token(")")] Close,
    ///     }
    /// }
    ///
    /// let tokens = Lexicon::new().lex("(a,=,b,=,c,)");
    /// let shined = Layout::none().pair(Kind::Open, Kind::Close, ")").shine(tokens);
    /// let parse = Parser::run(shined, |p| {
    ///     let commas = List::new(Kind::Comma, ",").trailing();
    ///     assert_eq!(p.bracketed(commas, Kind::Close, "`)`", |p| _ = p.expect(Kind::Word, "a name")), 5);
    /// });
    /// assert_eq!(parse.diagnostics().len(), 2);
    /// ```
    pub fn bracketed(
        &mut self,
        list: List<K>,
        closer: K,
        what: &str,
        mut element: impl FnMut(&mut Self),
    ) -> usize {
        let (open, mut count) = (self.start(), 0);
        self.bump();
        let bounds = Bounds {
            list,
            ends: &[closer],
            end: what,
            opener: Some(open),
            depth: self.cursor.depth(),
        };
        self.nested(|p| count = p.elements(&bounds, &mut element));
        self.close_pair(open, closer, what);
        count
    }

    /// The same for a list with no brackets of its own, and at least one element. It runs up to one
    /// of `ends`, which messages call `what`, or to the end of the item or pair that it is in.
    pub fn separated(
        &mut self,
        list: List<K>,
        ends: &[K],
        what: &str,
        mut element: impl FnMut(&mut Self),
    ) -> usize {
        let bounds = Bounds { list, ends, end: what, opener: None, depth: self.cursor.depth() };
        if self.at_list_end(&bounds) {
            element(self);
            return 0;
        }
        self.elements(&bounds, &mut element)
    }

    #[inline]
    fn elements(&mut self, bounds: &Bounds<'_, K>, element: &mut impl FnMut(&mut Self)) -> usize {
        let List { separator, may_lead, may_trail, .. } = bounds.list;
        let outer = self.recovery.item;
        let (mut count, mut has_failed) = (0, false);
        if may_lead {
            self.eat(separator);
        }
        while !self.at_list_end(bounds) {
            // An earlier element's error does not silence this one. One before the list does.
            self.recovery.item.status = outer.status;
            self.recovery.item.element = Some((self.cursor.index(), separator));
            element(self);
            count += 1;
            if !self.at_element_end(bounds) && !self.is_unclosed(bounds) {
                self.recover_element(bounds, element);
            }
            let mark = self.range();
            let goes_on = self.cursor.depth() == bounds.depth && self.eat(separator);
            if goes_on && !may_trail && self.at_list_end(bounds) {
                self.trailing_separator(mark, element);
            }
            has_failed |= self.has_failed();
            if !goes_on {
                break;
            }
        }
        self.recovery.item.element = outer.element;
        if has_failed && !self.has_failed() {
            self.recovery.item.status = Status::Failed;
        }
        count
    }

    /// Without its closer, a list ends wherever it cannot go on.
    fn is_unclosed(&self, bounds: &Bounds<'_, K>) -> bool {
        bounds.opener.is_some_and(|open| self.cursor.lacks_closer(open.index()))
    }

    #[inline]
    fn at_list_end(&self, bounds: &Bounds<'_, K>) -> bool {
        let (Some(kind), Some(role)) = (self.peek(), self.role()) else { return true };
        let is_boundary = matches!(role, Role::PairClose | Role::BlockClose | Role::Separator)
            || kind == K::TEMPLATE_MIDDLE
            // In offside layout, the end of a line that has a block below it.
            || kind == K::VIRTUAL_SEPARATOR;
        self.cursor.depth() < bounds.depth
            || (self.cursor.depth() == bounds.depth
                && kind != bounds.list.separator
                && (is_boundary || bounds.ends.contains(&kind)))
    }

    #[inline]
    fn at_element_end(&self, bounds: &Bounds<'_, K>) -> bool {
        (self.at(bounds.list.separator) && self.cursor.depth() == bounds.depth)
            || self.at_list_end(bounds)
    }

    /// Takes what lies before the next separator, as more elements where it can be.
    #[cold]
    fn recover_element(&mut self, bounds: &Bounds<'_, K>, element: &mut dyn FnMut(&mut Self)) {
        if let Some(open) = bounds.opener {
            self.want_closer(open);
        }
        self.expected(&format!("`{}` or {}", bounds.list.spelling, bounds.end));
        while !self.at_element_end(bounds) {
            let before = self.cursor.index();
            if self.cursor.depth() == bounds.depth {
                element(self);
            }
            if self.cursor.index() == before {
                self.skip_one();
            }
        }
    }

    #[cold]
    fn trailing_separator(
        &mut self,
        mark: std::ops::Range<usize>,
        element: &mut dyn FnMut(&mut Self),
    ) {
        // At the end of a line, the next element may simply not have been typed yet.
        if self.range().is_empty() {
            return element(self);
        }
        let message = format!("nothing follows this {}", quoted(&self.source()[mark.clone()]));
        self.report(
            Diagnostic::error(codes::UNEXPECTED_TOKEN, mark.clone(), message)
                .with_label("this list cannot end with a separator")
                .with_fix(Fix::new("remove it", mark, "")),
        );
    }
}

//! Pattern synonyms.

use shiner_diagnostics::{Diagnostic, Fix};
use shiner_syntax::List;

use super::binders::check_unqualified;
use super::blocks::Items;
use super::names::{Sort, at_name, at_operator, at_word, first_of, operator, outline};
use super::{Grammar, Parser};
use crate::HaskellKind::{self, *};
use crate::codes;

impl Grammar<'_> {
    /// Without the extension, `pattern` is a name; but no function's clause has a `<-` or a `::` after
    /// its arguments.
    pub(super) fn at_pattern_synonym(&self, p: &Parser<'_>) -> bool {
        let is_name = || matches!(p.lookahead().nth(1), Some(DoubleColon | Comma | Equals | Pipe));
        let mark = || first_of(p, &[Equals, Pipe, LeftArrow, DoubleColon]);
        at_word(p, "pattern")
            && !is_name()
            && (self.extensions.pattern_synonyms || matches!(mark(), Some(LeftArrow | DoubleColon)))
    }

    // pattern P, … :: type
    // pattern (P x … | x :op y | P {field, …}) (= | <-) pattern [where { clause; … }]
    pub(super) fn pattern_synonym(&self, p: &mut Parser<'_>) -> HaskellKind {
        p.bump();
        if outline(p).nth(1).is_some_and(|it| matches!(it.kind(), DoubleColon | Comma)) {
            self.binders(p, Sort::Con, "the pattern's name");
            self.annotation(p);
            return PatternSignature;
        }
        let (head, field) =
            (p.start(), |p: &mut Parser<'_>| self.binder(p, Sort::Value, "a variable"));
        if p.at(Variable) {
            field(p);
            check_unqualified(p);
            match at_operator(p, Sort::Con) {
                true => operator(p),
                false => p.expected("a constructor operator"),
            }
            field(p);
        } else {
            self.binder(p, Sort::Con, "the pattern's name");
            if p.at(LeftBrace) {
                p.bracketed(List::new(Comma, ","), RightBrace, "`}`", field);
            }
            while at_name(p, Sort::Value) {
                field(p);
            }
        }
        p.finish(head, SynonymHead);
        let name = p.taken_since(head).find(|it| matches!(it.kind(), Constructor | Operator));
        let is_one_way = p.eat(LeftArrow);
        if is_one_way || p.expect(Equals, "`=` or `<-`") {
            self.pattern(p);
        }
        if is_one_way && p.at(WhereKw) {
            self.builder(p, name.map(|it| it.text()));
        }
        PatternSynonym
    }

    // where { clause; … }, which says how the synonym of this `name` builds a value
    fn builder(&self, p: &mut Parser<'_>, name: Option<&str>) {
        let (node, keyword, mut is_empty) = (p.start(), p.range(), true);
        p.bump();
        self.block(p, Items::Declarations, |g, p| {
            let (first, wanted) = (p.range(), name.filter(|name| !at_clause_of(p, name)));
            g.local_declaration(p);
            is_empty = false;
            if let Some(name) = wanted {
                let message =
                    format!("this `where` can hold only clauses of the form `{name} … = …`");
                let note = "put a helper at the top level, or in a `where` of the clause";
                p.report(
                    Diagnostic::error(codes::UNEXPECTED_TOKEN, first, message).with_note(note),
                );
            }
        });
        if is_empty {
            let message = "the `where` of a pattern synonym needs a clause";
            let all = keyword.start..p.previous_end();
            let error = Diagnostic::error(codes::UNEXPECTED_TOKEN, keyword, message)
                .with_note("a clause says how to build a value; a one-way pattern has no `where`");
            p.report(error.with_fix(Fix::new("remove it", all, "")));
        }
        p.finish(node, WhereClause);
    }
}

/// Whether the clause that is next has `name` as its constructor, and no record syntax after it.
fn at_clause_of(p: &Parser<'_>, name: &str) -> bool {
    let head = || outline(p).take_while(|it| !matches!(it.kind(), Equals | Pipe));
    let is_prefix_operator = p.upcoming().take(3).map(|it| it.text()).eq(["(", name, ")"]);
    let is_record = p.text() == name && p.lookahead().nth(1) == Some(LeftBrace);
    !is_record && (is_prefix_operator || head().any(|it| it.text() == name))
}

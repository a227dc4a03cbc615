//! The rules of `docs/recovery.md`, in a grammar like Elm's that has no recovery code of its own.

use shiner_diagnostics::{Diagnostic, codes};
use shiner_lexer::Kind;
use shiner_syntax::{List, Parser};

use crate::T::{self, *};
use crate::{keyword, lex};

fn definition(p: &mut Parser<T>) {
    let node = p.start();
    if p.expect(Word, "a definition") && p.expect(Equals, "`=`") {
        expression(p);
    }
    p.finish(node, Statement);
}

fn branch(p: &mut Parser<T>) {
    if p.expect(Word, "a pattern") && p.expect(Arrow, "`->`") {
        expression(p);
    }
}

fn expression(p: &mut Parser<T>) {
    let open = p.start();
    if p.eat(Case) {
        p.nested(expression);
        p.close_pair(open, Of, "`of`");
        return p.block(branch);
    }
    if p.eat(Let) {
        p.block(definition);
        p.close_pair(open, In, "`in`");
        return p.nested(expression);
    }
    if p.eat(If) {
        p.nested(expression);
        p.close_pair(open, Then, "`then`");
        return p.nested(expression);
    }
    if !atom(p) {
        return p.expected("an expression");
    }
    while atom(p) {}
    if p.eat(Plus) {
        p.nested(expression);
    }
}

fn atom(p: &mut Parser<T>) -> bool {
    match p.peek() {
        Some(Word) => p.bump(),
        Some(Open) => _ = p.bracketed(List::new(Comma, ","), Close, "`)`", expression),
        Some(Square) => _ = p.bracketed(List::new(Comma, ","), Unsquare, "`]`", expression),
        _ => return false,
    }
    true
}

fn errors(source: &str) -> Vec<Diagnostic> {
    let layout = keyword().pair(Let, In, "in").pair(Case, Of, "of").pair(If, Then, "then");
    Parser::run(layout.shine(lex(source)), |p| p.block(definition)).diagnostics().to_vec()
}

/// The only error of `marked`, which must start at its `^`.
#[track_caller]
fn only_error(marked: &str) -> Diagnostic {
    let mut errors = errors(&marked.replace('^', ""));
    assert_eq!(errors.len(), 1, "{errors:#?}");
    assert_eq!(Some(errors[0].range().start), marked.find('^'), "{errors:#?}");
    errors.remove(0)
}

#[test]
fn an_item_has_one_error_and_the_next_has_its_own() {
    only_error("a = ^+ + 1\nb = 2\n");
    only_error("a = if ^+ then +\n");
    only_error("a = if ^+ then [+, +]\n");
    assert_eq!(errors("a = + + 1\nb = + 2\n").len(), 2);
    assert_eq!(errors("a = [+, 1, +]\n").len(), 2);
}

#[test]
fn no_second_error_comes_at_the_same_place() {
    only_error("a = let b =^ in c\n");
    only_error("a = let b =^\n 1 in c\n");
    let error = only_error("a =\n  case b of\n    x -> 1\n   ^y -> 2\n");
    assert_eq!(error.code(), codes::MISALIGNED_LINE);
}

#[test]
fn a_guess_is_silent() {
    only_error("a = 1\n  ^: +\n  = =\nb = 2\n");
}

#[test]
fn the_earlier_stage_wins() {
    assert_eq!(only_error("a = b ^) c\n").code(), codes::STRAY_CLOSER);
    assert_eq!(only_error("a = f (1, 2^]\n").code(), codes::STRAY_CLOSER);
}

#[test]
fn a_second_mark_on_a_later_line_blames_the_indent() {
    let error = only_error("a = 1\n ^b = 2\n");
    assert_eq!(error.code(), codes::MISALIGNED_LINE);
    assert_eq!(error.fix().map(|fix| fix.replacement()), Some(""));
}

#[test]
fn an_indented_first_line_is_one_error() {
    only_error(" a = 1\n^b = 2\nc = 3\n");
}

#[test]
fn a_list_with_a_wrong_bracket_has_one_error_about_it() {
    for source in [
        "a =\n  f\n     x\n    , y\n    , z\n    , w\n    ]\nb = 1\n",
        "a =\n  [ x\n  , f y]\n  , z\n  ]\nb = 1\n",
        "a =\n  [ f (g x]\n  , y\n  ]\nb = 1\n",
    ] {
        let errors = errors(source);
        assert_eq!(errors.len(), 1, "{errors:#?}");
        assert!([codes::UNCLOSED_PAIR, codes::STRAY_CLOSER].contains(&errors[0].code()));
    }
}

#[test]
fn a_far_bracket_is_reported_where_it_is_missing() {
    only_error("a =\n  f\n     ^x\n    , y\n    , z\n    , w\n    ]\n");
    let error = only_error("a =\n  [ x\n  , y\n  , z\n  , w^\nb = 1\n");
    assert_eq!(error.fix().map(|fix| fix.replacement()), Some("]"));
}

#[test]
fn a_stray_word_names_its_opener_and_has_no_fix() {
    let error = only_error("a = b ^then c\n");
    assert!(error.message().contains("`if`"), "{}", error.message());
    assert_eq!(error.fix(), None);
}

#[test]
fn a_kind_knows_its_spelling() {
    assert_eq!((If.spelling(), Word.spelling(), Sum.spelling()), (Some("if"), None, None));
}

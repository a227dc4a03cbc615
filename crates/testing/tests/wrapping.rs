//! Line wrapping, in Silt and in toy languages.

use shiner::format::{Break, IndentUnit, Options, Shape, Wrap, wrap};
use shiner::invariants::{Invariants, Law};
use shiner::prelude::*;
use shiner::silt::{Silt, SiltKind};
use shiner_testing::generate::{SiltProgram, Whitespace, soup};
use shiner_testing::invariants;

fn silt(body: &str, width: usize) -> String {
    let wrapped = wrap(&Silt::new(), &format!("module M where\n{body}"), &Options::new(), width);
    let text = wrapped.text().unwrap_or_else(|| panic!("{:?}", wrapped.diagnostics()));
    text["module M where\n".len()..].trim_end().to_owned()
}

#[test]
fn silt_breaks_what_does_not_fit_and_joins_what_does() {
    let table = [
        (
            "map : {A : Type} -> (A -> B) -> List A",
            "map :\n  {A : Type} ->\n  (A -> B) ->\n  List A",
        ),
        (
            "f = apply first (inner second third)",
            "f =\n  apply\n    first\n    (inner second third)",
        ),
        (
            "r = record { left = one; right = two }",
            "r =\n  record {\n    left = one;\n    right = two\n  }",
        ),
        ("f = let a = something in apply a", "f =\n  let a = something\n  in apply a"),
        (
            "f = g a b where\n  g = apply first second third",
            "f = g a b where\n  g =\n    apply\n      first\n      second\n      third",
        ),
        ("f =\n  g\n\n    a", "f = g a"),
        ("f = g -- why\n  a b", "f =\n  g -- why\n    a\n    b"),
        ("f = 漢字漢字漢字漢字 漢字漢字", "f =\n  漢字漢字漢字漢字\n    漢字漢字"),
        ("f = g one + h two * k three four", "f =\n  g one\n  + h two\n  * k three four"),
        (
            "f = a ∷ apply first second third",
            "f =\n  a\n  ∷ apply\n    first\n    second\n    third",
        ),
        ("f : (first : A) (second : B) -> C", "f :\n  (first : A)\n  (second : B) ->\n  C"),
    ];
    for (source, expected) in table {
        assert_eq!(silt(source, 24), expected);
    }
}

#[test]
fn silt_breaks_anywhere_else_only_if_it_must_and_if_that_helps() {
    let table = [
        (
            "record R : T where\n  constructor make-a-record",
            "record R : T where\n  constructor\n    make-a-record",
        ),
        ("record R : T where\n  constructor\n    make", "record R : T where\n  constructor make"),
        ("f = a >>= a-name-that-fills-it", "f =\n  a\n  >>=\n    a-name-that-fills-it"),
        ("f : A-type-that-is-long-too -> B", "f :\n  A-type-that-is-long-too\n    ->\n  B"),
        ("f = a + a-name-that-fills-a-line", "f =\n  a\n  + a-name-that-fills-a-line"),
    ];
    for (source, expected) in table {
        assert_eq!(silt(source, 24), expected);
    }
}

#[test]
fn tabs_indent_and_spaces_align() {
    let source = "module M where\nf : (first -> second -> third) -> a\n";
    let wrapped = wrap(&Silt::new(), source, &Options::new().indent(IndentUnit::Tab), 24);
    assert_eq!(
        wrapped.text(),
        Some("module M where\nf :\n\t(first ->\n\t second ->\n\t third) ->\n\ta\n")
    );
}

#[test]
fn generated_silt_keeps_the_laws_at_any_width_and_no_long_line_could_break() {
    let rounds = std::env::var("SHINER_ROUNDS").map_or(1, |it| it.parse().unwrap());
    for seed in 0..150 * rounds {
        let random = &mut fastrand::Rng::with_seed(seed);
        let (source, width) =
            (SiltProgram::for_tests(seed).write(Whitespace::TIDY), random.usize(10..100));
        invariants::formatter(&source, |source, options| {
            wrap(&Silt::new(), source, options, width)
        });

        let text = wrap(&Silt::new(), &source, &Options::new(), width).into_text().unwrap();
        let parse = Silt::new().parse(&text);
        let is_outside_literals =
            |it: &SyntaxNode<_>| it.ancestors().all(|it| it.kind() != SiltKind::StringExpr);
        let applications =
            parse.root().descendants().filter(|it| it.kind() == SiltKind::ApplicationExpr);
        for argument in
            applications.filter(is_outside_literals).flat_map(|it| it.children().skip(1))
        {
            let line =
                text[..argument.text_range().start().into()].rsplit(['\n', '\r']).next().unwrap();
            // After an operator of one character, a new line would start in the same column.
            assert!(
                line.trim().chars().count() <= 1 || line.chars().count() < width,
                "{width}: {line:?} in\n{text}"
            );
        }
    }
}

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex(r"#[^\r\n]*|/\*[^*]*\*/", allow_greedy = true)] Comment,
        #[regex("[a-z]+")] Word,
        #[token("do")] Do,
        #[token(":")] Colon,
        #[regex("['`]")] Quote,
        #[token("(")] Open,
        #[token(")")] Close,
    }
}

/// It offers a break before every token, and relies on the formatter to refuse the unsafe ones.
struct Reckless(Layout<Token>);

impl Language for Reckless {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        let lexicon = Lexicon::new().whitespace([Token::Space]).comments([Token::Comment]);
        let forms = [Form::new().quotes("'", "'"), Form::new().multi_line_quotes("`", "`")];
        let dialects = forms.map(|form| form.interpolation("{", "}").dialect());
        let lexicon = dialects.into_iter().fold(lexicon, |all, it| all.literal(Token::Quote, it));
        lexicon.retag([Token::Colon], |at| if at.ends_line() { Token::Do } else { Token::Colon })
    }

    fn layout(&self) -> Layout<Token> {
        self.0.clone().pair(Token::Open, Token::Close, ")")
    }
}

impl Style for Reckless {
    fn spacing(&self, _: &SyntaxToken<Token>, _: &SyntaxToken<Token>) -> Spacing {
        Spacing::Space
    }
}

impl Wrap for Reckless {
    fn describe(&self, node: &SyntaxNode<Token>, shape: &mut Shape) -> bool {
        let is_described = matches!(node.kind(), Token::Item | Token::Header | Token::Group);
        if is_described {
            shape.group(node.text_range());
            for child in node.children_with_tokens().skip(1) {
                shape.break_before(child.text_range(), Break::Line);
            }
        }
        is_described
    }
}

fn keyword() -> Reckless {
    Reckless(Layout::keyword(KeywordRules::new([Token::Do]).top_level_block()))
}

#[test]
fn a_break_that_layout_would_read_differently_is_refused() {
    let narrow =
        |language, source| wrap(&language, source, &Options::new(), 1).into_text().unwrap();
    assert_eq!(narrow(Reckless(Layout::offside()), "a b (c d)"), "a b (\nc\nd\n)\n");
    assert_eq!(narrow(keyword(), "a b\nc"), "a\n  b\nc\n");
    assert_eq!(narrow(keyword(), "a : b"), "a\n  : b\n");
}

#[test]
fn a_one_line_literal_stays_on_one_line() {
    let narrow = |source| wrap(&keyword(), source, &Options::new(), 1).into_text().unwrap();
    assert_eq!(narrow("a 'b {c (d e)}' f"), "a\n  'b {c (d e)}'\n  f\n");
    assert!(narrow("`b {c d}`").lines().count() > 1);
}

#[test]
fn every_discipline_wraps_any_valid_text() {
    let layouts = [
        keyword().0,
        Layout::keyword(KeywordRules::new([Token::Do]).top_level_block().indented_closers()),
        Layout::component(ComponentRules::new().continued_headers()),
        Layout::component(ComponentRules::new()),
        Layout::offside(),
    ];
    for language in layouts.map(Reckless) {
        for seed in 0..1000 {
            let random = &mut fastrand::Rng::with_seed(seed);
            let (source, width) =
                (soup(random, "a bb a ccc do ( ) (a) #c\n /*c*/", 12), random.usize(1..20));
            if invariants::front_end(&language, &source) {
                invariants::formatter(&source, |source, options| {
                    wrap(&language, source, options, width)
                });
            }
        }
    }
}

/// Breaks between the parts of an item or a group. A group after `bb` is described by its item,
/// which keeps it on one line.
struct Contextual;

impl Language for Contextual {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        keyword().lexicon()
    }

    fn layout(&self) -> Layout<Token> {
        keyword().layout()
    }
}

impl Style for Contextual {
    fn spacing(&self, _: &SyntaxToken<Token>, _: &SyntaxToken<Token>) -> Spacing {
        Spacing::Space
    }
}

impl Wrap for Contextual {
    fn describe(&self, node: &SyntaxNode<Token>, shape: &mut Shape) -> bool {
        if !matches!(node.kind(), Token::Item | Token::Group) {
            return false;
        }
        shape.align(node.text_range());
        let parts = shape.parts(node);
        for (left, right) in parts.iter().zip(&parts[1..]) {
            let range = right.text_range();
            if let Some(group) = right.as_node().filter(|_| left.to_string() == "bb") {
                shape.mark_described(group);
            } else if shape.has_comment_line_before(range) {
                shape.break_before(range, Break::AfterComments);
            } else if !shape.has_comment_before(range) {
                shape.break_before(range, Break::Always);
            }
        }
        true
    }
}

#[test]
fn a_node_may_be_described_by_its_parent_and_its_children_still_are() {
    let wrapped = |source| wrap(&Contextual, source, &Options::new(), 80).into_text().unwrap();
    assert_eq!(wrapped("a (c)"), "a\n  (\n  c\n  )\n");
    assert_eq!(wrapped("bb (c\n d)"), "bb ( c d )\n");
    assert_eq!(wrapped("bb ((c))"), "bb ( (\n     c\n     ) )\n");
}

#[test]
fn a_style_can_ask_about_the_comments_before_a_part() {
    let wrapped = |source| wrap(&Contextual, source, &Options::new(), 80).into_text().unwrap();
    assert_eq!(wrapped("a /*c*/ ccc a"), "a /*c*/ ccc\n  a\n");
    assert_eq!(wrapped("ccc\n /*c*/ a"), "ccc /*c*/\n    a\n");
}

/// It breaks lines where the author has not, and joins them where the author has.
struct Contrary;

impl Language for Contrary {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        Lexicon::new().whitespace([Token::Space]).comments([Token::Comment])
    }

    fn layout(&self) -> Layout<Token> {
        Layout::none()
    }
}

impl Style for Contrary {
    fn spacing(&self, _: &SyntaxToken<Token>, _: &SyntaxToken<Token>) -> Spacing {
        Spacing::Space
    }
}

impl Wrap for Contrary {
    fn describe(&self, node: &SyntaxNode<Token>, shape: &mut Shape) -> bool {
        let tokens = node.children_with_tokens().filter_map(|it| it.into_token());
        for space in tokens.filter(|it| it.text() == " ") {
            shape.break_before(space.text_range(), Break::Always);
        }
        true
    }
}

#[test]
fn the_invariants_try_wrapping_when_asked() {
    Invariants::new(keyword()).with_wrapping().check(["a (b c) do\n  d e\n"]).unwrap();
    Invariants::new(Contrary).with_style().check(["a b"]).unwrap();
    let finding = Invariants::new(Contrary).with_wrapping().check(["a b"]).unwrap_err();
    assert_eq!((finding.law(), finding.input()), (Law::FormatIsStable, Some("a b")));
    assert!(finding.to_string().contains("at width 1,"), "{finding}");
}

#[test]
fn deeply_nested_groups_are_wrapped() {
    let source = format!("f = {}a{}", "g (".repeat(400), ")".repeat(400));
    assert_eq!(silt(&source, 80).lines().count(), 402);
}

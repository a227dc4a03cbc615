//! Each rule against each discipline: it gives the same block tree, or `mistakes` names it.

use shiner_layout::Discipline::{self, Component, Keyword, Offside};
use shiner_layout::{ComponentRules, DeeperLines, KeywordRules, Layout, Rule};
use shiner_lexer::Kind;
use shiner_syntax::{Parse, SyntaxNode};

use crate::T::{self, *};
use crate::{lex, lexicon, with_brackets};

struct Row {
    /// The rule under test, and then any others that its cases need.
    rules: &'static [(Rule<T>, T)],
    disciplines: &'static [Discipline],
    /// Each source, with its tree and then its codes.
    cases: &'static [(&'static str, &'static str)],
}

const ALL: &[Discipline] = &[Keyword, Offside, Component];
const NOT_COMPONENT: &[Discipline] = &[Keyword, Offside];

const TABLE: &[Row] = &[
    Row {
        rules: &[(Rule::ContinuesAbove, Else)],
        disciplines: ALL,
        cases: &[
            ("a\nelse b\nc", "a else b ; c"),
            ("a\n    else do\n  b", "a else do { b }"),
            ("if a do\n  b\nelse do\n  c\nd", "if a do { b } else do { c } ; d"),
            ("a do\n  b do\n    c\nelse d\ne", "a do { b do { c } } else d ; e"),
            ("a do\n  b\n  else c\nd", "a do { b else c } ; d"),
        ],
    },
    Row {
        rules: &[(Rule::ContinuesBelow, Plus)],
        disciplines: ALL,
        cases: &[
            ("a +\nb\nc", "a + b ; c"),
            ("a +\n    b do\n  c", "a + b do { c }"),
            ("a do\n  b +\nc\nd", "a do { b + } c ; d"),
            ("a do\n  b +\n  c\nd", "a do { b + c } ; d"),
        ],
    },
    Row {
        rules: &[(Rule::EndsBlockAtMargin, Plus)],
        disciplines: NOT_COMPONENT,
        cases: &[
            ("a\n+ b", "a + b"),
            ("a do\n  b\n  + c\nd", "a do { b } + c ; d"),
            ("a do\n  b\n   + c\nd", "a do { b + c } ; d"),
            ("(a do\n  b\n  + c)", "( a do { b } + c )"),
        ],
    },
    Row {
        rules: &[
            (Rule::EndsBlocks, Comma),
            (Rule::CloserIsOptional, Let),
            (Rule::HoldsItems, Left),
        ],
        disciplines: NOT_COMPONENT,
        cases: &[
            ("(do\n  a, b)", "( do { a } , b )"),
            ("x {\n  a do\n    b, c\n}", "x { a do { b } , c }"),
            ("do\n  a, b", "do { a , b }"),
            ("(let a, b in c)", "( let a , b in c ) E0304"),
        ],
    },
    Row {
        rules: &[(Rule::OpensBlock, Equals)],
        disciplines: NOT_COMPONENT,
        cases: &[
            ("a =\n  b\n  c\nd", "a = { b ; c } ; d"),
            ("f(a =\n  b\n  c)", "f ( a = { b ; c } )"),
        ],
    },
    Row {
        rules: &[(Rule::OpensLevelBlockOf(Case), Match)],
        disciplines: NOT_COMPONENT,
        cases: &[
            ("x match\ncase a\ncase b\ny", "x match { case a ; case b } ; y"),
            ("x match\n  case a\n  y", "x match { case a ; y }"),
        ],
    },
    Row {
        rules: &[(Rule::SuspendsLayout, Square)],
        disciplines: NOT_COMPONENT,
        cases: &[("x [\na\n  b\n]\ny", "x [ a b ] ; y"), ("x [a\ny", "x [ a ; y E0303")],
    },
    Row {
        rules: &[(Rule::HoldsItems, Left)],
        disciplines: ALL,
        cases: &[
            ("a {\n  b\n  c\n}\nd", "a { b ; c } ; d"),
            ("a {\nb\n} c {\n  d\n e\n} f", "a { b } c { d ; e } f"),
            ("f({ a\n  b\n})", "f ( { a ; b } )"),
        ],
    },
    Row {
        rules: &[(Rule::CloserIsOptional, Let)],
        disciplines: ALL,
        cases: &[
            ("let a\nlet b in c", "let a ; let b in c"),
            ("let a; b", "let a ; b"),
            ("a do\n  let b\n  in c\n  let d\ne", "a do { let b in c ; let d } ; e"),
        ],
    },
    // One discipline has nothing to agree with. The parent module tests what this rule does.
    Row { rules: &[(Rule::EndsHeader, Colon)], disciplines: &[Offside], cases: &[] },
];

/// Each discipline, with each effect of a deeper line. In all, `do` at a line end opens a block.
fn columns() -> [(Discipline, Layout<T>); 5] {
    let keyword = || Layout::keyword(KeywordRules::new([Do]).top_level_block());
    let offside = || Layout::offside().rule(Rule::OpensBlock, [Do]);
    let columns = [
        (Keyword, keyword()),
        (Keyword, keyword().deeper_lines(DeeperLines::OpenBlock)),
        (Offside, offside()),
        (Offside, offside().deeper_lines(DeeperLines::Continue)),
        (Component, Layout::component(ComponentRules::new())),
    ];
    columns.map(|(discipline, layout)| (discipline, with_brackets(layout).pair(Let, In, "in")))
}

/// The written words, with braces around each block and `;` between items. The disciplines put
/// their virtual tokens in different places, so those are left out.
fn outline(node: &SyntaxNode<T>, words: &mut Vec<String>) {
    let mut has_item = false;
    for child in node.children_with_tokens() {
        if let Some(token) = child.as_token() {
            let is_brace = node.kind() == T::BLOCK && matches!(token.kind(), Left | Right);
            if !is_brace && !token.text().is_empty() && !matches!(token.kind(), Space | Semicolon) {
                words.push(token.text().to_owned());
            }
        } else if let Some(child) = child.as_node() {
            if child.kind() == T::ITEM && std::mem::replace(&mut has_item, true) {
                words.push(";".to_owned());
            }
            // The top-level block of keyword layout stands for the text itself.
            let is_block = child.kind() == T::BLOCK && node.parent().is_some();
            words.extend(is_block.then(|| "{".to_owned()));
            outline(child, words);
            words.extend(is_block.then(|| "}".to_owned()));
        }
    }
}

fn tree(layout: &Layout<T>, source: &str) -> String {
    let (parse, mut words) = (Parse::block_tree(layout.shine(lex(source))), Vec::new());
    outline(&parse.root(), &mut words);
    words.extend(parse.diagnostics().iter().map(|it| it.code().to_owned()));
    words.join(" ")
}

fn with_rules(layout: &Layout<T>, rules: &[(Rule<T>, T)]) -> Layout<T> {
    rules.iter().fold(layout.clone(), |layout, &(rule, kind)| layout.rule(rule, [kind]))
}

#[test]
fn a_rule_acts_alike_in_each_discipline_that_takes_it() {
    for Row { rules, disciplines, cases } in TABLE.iter().filter(|row| row.disciplines.len() > 1) {
        let mut has_effect = false;
        for (at, (discipline, plain)) in columns().iter().enumerate() {
            if disciplines.contains(discipline) {
                let (layout, without) = (with_rules(plain, rules), with_rules(plain, &rules[1..]));
                assert_eq!(layout.mistakes(&lexicon()), [""; 0]);
                for &(source, expected) in *cases {
                    assert_eq!(tree(&layout, source), expected, "{rules:?} in column {at}");
                    has_effect |= tree(&without, source) != expected;
                }
            }
        }
        assert!(has_effect, "no case needs {:?}", rules[0]);
    }
}

#[test]
fn any_other_discipline_names_the_rule_as_a_mistake() {
    for Row { rules, disciplines, .. } in TABLE {
        let (rule, kind) = rules[0];
        let name: String = format!("{rule:?}").chars().take_while(|&it| it != '(').collect();
        for (_, plain) in columns().iter().filter(|it| !disciplines.contains(&it.0)) {
            let mistakes = with_rules(plain, &rules[..1]).mistakes(&lexicon());
            let start = format!("`{kind:?}` has `Rule::{name}`, which");
            assert!(matches!(&mistakes[..], [only] if only.starts_with(&start)), "{mistakes:?}");
        }
    }
}

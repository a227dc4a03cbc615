//! The indent of a line that is being typed.

use fastrand::Rng;
use shiner::dhall::Dhall;
use shiner::diagnostics::codes;
use shiner::epigram::{Epigram, Outline};
use shiner::format::{IndentUnit, next_indent};
use shiner::haskell::Haskell;
use shiner::layout::DeeperLines;
use shiner::prelude::*;
use shiner::silt::Silt;
use shiner_testing::generate::{pick, soup};

kinds! {
    enum Token {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]+")] Name,
        #[token("do")] Do,
        #[token("end")] End,
        #[token("if")] If,
        #[token("then")] Then,
        #[token("else")] Else,
        #[token(":")] Colon,
        #[token("+")] Plus,
        #[token(",")] Comma,
        #[token("(")] Open,
        #[token(")")] Close,
    }
}
use Token::*;

/// A language with this layout and no grammar.
struct Bare(Layout<Token>);

impl Language for Bare {
    type Kind = Token;

    fn lexicon(&self) -> Lexicon<Token> {
        Lexicon::new().whitespace([Space])
    }

    fn layout(&self) -> Layout<Token> {
        self.0.clone().pair(Open, Close, ")")
    }
}

fn offside() -> Bare {
    Bare(Layout::offside().rule(Rule::EndsHeader, [Colon]).rule(Rule::ContinuesAbove, [Else]))
}

fn strict() -> Bare {
    let rules = KeywordRules::new([Do]).top_level_block();
    let layout = Layout::keyword(rules.aligned_dedents().nonempty_blocks().indented_closers());
    Bare(layout.pair(If, Then, "then").pair(Then, Else, "else"))
}

const TWO: IndentUnit = IndentUnit::Spaces(2);

/// In each text, the last line is where Enter and then its word, if it has one, must leave it. `‸`
/// marks the end of that line if more text follows.
#[track_caller]
fn check(language: &impl Language, texts: &[&str]) {
    let mut wrong = Vec::new();
    for text in texts.iter().flat_map(|it| [it.to_string(), it.replace('\n', "\r\n")]) {
        let (typed, below) = text.split_once('‸').unwrap_or((&text, ""));
        let (above, line) = typed.split_at(typed.rfind('\n').unwrap() + 1);
        let word = line.trim_start();
        // What the editor itself put on the new line must not matter.
        for mut indent in ["", "       "].map(String::from) {
            for word in ["", word] {
                let before = format!("{above}{indent}{word}");
                let proposed =
                    next_indent(language, &format!("{before}{below}"), before.len(), TWO);
                indent = proposed.unwrap_or(indent);
            }
            if format!("{indent}{word}") != line {
                wrong.push(format!("{text:?} got {indent:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

/// The proposal with the cursor at `‸`.
fn at_cursor(language: &impl Language, text: &str) -> Option<String> {
    next_indent(language, &text.replace('‸', ""), text.find('‸').unwrap(), TWO)
}

#[test]
fn after_an_opener_the_line_is_one_level_in() {
    check(
        &Haskell::new(),
        &[
            "main = do\n  ",
            "main = do -- why\n  ",
            "f = \\case\n  ",
            "f x = case x of\n  A -> do\n    ",
            "f = do\n  let g = do\n        ",
            "f = g (\n  ",
            "f = when a (do\n  ",
            "f = )\ng = do\n  ",
        ],
    );
    check(&Silt::new(), &["module A where\ndata B : Type where\n  "]);
    check(&Dhall::new(), &["let a = {\n  "]);
    check(&offside(), &["if a:\n  ", "if a:\n  if b:\n    ", "if f(\n  a\n):\n  ", "f(\n  "]);
    check(&Epigram::new(), &["let\n  ", "f n <= view n\n  "]);
    check(&strict(), &["a do\n  "]);
}

#[test]
fn a_finished_item_is_followed_by_the_next() {
    check(&Haskell::new(), &["f = 1\n", "f = do\n  a\n  ", "f = do\n  when a $\n    b\n  "]);
    check(&offside(), &["a\n", "if a:\n  b\n  ", "if a:\n  f(b,\n    c)\n  "]);
    check(&Outline::new(), &["a\n", "a\n   b\n   ", "a\n  b ?\n  "]);
}

#[test]
fn an_unfinished_item_is_continued() {
    check(&Haskell::new(), &["f x =\n  ", "f = do\n  a $\n    ", "f = if a\n  "]);
    check(&offside(), &["f(a,\n  ", "foo(\n  a,\n  "]);
    assert_eq!(at_cursor(&Haskell::new(), "f = g \n‸x").unwrap(), "  ");
}

#[test]
fn a_block_that_opened_in_mid_line_keeps_its_column() {
    check(&Haskell::new(), &["f = do a\n       ", "f = g\n  where a = 1\n        "]);
    check(&Haskell::new(), &["λ = let é = 1\n        "]);
    check(&Silt::new(), &["module A where\nf = let a = b\n        "]);
    check(&Epigram::new(), &["let a : B\n    "]);
}

#[test]
fn a_block_that_is_already_below_gives_its_indent() {
    check(&Haskell::new(), &["f = do\n  a\ng = do\n     ‸\n     b\n", "f = do\n  ‸\ng = 1\n"]);
    check(&offside(), &["a:\n  b\nc:\n     ‸\n     d\n"]);
    check(&Outline::new(), &["a\n   ‸\n   b\n"]);
}

#[test]
fn a_closer_moves_to_its_opener() {
    check(&offside(), &["if a:\n  b + f(\n    c,\n  )"]);
    check(
        &Dhall::new(),
        &["let a = { b = 1\n        ,", "let a = { b = 1\n        , c = 2\n        }"],
    );
    check(&Haskell::new(), &["a = [ 1\n    , 2\n    ]", "a = f (\n  b\n  )"]);
    check(&Silt::new(), &["module A where\nf = let a = b\n    in"]);
    check(&strict(), &["a + if b then c\n    else"]);
    check(&Bare(Layout::offside().pair(Do, End, "end")), &["a\n  b do\n    c\n  end"]);
}

#[test]
fn a_keyword_moves_to_what_it_belongs_to() {
    check(
        &Haskell::new(),
        &[
            "f = let a = 1\n    in",
            "f =\n  let\n    a = 1\n  in",
            "f = do\n  if a\n    then do\n      b\n    else",
            "f = do\n  if a\n    then b\n    else",
            "f x\n  | a = do\n      b\n  |",
            "f = a\n  where",
            "f x\n  |",
            "f = do\n  a\ndata",
        ],
    );
    check(&offside(), &["a:\n  if b:\n    c\n  else"]);
}

#[test]
fn a_line_that_the_author_has_placed_stays() {
    assert_eq!(at_cursor(&Haskell::new(), "f = do\n  let a = 1\n  index‸"), None);
    assert_eq!(at_cursor(&Haskell::new(), "f = do\n    a\n where‸").unwrap(), " ");
    assert_eq!(at_cursor(&offside(), "if a:\n  if b:\n    c\nelse‸").unwrap(), "");
    assert_eq!(at_cursor(&Haskell::new(), "f = do\n  a\n\n‸g = 1"), None);
    assert_eq!(at_cursor(&Haskell::new(), "f = do\n  a\n{- b\n‸\n-}"), None);
    assert_eq!(at_cursor(&Haskell::new(), "{-# LANGUAGE CPP #-}\nf = 1\n#if‸"), None);
    assert_eq!(at_cursor(&offside(), "a:\n  b:\n    c\n\n  ‸").unwrap(), "  ");
    assert_eq!(at_cursor(&Haskell::new().literate(true), "> f = do\n‸"), None);
}

#[test]
fn a_leading_symbol_is_expected_again_until_a_name_is_typed() {
    let texts = ["f :: A\n  ->", "f :: A\n  -> B\n  ", "f :: A\n  -> B\nf", "data A = B\n       |"];
    check(&Haskell::new(), &texts);
}

#[test]
fn the_texts_habits_settle_what_layout_leaves_open() {
    let (one, three) = ("f = do\n    a\n\n", "f = do\n    a\n\n".repeat(3));
    check(
        &Haskell::new(),
        &[&format!("{one}    "), &format!("{one}\n"), &three, "module A where\n\n"],
    );
    check(&Haskell::new(), &[&format!("{three}{one}    ‸\n    b\n"), "f = 1\n{- a\n   b -}\n"]);
    let text = "f = do\n    a\n  where\n   a = 1\ng = do\n    b\n  where";
    check(&Haskell::new(), &[text, &format!("{text}\n   ")]);
    check(&offside(), &["a:\n  end\n  ", &"a:\n  end\n".repeat(3)]);
}

#[test]
fn in_a_literal_the_line_is_at_the_margin() {
    check(
        &Dhall::new(),
        &[
            "let a = ''\n     b\n       c\n     ‸\n     ''",
            "let a = ''\n     ‸\n     b\n     ''",
            "let a = ''\n  ‸''",
            "let a = ''\n  ",
            "let a = ''\n\tb ${c}\n\t",
            "let a = ''\n    b\n    ]‸\n    ''",
        ],
    );
    check(&Haskell::new(), &["a = \"\"\"\n    b do\n      c\n    ‸\n    \"\"\"\n"]);
}

#[test]
fn the_level_is_the_texts_own_or_else_the_given_one() {
    check(&Haskell::new(), &["f = do\n   a\ng = do\n   ", "f = do\n   ‸\ng = do\n   a\n"]);
    check(&Haskell::new(), &["f = let a = 1\n        b = 2 in a\ng = do\n  "]);
    assert_eq!(next_indent(&offside(), "a:\n", 3, IndentUnit::Tab).unwrap(), "\t");
    assert_eq!(next_indent(&offside(), "a:\n", 3, IndentUnit::Spaces(4)).unwrap(), "    ");
}

#[test]
fn tabs_stay_tabs() {
    check(&offside(), &["a:\n\tb:\n\t\t", "a:\n\tb\nc:\n\t", "a:\n  b\nc:\n  d\ne:\n\tf:\n\t\t"]);
    check(&Silt::new(), &["module A where\nf =\n\tlet a = b\n\t    "]);
}

/// The errors of indentation. Those of pairs are left out, as the text is unfinished.
fn indent_errors(language: &impl Language, text: &str) -> usize {
    use codes::{CLOSER_AT_MARGIN, EMPTY_BLOCK, INCOMPARABLE_INDENTS, UNMATCHED_DEDENT};
    let wanted = [CLOSER_AT_MARGIN, EMPTY_BLOCK, INCOMPARABLE_INDENTS, UNMATCHED_DEDENT];
    language.shine(text).diagnostics().iter().filter(|it| wanted.contains(&it.code())).count()
}

/// Begins a line below random texts, most of which have errors already.
fn never_errs(language: &impl Language, words: &str) {
    let mut rng = Rng::with_seed(22);
    let (mut proposals, firsts) = (0, Vec::from_iter(words.split(' ')));
    for _ in 0..400 {
        let above = soup(&mut rng, words, 12).replace(" -- c", "") + "\n";
        // Below two indents that cannot be compared, an open bracket may leave no valid place.
        if language
            .shine(&above)
            .diagnostics()
            .iter()
            .any(|it| it.code() == codes::INCOMPARABLE_INDENTS)
        {
            continue;
        }
        let (present, word) = (pick(&mut rng, &["", " ", "   ", "\t"]), pick(&mut rng, &firsts));
        let word = pick(&mut rng, &["", word]);
        let text = format!("{above}{present}{word}");
        let Some(indent) = next_indent(language, &text, text.len(), TWO) else { continue };
        proposals += 1;
        assert!(indent.trim_matches([' ', '\t']).is_empty());
        assert!(text.contains('\t') || !indent.contains('\t'), "{text:?}");
        let typed = format!("{above}{indent}{word} x");
        let typed = if word.is_empty() { format!("{above}{indent}x") } else { typed };
        let allowed = indent_errors(language, &above);
        assert!(indent_errors(language, &typed) <= allowed, "{text:?} became {typed:?}");
    }
    assert!(proposals > 150, "only {proposals} proposals");
}

#[test]
fn no_proposal_is_a_layout_error() {
    let words = "a b do if then else : + , ( )";
    never_errs(&offside(), words);
    never_errs(&strict(), words);
    never_errs(
        &Bare(offside().0.deeper_lines(DeeperLines::Continue).rule(Rule::OpensBlock, [Do])),
        words,
    );
    never_errs(&Bare(strict().0.deeper_lines(DeeperLines::OpenBlock)), words);
    never_errs(&Haskell::new(), "a b = do let in where if then else | , ( ) [ ]");
    never_errs(&Silt::new(), "a b = : let in where ; ( ) { }");
    never_errs(&Epigram::new(), "a b let data <= --- ; ( ) { }");
}

#[test]
fn a_line_in_the_middle_of_a_valid_text_keeps_it_valid() {
    let (mut rng, mut tried) = (Rng::with_seed(24), 0);
    for _ in 0..1500 {
        let [above, below] = [(); 2].map(|()| soup(&mut rng, "a b : do", 6).replace(" -- c", ""));
        let (above, below) = (above + pick(&mut rng, &["\n", "\n\n\n"]), format!("\n  {below}"));
        for language in [offside(), strict()] {
            let text = format!("{above}{below}");
            let is_valid = !language.shine(&text).has_errors();
            if is_valid && let Some(indent) = next_indent(&language, &text, above.len(), TWO) {
                let typed = format!("{above}{indent}x{below}");
                assert!(!language.shine(&typed).has_errors(), "{text:?} became {typed:?}");
                tried += 1;
            }
        }
    }
    assert!(tried > 500, "only {tried} were valid");
}

#[test]
fn any_cursor_in_any_text_is_taken() {
    let mut rng = Rng::with_seed(23);
    for _ in 0..300 {
        let text = soup(&mut rng, "a é let in '' \" ${ } { , {- -} \u{FEFF} \r \u{A0} \u{C}", 10);
        let cursor = rng.usize(..text.len() + 3);
        for indent in [
            next_indent(&Dhall::new(), &text, cursor, TWO),
            next_indent(&Silt::new(), &text, cursor, TWO),
        ] {
            assert!(indent.unwrap_or_default().trim_matches([' ', '\t']).is_empty(), "{text:?}");
        }
    }
}

#[test]
fn enter_before_a_closer_that_the_editor_added_goes_one_level_in() {
    for (opener, closer) in [("(", ")"), ("\"\"\"", "\"\"\""), ("''", "''")] {
        let above = format!("module M where\nf = g where\n  g = {opener}\n");
        let indent = next_indent(&Silt::new(), &format!("{above}  {closer}"), above.len(), TWO);
        assert_eq!(indent.as_deref(), Some("    "), "{opener}");
    }
}

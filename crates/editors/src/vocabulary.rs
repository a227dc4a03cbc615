//! A language's keywords, comments, brackets and the like. Each is guessed, and kept only if the
//! language [agrees](Probe).

use std::collections::BTreeSet;

use shiner_lexer::Declarations;
use shiner_strings::Dialect;
use shiner_tool::Color;

use crate::probe::Probe;

/// Guesses for keywords that neither a pattern nor the name of a kind spells.
const COMMON_KEYWORDS: &str = "\
    abstract alias and as assert async await begin break case catch class const continue data def \
    default defer derive deriving do elif else end enum except export exposing extends extern \
    false False finally fn for forall foreign from fun func function hiding if impl import in \
    infix infixl infixr instance interface is lambda let loop macro match module mut mutable \
    namespace new newtype nil None not null of open or override package private proc pub public \
    raise rec record return static struct switch then throw trait true True try type unless until \
    use val var when where while with yield";

/// The longest mark, in characters, that is looked for in the patterns.
const LONGEST_MARK: usize = 4;

pub struct Vocabulary {
    pub keywords: BTreeSet<String>,
    /// Words that a kind is named after, but that are names when they stand alone, as Python's
    /// `match` is.
    pub soft_keywords: BTreeSet<String>,
    /// The marks that begin them. The usual one is first.
    pub line_comments: Vec<String>,
    pub block_comments: Vec<BlockComment>,
    pub brackets: Vec<(String, String)>,
    pub dialects: Vec<Dialect>,
}

pub struct BlockComment {
    pub open: String,
    pub close: String,
    pub nests: bool,
}

impl Vocabulary {
    pub fn of(probe: &Probe) -> Self {
        let (declared, kind_names) = (probe.declarations(), probe.kind_names());
        let (words, marks) = (guess_words(&declared, &kind_names), guess_marks(&declared));
        Vocabulary {
            keywords: keywords(probe, &words),
            soft_keywords: soft_keywords(probe, &kind_names),
            line_comments: line_comments(probe, marks.iter().chain(&words)),
            block_comments: block_comments(probe, &marks, &declared),
            brackets: brackets(probe, &marks),
            dialects: declared.dialects,
        }
    }
}

pub fn punctuation() -> impl Iterator<Item = char> {
    ('!'..='~').filter(char::is_ascii_punctuation)
}

fn guess_words(declared: &Declarations, kind_names: &[String]) -> BTreeSet<String> {
    let is_break = |it: char| it.is_whitespace() || (it.is_ascii_punctuation() && it != '_');
    let written = declared.attributes.split(is_break).chain(declared.spellings.iter().copied());
    let of_kinds = kind_names.iter().map(|it| keyword_named(it).unwrap_or(it.to_lowercase()));
    let words = written.chain(COMMON_KEYWORDS.split(' ')).map(str::to_owned).chain(of_kinds);
    // A keyword such as Dhall's `\` could not be told from the end of the operator `/\`.
    words.filter(|word| !word.chars().all(|it| it.is_ascii_punctuation())).collect()
}

/// The word that a kind such as `WhereKw`, `KwWhere` or `WhereKeyword` is named after.
fn keyword_named(kind: &str) -> Option<String> {
    let without = |tag| kind.strip_suffix(tag).or(kind.strip_prefix(tag));
    let word = ["Keyword", "Kw", "KW"].into_iter().find_map(without)?;
    Some(word.trim_matches('_').to_lowercase())
}

/// Any one or two signs, and those with which a pattern begins.
fn guess_marks(declared: &Declarations) -> BTreeSet<String> {
    let mut marks: BTreeSet<String> = punctuation().map(String::from).collect();
    for first in punctuation() {
        marks.extend(punctuation().map(|second| format!("{first}{second}")));
    }
    for pattern in declared.attributes.replace('\\', "").split('"') {
        let signs = pattern.chars().take_while(|it| !it.is_alphanumeric() && !it.is_whitespace());
        let signs: Vec<char> = signs.take(LONGEST_MARK).collect();
        marks.extend((1..=signs.len()).map(|length| String::from_iter(&signs[..length])));
    }
    marks
}

fn keywords(probe: &Probe, words: &BTreeSet<String>) -> BTreeSet<String> {
    let is_keyword = |word: &&String| match probe.color(word) {
        Some(Color::Keyword) => true,
        // A reserved word that the language gives another colour, as Silt does `Type`.
        Some(Color::Type | Color::Constructor | Color::Function | Color::Module | Color::Macro) => {
            probe.kind(word) != probe.kind(&word.repeat(2))
        }
        _ => false,
    };
    let mut keywords: BTreeSet<String> = words.iter().filter(is_keyword).cloned().collect();
    // A sign is a keyword too if it is another spelling of one, as `∀` is of `forall`.
    let own_kind = |word: &String| probe.kind(word).filter(|&it| probe.kind("a") != Some(it));
    let kinds: BTreeSet<usize> = keywords.iter().filter_map(own_kind).collect();
    let signs = words.iter().filter(|word| !word.contains(|it: char| it.is_ascii_alphabetic()));
    keywords.extend(signs.filter(|it| own_kind(it).is_some_and(|it| kinds.contains(&it))).cloned());
    keywords
}

fn soft_keywords(probe: &Probe, kind_names: &[String]) -> BTreeSet<String> {
    let is_name = |word: &String| probe.kind(word).is_some_and(|it| Some(it) == probe.kind("a"));
    kind_names.iter().filter_map(|name| keyword_named(name)).filter(is_name).collect()
}

/// Whether all of a line that begins with `start` is a comment.
pub fn begins_line_comment(probe: &Probe, start: &str) -> bool {
    probe.is_comment(&format!("{start} a b"), "\nc")
}

fn line_comments<'a>(probe: &Probe, guesses: impl Iterator<Item = &'a String>) -> Vec<String> {
    let all: BTreeSet<_> = guesses.filter(|mark| begins_line_comment(probe, mark)).collect();
    let extends_another = |mark: &str| all.iter().any(|it| *it != mark && mark.starts_with(*it));
    let mut marks: Vec<String> =
        all.iter().filter(|it| !extends_another(it)).map(|&it| it.clone()).collect();
    // `--` is more likely the usual mark than `#!` is.
    marks.sort_by_key(|mark| BTreeSet::from_iter(mark.chars()).len());
    marks
}

fn block_comments(
    probe: &Probe,
    marks: &BTreeSet<String>,
    declared: &Declarations,
) -> Vec<BlockComment> {
    let declared =
        declared.nested_comments.iter().map(|&(open, close)| (open.into(), close.into()));
    let guessed = marks.iter().flat_map(|open| {
        // `{-` ends with `-}`, `--[[` with `]]`, and `<!--` with `-->`.
        let mirrored = mirror(open);
        let closers =
            [mirrored.replace('-', ""), mirrored.replace('!', ""), mirrored, open.clone()];
        closers.into_iter().filter(|it| !it.is_empty()).map(|close| (open.clone(), close))
    });
    let mut comments: Vec<BlockComment> = Vec::new();
    for (open, close) in declared.chain(guessed) {
        let is_known = comments.iter().any(|known| open.starts_with(&known.open));
        if !is_known && probe.is_comment(&format!("{open} a\nb {close}"), " c") {
            let nests = probe.is_comment(&format!("{open} {open} a {close} b {close}"), " c");
            comments.push(BlockComment { open, close, nests });
        }
    }
    comments
}

/// `<` and `>` are left out, since an editor would take the end of `->` for one.
fn brackets(probe: &Probe, marks: &BTreeSet<String>) -> Vec<(String, String)> {
    let openers = marks.iter().filter(|it| it.starts_with(['(', '[', '{', '⟨', '⟦', '⦃']));
    let pairs = openers.filter(|it| probe.kind(it).is_some()).map(|it| (it.clone(), mirror(it)));
    pairs.filter(|(open, close)| probe.is_pair(open, close)).collect()
}

/// `mark` backwards, with each opening bracket turned round.
fn mirror(mark: &str) -> String {
    let turn = |character| {
        let mut pairs = "([{<⟨⟦⦃".chars().zip(")]}>⟩⟧⦄".chars());
        pairs.find(|&(open, _)| open == character).map_or(character, |(_, close)| close)
    };
    mark.chars().rev().map(turn).collect()
}

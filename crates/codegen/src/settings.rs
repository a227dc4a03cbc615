//! The `//!` lines of an ungrammar file: where the code goes, and which kinds stand for what.

use std::collections::BTreeMap;
use std::path::Path;
use std::{fmt, fs};

use heck::ToUpperCamelCase;

use crate::kinds::token_patterns;
use crate::validation::Invalid;

/// A kind of token, with the text that it must have if several tokens share the kind.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spelling {
    pub kind: String,
    pub text: Option<String>,
}

impl Spelling {
    /// Whether one token could be both.
    pub fn overlaps(&self, other: &Spelling) -> bool {
        self.kind == other.kind && self.text.iter().zip(&other.text).all(|(a, b)| a == b)
    }
}

impl fmt::Display for Spelling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.text {
            Some(text) => write!(f, "{} {text:?}", self.kind),
            None => f.write_str(&self.kind),
        }
    }
}

#[derive(Default)]
pub struct Settings {
    pub kinds: String,
    pub output: String,
    pub runtime: String,
    /// The kinds of a rule's node, with the line that says so.
    pub nodes: BTreeMap<String, (usize, Vec<String>)>,
    /// The rules whose FIRST sets are wanted, with the line that says so.
    pub first: Vec<(usize, String)>,
    /// The file that calls `kinds!`, or empty.
    kinds_file: String,
    tokens: BTreeMap<String, Kinds>,
    words: Option<Kinds>,
}

#[derive(Clone)]
struct Kinds {
    names: Vec<String>,
    matches_text: bool,
}

#[derive(PartialEq)]
enum Piece {
    Quoted(String),
    Bare(String),
    Sign(char),
}

impl Settings {
    /// Reads the settings in `text`, which is the ungrammar file at `path`.
    pub fn read(text: &str, path: &Path) -> Result<Self, Invalid> {
        let mut settings = Settings::default();
        for (line, text) in (1..).zip(text.lines()) {
            let Some(text) = text.trim_start().strip_prefix("//!") else { continue };
            let pieces = pieces(text).map_err(|message| Invalid::at(line, message))?;
            for entry in pieces.split(|it| *it == Piece::Sign(',')).filter(|it| !it.is_empty()) {
                settings.add(entry, line).map_err(|message| Invalid::at(line, message))?;
            }
        }
        let needed =
            [(&settings.kinds, "kinds = crate::Kind"), (&settings.output, "output = nodes.rs")];
        if let Some((_, example)) = needed.iter().find(|(value, _)| value.is_empty()) {
            let message = format!("a setting is missing: add a line like `//! {example}`");
            return Err(Invalid { line: None, message });
        }
        if settings.runtime.is_empty() {
            settings.runtime = "shiner::syntax".to_owned();
        }
        if !settings.kinds_file.is_empty() {
            let file = path.with_file_name(&settings.kinds_file);
            settings.add_token_patterns(&file).map_err(|why| Invalid {
                line: None,
                message: format!("the `tokens` file {} {why}", file.display()),
            })?;
        }
        Ok(settings)
    }

    /// Gives a kind to each token that a `#[token]` in `file` spells and no setting has named.
    fn add_token_patterns(&mut self, file: &Path) -> Result<(), String> {
        let source =
            fs::read_to_string(file).map_err(|cause| format!("cannot be read: {cause}"))?;
        let name = self.kinds.rsplit("::").next().unwrap_or_default();
        for (text, kind) in token_patterns(&source, name)? {
            self.tokens.entry(text).or_insert(Kinds { names: vec![kind], matches_text: false });
        }
        Ok(())
    }

    /// The tokens that `'text'` stands for.
    pub fn spellings(&self, text: &str) -> Option<Vec<Spelling>> {
        let kinds = self.tokens.get(text).or(self.words.as_ref().filter(|_| is_name(text)))?;
        let spelling = |name: &String| Spelling {
            kind: name.replace('*', &text.to_upper_camel_case()),
            text: kinds.matches_text.then(|| text.to_owned()),
        };
        Some(kinds.names.iter().map(spelling).collect())
    }

    fn add(&mut self, entry: &[Piece], line: usize) -> Result<(), String> {
        const FORM: &str = "a setting looks like `'(' = LeftParen` or `'if' 'else' in Keyword`, \
            with a comma before the next; a comment begins with `//` alone";
        let is_link = |it: &Piece| *it == Piece::Sign('=') || *it == Piece::Bare("in".to_owned());
        let link = entry.iter().position(is_link).ok_or(FORM)?;
        let values = entry[link + 1..].split(|it| *it == Piece::Sign('|')).map(|it| match it {
            [Piece::Bare(value)] => Ok(value.clone()),
            _ => Err(FORM),
        });
        let names = values.collect::<Result<Vec<_>, _>>()?;
        let kinds = Kinds { names, matches_text: entry[link] != Piece::Sign('=') };
        let twice = |key: &str| Err(format!("{key} is set twice: remove one"));

        let keys = &entry[..link];
        let key = if let [Piece::Bare(key)] = keys { key.as_str() } else { "" };
        let plain = match key {
            "kinds" => Some(&mut self.kinds),
            "output" => Some(&mut self.output),
            "tokens" => Some(&mut self.kinds_file),
            "runtime" => Some(&mut self.runtime),
            _ => None,
        };
        if let Some(setting) = plain {
            let [value] = &kinds.names[..] else { return Err(format!("`{key}` takes one value")) };
            let is_file = matches!(key, "output" | "tokens");
            if !is_file && !value.trim_start_matches("::").split("::").all(is_name) {
                return Err(format!("`{value}` is not a path, such as `crate::Kind`"));
            }
            let was_set = !std::mem::replace(setting, value.clone()).is_empty();
            return if was_set { twice(&format!("`{key}`")) } else { Ok(()) };
        }
        let is_kind = |name: &str| {
            is_name(&if key == "words" { name.replace('*', "X") } else { name.into() })
        };
        if let Some(name) = kinds.names.iter().find(|name| !is_kind(name)) {
            return Err(format!("`{name}` is not the name of a kind, such as `LeftParen`"));
        }
        match key {
            "first" => {
                self.first.extend(kinds.names.into_iter().map(|name| (line, name)));
                Ok(())
            }
            "words" => self.words.replace(kinds).map_or(Ok(()), |_| twice("`words`")),
            "" if keys.len() > 1 && !kinds.matches_text => {
                Err("`=` takes one token: for several that share a kind, write `in`".to_owned())
            }
            "" if !keys.is_empty() => keys.iter().try_for_each(|key| {
                let Piece::Quoted(text) = key else { return Err(FORM.to_owned()) };
                let old = self.tokens.insert(text.clone(), kinds.clone());
                old.map_or(Ok(()), |_| twice(&format!("'{text}'")))
            }),
            "" => Err(FORM.to_owned()),
            _ => {
                let old = self.nodes.insert(key.to_owned(), (line, kinds.names));
                old.map_or(Ok(()), |_| twice(&format!("`{key}`")))
            }
        }
    }
}

/// Whether `text` is an ASCII identifier.
pub fn is_name(text: &str) -> bool {
    text.trim_start_matches('_').starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
}

fn pieces(line: &str) -> Result<Vec<Piece>, String> {
    const UNCLOSED: &str = "a token has no closing `'`; a backslash is written '\\\\'";
    let (mut pieces, mut chars) = (Vec::new(), line.chars().peekable());
    while let Some(first) = chars.next() {
        match first {
            '=' | '|' | ',' => pieces.push(Piece::Sign(first)),
            '\'' => {
                let mut text = String::new();
                while chars.next_if_eq(&'\'').is_none() {
                    chars.next_if_eq(&'\\');
                    text.push(chars.next().ok_or(UNCLOSED)?);
                }
                pieces.push(Piece::Quoted(text));
            }
            _ if first.is_whitespace() => {}
            _ => {
                let is_bare = |c: &char| !c.is_whitespace() && !"=|,'".contains(*c);
                let rest = std::iter::from_fn(|| chars.next_if(is_bare));
                pieces.push(Piece::Bare([first].into_iter().chain(rest).collect()));
            }
        }
    }
    Ok(pieces)
}

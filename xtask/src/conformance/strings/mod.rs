//! The ready-made string forms against each language's own implementation, on seeded literals.

mod generate;
mod judge;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use fastrand::Rng;
use shiner_strings::{Dialect, Edition, Literal, Part, Scanner, forms, quote};

use generate::Document;

/// How many values in a thousand must agree.
const AGREEING: usize = 995;
const MARGINS: [&str; 6] = ["", " ", "  ", "    ", "        ", "\t"];

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Language {
    Java,
    Nix,
    Ruby,
    Toml,
    Yaml,
}

impl Language {
    fn dialect(self) -> Dialect {
        let form = match self {
            Language::Java => forms::java(),
            Language::Nix => forms::nix(),
            Language::Ruby => forms::ruby(),
            Language::Toml => forms::toml(),
            Language::Yaml => forms::yaml(),
        };
        form.dialect()
    }
}

pub fn run(languages: &[Language], count: usize, seed: u64) -> Result<()> {
    let mut passes = true;
    for &language in if languages.is_empty() { Language::value_variants() } else { languages } {
        passes &= compare(language, count, &mut Rng::with_seed(seed))?;
    }
    ensure!(passes, "too few values agree, or `reindent` or `quote` changed one");
    Ok(())
}

fn compare(language: Language, count: usize, rng: &mut Rng) -> Result<bool> {
    let dialect = language.dialect();
    let documents: Vec<Document> = (0..count).map(|_| generate::document(language, rng)).collect();
    let mut sources: Vec<String> = documents.iter().map(Document::source).collect();
    let (mut ours, mut moved_from, mut quoted_texts) = (Vec::new(), Vec::new(), Vec::new());
    for (index, document) in documents.iter().enumerate() {
        let source = document.source();
        let literal = read(&source, document.before.len(), dialect);
        let value = value(language, &literal, &source[literal.range().end..], document.after);
        let margin = document.parent_indent() + MARGINS[rng.usize(..MARGINS.len())];
        if let (Some(_), Ok(moved)) = (&value, literal.reindent(&margin)) {
            sources.push(format!("{}{moved}{}", document.before, &source[literal.range().end..]));
            moved_from.push(index);
        }
        ours.push(value);
    }
    for document in &documents {
        // A YAML scalar must be deeper than its parent node, which `quote` does not know.
        let deeper = if language == Language::Yaml { " " } else { "" };
        let margin = document.parent_indent() + deeper + MARGINS[rng.usize(..MARGINS.len())];
        let text = generate::text(rng);
        if let Ok(literal) = quote(&text, dialect, Edition::Current, &margin) {
            sources.push(Document { literal, ..*document }.source());
            quoted_texts.push(Some(text));
        }
    }

    let judged = judge::values(language, &sources)?;
    let expected = ours.iter().chain(moved_from.iter().map(|&at| &judged[at])).chain(&quoted_texts);
    let mut misses = [0; 3];
    for (index, (expected, judged)) in expected.zip(&judged).enumerate() {
        let step = usize::from(index >= count) + usize::from(index >= count + moved_from.len());
        if expected != judged {
            let (name, source) = (["read", "reindent", "quote"][step], &sources[index]);
            println!("miss: {name}: {source:?} is {judged:?} to {language:?}, not {expected:?}");
            misses[step] += 1;
        }
    }
    let [disagreeing, changed_by_reindent, changed_by_quote] = misses;
    let (valid, agreeing) = (ours.iter().flatten().count(), count - disagreeing);
    println!(
        "{language:?}: {agreeing} of {count} agree, of which {} are errors; \
         `reindent` refused {} of {valid} and changed {changed_by_reindent}; \
         `quote` refused {} of {count} and changed {changed_by_quote}",
        ours.iter()
            .zip(&judged)
            .filter(|(ours, judged)| ours.is_none() && judged.is_none())
            .count(),
        valid - moved_from.len(),
        count - quoted_texts.len(),
    );
    Ok(agreeing * 1000 >= count * AGREEING && changed_by_reindent + changed_by_quote == 0)
}

/// Reads the literal at `start`. YAML needs a [`Scanner`], which sees the parent node before it.
/// Interpolations need [`Literal::read`], so documents that have them begin with their literal.
fn read(source: &str, start: usize, dialect: Dialect) -> Literal<'_> {
    match start {
        0 => Literal::read(source, dialect, Edition::Current),
        _ => Scanner::new(source, start, dialect).finish(Edition::Current),
    }
}

/// The value, unless the literal has an error or leaves more than the code `after` it as its `rest`.
fn value(language: Language, literal: &Literal<'_>, rest: &str, after: &str) -> Option<String> {
    let is_yaml_trivia =
        |line: &str| line.trim_start_matches(' ').chars().next().is_none_or(|it| it == '#');
    let left_over = rest.strip_suffix(after)?;
    let ends_right = left_over.is_empty()
        || (language == Language::Yaml && left_over.split(['\n', '\r']).all(is_yaml_trivia));
    let parts = literal.parts().map(|part| match part {
        Part::Text(text) => text,
        Part::Interpolation(string) => string.trim_matches('"'),
    });
    (literal.is_valid() && ends_right).then(|| parts.collect())
}

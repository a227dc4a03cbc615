//! Seeded literals and texts, rich in what margin rules get wrong: tabs, blank lines, trailing
//! spaces, escapes at the margin and CRLF.

use fastrand::Rng;

use super::Language;

/// A whole file of the language, with one literal.
pub struct Document {
    pub before: &'static str,
    pub literal: String,
    pub after: &'static str,
    /// The column of the literal's parent, in YAML.
    pub parent: usize,
}

impl Document {
    pub fn source(&self) -> String {
        [self.before, &self.literal, self.after].concat()
    }

    pub fn parent_indent(&self) -> String {
        " ".repeat(self.parent)
    }
}

const WORDS: &[&str] = &["a", "b c", "x = 1", "é", "# x", "- g", "b: c", "END of it"];
const INDENTS: &[&str] = &["", "", "", "", " ", "  ", "    ", "\t", " \t", "\t ", "        "];
const TRAILING: &[&str] = &["", "", "", "", "", " ", "  ", "\t"];

/// The text before and after a YAML literal, and the column of its parent.
const YAML_PLACES: &[(&str, &str, usize)] = &[
    ("k: ", "z: 1\n", 0),
    ("k: ", "", 0),
    ("a:\n  k: ", "  z: 1\n", 2),
    ("a:\n    k: !!str ", "z: 1\n", 4),
    ("- ", "- 1\n", 0),
    ("- &anchor ", "- 1\n", 0),
    ("- k: ", "  z: 1\n", 2),
    ("a:\n  - - ", "    - 1\n", 4),
    ("a:\n k: # comment\n    ", " z: 1\n", 1),
    ("k: &anchor\n  # comment:\n\n  !!str ", "z: 1\n", 0),
    ("- \"a #b\":\n      ", "- 1\n", 2),
];

/// Escapes, text that looks like a delimiter, and rare characters. A few are errors.
fn specials(language: Language) -> Vec<&'static str> {
    let (marks, with_blanks): (&str, &[&str]) = match language {
        Language::Java => (
            r#"\n \t \s \r \\ \" \""" ""x \101 \40 \400 \u0041 \u0020 \u0009 \u000a \ud83d\ude00 \\u0041"#,
            &["\x0C", "\u{2003}", "\u{A0}", "\r", "\\ "],
        ),
        Language::Nix => (
            r#"''\n ''\t ''\r ''\x ''\' '''x ''$ ''${ $$ $${ $x 'x \n ${"X"}"#,
            &["''\\ ", "''\\n  ", "''\\n''\\ ", "\r", "\x0C"],
        ),
        Language::Ruby => (
            r#"\n \t \s \e \\ \q \101 \x20 \u00e9 \u{1F600} \uD800 \#{ #{"X"} " ENDS"#,
            &["\\ ", "\\\t", "\\n  ", "END ", "\rx", "\x0Cx"],
        ),
        Language::Toml => {
            (r#"\n \t \r \\ \" \""" "x ""x \u0020 \U0001F600 \uD800 ''' \b \f"#, &["\\ ", "\r"])
        }
        Language::Yaml => (r#"\n \ " ' | --- ... %"#, &["\tf", "\u{A0}"]),
    };
    marks.split(' ').chain(with_blanks.iter().copied()).collect()
}

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

/// Up to five lines, each with its line end.
fn lines(language: Language, margin: &str, line_end: &str, rng: &mut Rng) -> String {
    let specials = specials(language);
    let continuation = if language == Language::Nix { "''\\" } else { "\\" };
    let mut text = String::new();
    for index in 0..rng.usize(..6) {
        let sort = rng.usize(..10);
        // YAML forbids lines shallower than the first, so the first seldom gets extra indent.
        let is_flush = language == Language::Yaml && index == 0 && rng.usize(..4) > 0;
        let indent = if is_flush { "" } else { pick(rng, INDENTS) };
        match sort {
            0 => {}
            1 => text.push_str(&margin[..rng.usize(..=margin.len())]),
            _ => text.extend([margin, indent]),
        }
        if sort > 2 {
            for _ in 0..rng.usize(1..3) {
                let choices = if rng.usize(..3) == 0 { &specials[..] } else { WORDS };
                text.push_str(pick(rng, choices));
            }
            text.push_str(pick(rng, TRAILING));
            text.push_str(if rng.usize(..8) == 0 { continuation } else { "" });
        }
        text.push_str(line_end);
    }
    text
}

pub fn document(language: Language, rng: &mut Rng) -> Document {
    let line_end = pick(rng, &["\n", "\n", "\n", "\r\n"]);
    let (before, after, parent) = match language {
        Language::Java => ("class A { String s = ", "; }\n", 0),
        Language::Nix | Language::Ruby => ("", "\n", 0),
        Language::Toml => ("k = ", "\n", 0),
        Language::Yaml => YAML_PLACES[rng.usize(..YAML_PLACES.len())],
    };
    let margin = match language {
        Language::Yaml => " ".repeat(parent + rng.usize(1..5)),
        _ => pick(rng, &["", " ", "  ", "    ", "      ", "\t", "\t\t", "  \t"]).to_owned(),
    };
    let (openers, closers): (&[&str], &[&str]) = match language {
        Language::Java => (&["\"\"\"", "\"\"\"", "\"\"\" \t"], &["\"\"\"", "\"\"\"", "z \"\"\""]),
        Language::Nix => (&["''", "''", "''", "''", "''  ", "''\t", "''  a"], &["''", "''", "z''"]),
        Language::Ruby => {
            (&["<<~END", "<<~END ", "<<~\"END\"", "<<~END # #{", "<<~END#"], &["END"])
        }
        Language::Toml => {
            (&["\"\"\"", "\"\"\" ", "\"\"\"a"], &["\"\"\"", "z\"\"\"\"", "\"\"\"\"\""])
        }
        Language::Yaml => {
            (&["|", "|", "|-", "|-", "|+", "|+", "| ", "|- # c", "|1", "|2-", "|+2"], &[])
        }
    };
    let mut literal =
        [pick(rng, openers), line_end, &lines(language, &margin, line_end, rng)].concat();
    if language != Language::Yaml {
        literal.extend([pick(rng, &["", "  ", "    "]), pick(rng, INDENTS), pick(rng, closers)]);
    } else if after.is_empty() && rng.bool() {
        literal.truncate(literal.len() - line_end.len());
    } else if rng.usize(..6) == 0 {
        literal.extend([&margin[1..], "# comment", line_end]);
    }
    Document { before, literal, after, parent }
}

/// A text to quote, with the delimiters of every language.
pub fn text(rng: &mut Rng) -> String {
    const MARKS: &[&str] = &[
        "\"", "\"\"\"", "'", "''", "\\", "\\u0041", "$", "${", "#{", "#@a", "#$1", "END", "\r",
        "\x01", "\x0C", "\u{85}", "\u{2003}", "😀",
    ];
    let mut text = String::new();
    for _ in 0..rng.usize(..5) {
        text.push_str(if rng.bool() { "" } else { pick(rng, INDENTS) });
        for _ in 0..rng.usize(..3) {
            let choices = if rng.usize(..3) == 0 { MARKS } else { WORDS };
            text.push_str(pick(rng, choices));
        }
        text.extend([pick(rng, TRAILING), "\n"]);
    }
    if rng.usize(..4) == 0 {
        text.pop();
    }
    text
}

//! The multi-line literals of real languages. Start from one, and change what differs in yours.
//!
//! `cargo xtask conformance strings` compares each with the language's own implementation.
//!
//! ```
//! use shiner_strings::{Edition, Literal, Part, forms};
//!
//! let dialect = forms::java().interpolation(r"\{", "}").dialect();
//! let literal = Literal::read("\"\"\"\n  a \\{b}\"\"\"", dialect, Edition::Current);
//! assert!(literal.parts().eq([Part::Text("a "), Part::Interpolation("b")]));
//! ```

use crate::{Chomping, Form, LineEnds, Margin, Measure, OpeningLine, Unknown};

/// Java's text block, `"""`, as javac 17 reads it.
///
/// `\u0022` and `\u005C` are text here, where javac reads them as a quote and a backslash. An
/// escape with more than one `u` is an error.
pub fn java() -> Form {
    Form::raw("\"\"\"", "\"\"\"")
        .name("java")
        .escapes("\\", "bfnrst\\'\"", Unknown::Error)
        .number("\\", 8, 1..=3)
        .up_to(255)
        .number(r"\u", 16, 4..=4)
        .read_before_margin()
        .surrogate_pairs()
        .replace("\\\n", "")
        .opening_line(OpeningLine::MustBeBlank)
        .margin(Margin::SharedWithClosingLine)
        .measure(Measure::Characters)
        .trims_lines()
}

/// Nix's indented string, `''`, as Nix 2.8 reads it. A NUL is an error.
pub fn nix() -> Form {
    Form::raw("''", "''")
        .name("nix")
        .escapes(r"''\", "nrt ", Unknown::Dropped)
        .replace("''\\\n", "\n")
        .replace("'''", "''")
        .replace("''$", "$")
        .replace("$$", "$$")
        .refuse("\0")
        .interpolation("${", "}")
        .line_ends(LineEnds::Lf)
        .opening_line(OpeningLine::DroppedIfBlank)
        .margin(Margin::SharedWithOpeningLine)
        .measure(Measure::Spaces)
        .strips_after_escaped_line_ends()
}

/// Ruby's here-document, `<<~END` or `<<~"END"`, as Ruby 3.1 reads it.
///
/// Code after the opener is an error, and so are `\c`, `\C-`, `\M-` and a `\u{…}` with several
/// numbers. An escape for a byte above 127 gives that code point. `#$1` and `#$!` are text.
pub fn ruby() -> Form {
    Form::raw("<<~*", "*")
        .multi_line_quotes("<<~\"*\"", "*")
        .name("ruby")
        .fence(('A'..='Z').chain('a'..='z').chain('0'..='9').chain(['_']))
        .closes_alone_on_line()
        .escapes("\\", "abefnrstv\\", Unknown::Dropped)
        .replace("\\\n", "")
        .number("\\", 8, 1..=3)
        .number(r"\x", 16, 1..=2)
        .number(r"\u", 16, 4..=4)
        .number(r"\u{", 16, 1..=6)
        .refuse_surrogates()
        .refuse(r"\c")
        .refuse(r"\C")
        .refuse(r"\M")
        .interpolation("#{", "}")
        .name_interpolation("#@")
        .name_interpolation("#@@")
        .name_interpolation("#$")
        .line_comment("#")
        .line_ends(LineEnds::LfOrCrlf)
        .opening_line(OpeningLine::MustBeBlank)
        .margin(Margin::Shared)
        .measure(Measure::CarriedTabStops)
}

/// TOML 1.0's multi-line basic string, `"""`, as Python's `tomllib` reads it. It has no margin.
pub fn toml() -> Form {
    let form = Form::raw("\"\"\"", "\"\"\"")
        .name("toml")
        .closes_at_last_quotes(2)
        .escapes("\\", "bfnrt\\\"", Unknown::Error)
        .number(r"\u", 16, 4..=4)
        .number(r"\U", 16, 8..=8)
        .refuse_surrogates()
        .skip_line_ends("\\")
        .line_ends(LineEnds::LfOrCrlf)
        .opening_line(OpeningLine::DroppedIfEmpty);
    refuse_all(form, ('\0'..='\x08').chain('\x0B'..='\x1F').chain(['\x7F']))
}

/// YAML's literal block scalars, `|`, `|-` and `|+`, each with or without an indent indicator, as
/// PyYAML 6 reads them.
///
/// U+0085, U+2028 and U+2029 are errors, since YAML 1.1 ends a line at them and YAML 1.2 does not.
pub fn yaml() -> Form {
    let form = Form::new()
        .name("yaml")
        .ends_at_dedent("|*", Chomping::Clip)
        .ends_at_dedent("|*-", Chomping::Strip)
        .ends_at_dedent("|-*", Chomping::Strip)
        .ends_at_dedent("|*+", Chomping::Keep)
        .ends_at_dedent("|+*", Chomping::Keep)
        .indent_indicator()
        .item_marks(['-', '?', ':'])
        .property_marks(['&', '!'])
        .line_comment("#")
        .measure(Measure::Spaces);
    let controls = ('\0'..='\u{9F}').filter(|it| it.is_control() && !"\t\n\r".contains(*it));
    refuse_all(form, controls.chain(['\u{2028}', '\u{2029}', '\u{FFFE}', '\u{FFFF}']))
}

fn refuse_all(form: Form, characters: impl Iterator<Item = char>) -> Form {
    characters.fold(form, |form, character| form.refuse(&character.to_string()))
}

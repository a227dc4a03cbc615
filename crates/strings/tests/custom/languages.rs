//! Forms after the manuals of real languages. Unlike `forms`, they have no outside judge.

use shiner_strings::{Form, Margin, OpeningLine, Unknown, forms};

/// Python 3.11's literals with one of these prefixes, which are all of one sort.
pub fn python(prefixes: &[&str]) -> Form {
    let is = |letter| prefixes[0].contains(letter);
    let mut form = Form::new().prefixes(prefixes.iter().copied()).any_case();
    for (one, three) in [("'", "'''"), ("\"", "\"\"\"")] {
        form = form.quotes(one, one).multi_line_quotes(three, three);
    }
    form = form.escapes("\\", if is('r') { "" } else { "abfnrtv\\'\"" }, Unknown::Kept);
    if !is('r') {
        form = form.replace("\\\n", "").number("\\", 8, 1..=3).number(r"\x", 16, 2..=2);
    }
    if !is('r') && !is('b') {
        form = form.number(r"\u", 16, 4..=4).number(r"\U", 16, 8..=8);
        form = form.named(r"\N{", |name| (name == "EM DASH").then_some('—'));
    }
    if is('f') {
        form = form.interpolation("{", "}").replace("{{", "{").replace("}}", "}").refuse("}");
        form = form.echo("=").conversion("!").format_spec(":");
    }
    if is('b') { form.ascii_only() } else { form }
}

pub fn purescript() -> Form {
    let form = Form::new().quotes("\"", "\"").escapes("\\", "nrt\\'\"", Unknown::Error);
    form.number(r"\x", 16, 1..=6).gaps("\\")
}

/// PureScript's and Scala's too.
pub fn triple_raw() -> Form {
    Form::raw("\"\"\"", "\"\"\"").closes_at_last_quotes(usize::MAX)
}

pub fn swift() -> Form {
    let form =
        Form::new().quotes("*\"", "\"*").multi_line_quotes("*\"\"\"", "\"\"\"*").fence(['#']);
    form.escapes(r"\*", "0nrt\\'\"", Unknown::Error)
        .number(r"\*u{", 16, 1..=8)
        .replace("\\*\n", "")
        .interpolation(r"\*(", ")")
        .opening_line(OpeningLine::MustBeBlank)
        .margin(Margin::ClosingLine)
        .drops_last_line_end()
}

pub fn java() -> Form {
    forms::java().quotes("\"", "\"")
}

pub fn kotlin() -> Form {
    let form = Form::new().quotes("\"", "\"").escapes("\\", "bnrt\\'\"$", Unknown::Error);
    form.number(r"\u", 16, 4..=4).interpolation("${", "}").name_interpolation("$")
}

pub fn scala() -> Form {
    let form = Form::plain("\"").word_prefix().replace("$$", "$").replace("$\"", "\"");
    form.interpolation("${", "}").name_interpolation("$").refuse("$")
}

fn hash_braces(form: Form) -> Form {
    let form = form.escapes("\\", "0abefnrstv", Unknown::Dropped).replace("\\\n", "");
    form.number(r"\u", 16, 4..=4).number(r"\u{", 16, 1..=6).interpolation("#{", "}")
}

pub fn elixir_heredoc() -> Form {
    let form = hash_braces(Form::raw("\"\"\"", "\"\"\""));
    form.opening_line(OpeningLine::MustBeBlank).margin(Margin::ClosingLine)
}

pub fn ruby() -> Form {
    hash_braces(Form::raw("\"", "\"")).number("\\", 8, 1..=3)
}

pub fn ruby_heredoc() -> Form {
    let form = hash_braces(Form::raw("<<~*", "*").fence('A'..='Z').closes_on_own_line());
    form.opening_line(OpeningLine::MustBeBlank).margin(Margin::Shared)
}

pub fn coffeescript_block() -> Form {
    let form = hash_braces(Form::raw("\"\"\"", "\"\"\"")).opening_line(OpeningLine::DroppedIfBlank);
    form.margin(Margin::Shared).drops_last_line_end()
}

pub fn coffeescript() -> Form {
    hash_braces(Form::raw("\"", "\"")).skip_space("\n", " ")
}

pub fn nim_raw() -> Form {
    Form::new().word_prefix().quotes("\"", "\"").replace("\"\"", "\"")
}

pub fn nim_triple() -> Form {
    triple_raw().opening_line(OpeningLine::DroppedIfBlank)
}

pub fn rust_raw() -> Form {
    Form::raw("r*\"", "\"*").fence(['#'])
}

pub fn rust() -> Form {
    let form =
        Form::raw("\"", "\"").escapes("\\", "0nrt\\'\"", Unknown::Error).skip_space("\\\n", "");
    form.number(r"\x", 16, 2..=2).up_to(127).number(r"\u{", 16, 1..=6)
}

pub fn julia() -> Form {
    Form::raw("\"\"\"", "\"\"\"")
        .escapes("\\", "abefnrtv\\'\"$", Unknown::Error)
        .number(r"\u", 16, 1..=4)
        .skip_space("\\\n", "")
        .interpolation("$(", ")")
        .name_interpolation("$")
        .opening_line(OpeningLine::DroppedIfEmpty)
        .margin(Margin::SharedWithClosingLine)
}

pub fn lua_long() -> Form {
    Form::raw("[*[", "]*]").fence(['=']).opening_line(OpeningLine::DroppedIfEmpty)
}

pub fn javascript() -> Form {
    let form = Form::raw("`", "`").escapes("\\", "0bfnrtv", Unknown::Dropped).replace("\\\n", "");
    let form = form.number(r"\x", 16, 2..=2).number(r"\u", 16, 4..=4).number(r"\u{", 16, 1..=6);
    form.surrogate_pairs().interpolation("${", "}")
}

pub fn all() -> Vec<Form> {
    let pythons = [&["", "u"][..], &["r"], &["b"], &["f"], &["fr", "rf"]].map(python);
    let others = [
        purescript,
        triple_raw,
        swift,
        java,
        kotlin,
        scala,
        elixir_heredoc,
        ruby,
        ruby_heredoc,
        coffeescript_block,
        coffeescript,
        nim_raw,
        nim_triple,
        rust_raw,
        rust,
        julia,
        lua_long,
        javascript,
        forms::nix,
        forms::ruby,
        forms::toml,
        forms::yaml,
    ];
    pythons.into_iter().chain(others.map(|form| form())).collect()
}

//! What a program and its languages are called in an editor, which has languages of its own.

use shiner_tool::view::AnyDescription;

/// Names and file extensions of languages that editors, or their usual plug-ins, already support.
const WELL_KNOWN: &str = "\
    agda bash bzl c cabal clj clojure coffee coffeescript cpp cs csharp css dart dhall elixir elm \
    erl erlang ex fs fsharp fsx gd gdscript go h haml haskell hs html idr idris ini jade java \
    javascript jl js json julia kk koka kotlin kt lean lhs lisp lua makefile markdown md ml mli \
    mojo nim nix ocaml perl php pl plaintext pug purescript purs py pyi python r rb rkt roc rs rst \
    ruby rust sass scala scheme scm scss sh slim sql starlark styl stylus swift tex toml ts txt \
    typescript v vb xml yaml yml zig";

/// Whether the user is likely to have support for `language` already, which must stay in charge.
pub fn is_well_known(language: &AnyDescription) -> bool {
    let mut names = language.extensions().iter().copied().chain([language.name()]);
    names.any(|name| WELL_KNOWN.split(' ').any(|known| known.eq_ignore_ascii_case(name)))
}

/// A name for `language` that is not another plug-in's, such as `shiner-haskell`.
pub fn qualified(program: &str, language: &AnyDescription) -> String {
    format!("{}-{}", slug(program), slug(language.name()))
}

/// `name` in lower-case ASCII letters, digits and inner hyphens, which every editor accepts.
/// Any other character is spelt as its code, so that `f#` and `f+` stay apart.
pub fn slug(name: &str) -> String {
    let spell = |character: char| match character {
        'a'..='z' | '0'..='9' => character.to_string(),
        '-' | '_' | ' ' | '.' => "-".to_owned(),
        other => format!("{:x}", u32::from(other)),
    };
    name.to_lowercase().chars().map(spell).collect::<String>().trim_matches('-').to_owned()
}

/// `name` with a capital letter.
pub fn title(name: &str) -> String {
    let (first, rest) = name.split_at(name.ceil_char_boundary(1));
    first.to_uppercase() + rest
}

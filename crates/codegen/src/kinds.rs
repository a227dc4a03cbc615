//! Reads the `#[token]` patterns of a `kinds!` enum from its source. The compiled enum is of no
//! use here: the author's crate does not compile until its nodes have been generated.

use proc_macro2::{TokenStream, TokenTree};
use syn::Lit;

/// The text and the variant of each `#[token]` pattern of the enum `name` in `source`.
pub fn token_patterns(source: &str, name: &str) -> Result<Vec<(String, String)>, String> {
    let file = source.parse().map_err(|_| "is not valid Rust")?;
    let variants = variants(file, name)
        .ok_or_else(|| format!("has no `enum {name}`: name the file that calls `kinds!`"))?;
    let (mut patterns, mut texts) = (Vec::new(), Vec::new());
    for tree in variants {
        match tree {
            TokenTree::Group(attribute) => texts.extend(token_text(attribute.stream())),
            TokenTree::Ident(kind) => {
                patterns.extend(texts.drain(..).map(|text| (text, kind.to_string())));
            }
            _ => {}
        }
    }
    Ok(patterns)
}

/// The body of `enum name { … }` at any depth in `stream`, with its `later { … }` block.
fn variants(stream: TokenStream, name: &str) -> Option<TokenStream> {
    use TokenTree::{Group, Ident};
    let trees = Vec::from_iter(stream);
    (0..trees.len()).find_map(|index| match &trees[index..] {
        [Ident(keyword), Ident(it), Group(body), rest @ ..] if keyword == "enum" && it == name => {
            let later = match rest {
                [Ident(keyword), Group(later), ..] if keyword == "later" => later.stream(),
                _ => TokenStream::new(),
            };
            Some(body.stream().into_iter().chain(later).collect())
        }
        [Group(group), ..] => variants(group.stream(), name),
        _ => None,
    })
}

/// The text of an attribute `token("text", …)`.
fn token_text(attribute: TokenStream) -> Option<String> {
    let [TokenTree::Ident(name), TokenTree::Group(arguments)] = &Vec::from_iter(attribute)[..]
    else {
        return None;
    };
    let first = arguments.stream().into_iter().next().filter(|_| name == "token")?;
    match syn::parse2(first.into()).ok()? {
        Lit::Str(text) => Some(text.value()),
        Lit::ByteStr(bytes) => String::from_utf8(bytes.value()).ok(),
        _ => None,
    }
}

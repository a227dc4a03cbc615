//! Generates Silt's typed nodes from its ungrammar. It does not depend on the kit, so it runs even
//! when the generated file is broken.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use heck::ToSnakeCase;
use ungrammar::{Grammar, Rule};

const HEADER: &str = "\
// Generated from `../silt.ungram` by `cargo xtask codegen`. Do not edit.

use shiner_syntax::rowan::ast::support;
use shiner_syntax::{Syntax, SyntaxNode, SyntaxToken};

use super::{AstChildren, AstNode, SiltKind, tokens};
";

fn silt_folder() -> PathBuf {
    crate::root().join("crates/languages/src/silt")
}

pub fn run() -> Result<()> {
    Ok(std::fs::write(silt_folder().join("ast/generated.rs"), generate()?)?)
}

fn generate() -> Result<String> {
    let text = std::fs::read_to_string(silt_folder().join("silt.ungram"))?;
    let grammar: Grammar = text.parse()?;
    let mut out = HEADER.to_owned();
    for node in grammar.iter().map(|node| &grammar[node]) {
        writeln!(out, "\n/// {}", comment_above(&text, &node.name)?)?;
        writeln!(out, "#[derive(Clone, Debug, PartialEq, Eq, Hash)]")?;
        match variants(&grammar, &node.rule) {
            Some(variants) => write_enum(&mut out, &node.name, &variants)?,
            None => write_struct(&mut out, &grammar, &node.name, &node.rule)?,
        }
    }
    Ok(out)
}

fn comment_above<'a>(text: &'a str, rule: &str) -> Result<&'a str> {
    let (before, _) = text.split_once(&format!("\n{rule} =")).context("a rule begins a line")?;
    let comment = before.lines().last().and_then(|line| line.strip_prefix("// "));
    comment.with_context(|| format!("{rule} needs a comment on the line above it"))
}

/// The alternatives of a rule that is only a choice between nodes.
fn variants<'a>(grammar: &'a Grammar, rule: &Rule) -> Option<Vec<&'a str>> {
    let Rule::Alt(choices) = rule else { return None };
    let name = |choice: &Rule| {
        if let Rule::Node(node) = choice { Some(&*grammar[*node].name) } else { None }
    };
    choices.iter().map(name).collect()
}

fn write_enum(out: &mut String, name: &str, variants: &[&str]) -> Result<()> {
    let each =
        |line: &dyn Fn(&str) -> String| variants.iter().map(|it| line(it)).collect::<String>();
    writeln!(out, "#[non_exhaustive]\npub enum {name} {{")?;
    writeln!(out, "{}}}", each(&|it| format!("    /// See [`{it}`].\n    {it}({it}),\n")))?;
    let kinds = each(&|it| format!("\n            | SiltKind::{it}"));
    let casts =
        each(&|it| format!("            SiltKind::{it} => Some(Self::{it}({it}(node))),\n"));
    let nodes = each(&|it| format!("            Self::{it}(it) => &it.0,\n"));
    let cast = format!("match node.kind() {{\n{casts}            _ => None,\n        }}");
    write_ast_node(
        out,
        name,
        &format!("matches!(kind,{kinds})"),
        &cast,
        &format!("match self {{\n{nodes}        }}"),
    )
}

fn write_struct(out: &mut String, grammar: &Grammar, name: &str, rule: &Rule) -> Result<()> {
    writeln!(out, "pub struct {name}(pub(super) SyntaxNode<SiltKind>);\n\nimpl {name} {{")?;
    let mut fields = Vec::new();
    collect_fields(grammar, rule, None, false, &mut fields)?;
    for Field { name, target, is_many } in fields {
        let (what, result, body) = match (target, is_many) {
            (Target::Node(node), false) => (
                format!("Its [`{node}`]"),
                format!("Option<{node}>"),
                "support::child(&self.0)".to_owned(),
            ),
            (Target::Node(node), true) => (
                format!("Each [`{node}`] in it"),
                format!("AstChildren<{node}>"),
                "support::children(&self.0)".to_owned(),
            ),
            (Target::Token(text, kinds), false) => (
                format!("Its `{text}` token"),
                "Option<SyntaxToken<SiltKind>>".to_owned(),
                format!("tokens(&self.0, &[{kinds}]).next()"),
            ),
            (Target::Token(text, kinds), true) => (
                format!("Each `{text}` token in it"),
                "impl Iterator<Item = SyntaxToken<SiltKind>> + use<>".to_owned(),
                format!("tokens(&self.0, &[{kinds}])"),
            ),
        };
        writeln!(
            out,
            "    /// {what}.\n    pub fn {name}(&self) -> {result} {{\n        {body}\n    }}"
        )?;
    }
    writeln!(out, "}}")?;
    let kind = if name == "SourceFile" { "Root" } else { name };
    let cast = "Self::can_cast(node.kind()).then(|| Self(node))";
    write_ast_node(out, name, &format!("kind == SiltKind::{kind}"), cast, "&self.0")
}

fn write_ast_node(
    out: &mut String,
    name: &str,
    can_cast: &str,
    cast: &str,
    syntax: &str,
) -> Result<()> {
    writeln!(out, "\nimpl AstNode for {name} {{\n    type Language = Syntax<SiltKind>;")?;
    writeln!(out, "    fn can_cast(kind: SiltKind) -> bool {{\n        {can_cast}\n    }}")?;
    writeln!(
        out,
        "    fn cast(node: SyntaxNode<SiltKind>) -> Option<Self> {{\n        {cast}\n    }}"
    )?;
    Ok(writeln!(
        out,
        "    fn syntax(&self) -> &SyntaxNode<SiltKind> {{\n        {syntax}\n    }}\n}}"
    )?)
}

struct Field {
    name: String,
    target: Target,
    is_many: bool,
}

enum Target {
    Node(String),
    /// Its text in the grammar, and its kinds.
    Token(String, String),
}

fn collect_fields(
    grammar: &Grammar,
    rule: &Rule,
    label: Option<&str>,
    is_many: bool,
    fields: &mut Vec<Field>,
) -> Result<()> {
    let (name, target) = match rule {
        Rule::Labeled { label, rule } => {
            return collect_fields(grammar, rule, Some(label), is_many, fields);
        }
        Rule::Opt(rule) => return collect_fields(grammar, rule, label, is_many, fields),
        Rule::Rep(rule) => return collect_fields(grammar, rule, label, true, fields),
        Rule::Seq(rules) | Rule::Alt(rules) => {
            return rules
                .iter()
                .try_for_each(|rule| collect_fields(grammar, rule, label, is_many, fields));
        }
        Rule::Node(node) => {
            let node = &grammar[*node].name;
            (node.to_snake_case() + if is_many { "s" } else { "" }, Target::Node(node.clone()))
        }
        // Separators are of no use one by one.
        Rule::Token(_) if is_many && label.is_none() => return Ok(()),
        Rule::Token(token) => {
            let text = &grammar[*token].name;
            let kinds = token_kinds(text)?;
            let name = kinds[0].trim_end_matches("Kw").to_snake_case() + "_token";
            let kinds: Vec<String> = kinds.iter().map(|kind| format!("SiltKind::{kind}")).collect();
            (name, Target::Token(text.clone(), kinds.join(", ")))
        }
    };
    let name = label.map_or(name, str::to_owned);
    match fields.iter_mut().find(|field| field.name == name) {
        Some(field) => field.is_many = true,
        None => fields.push(Field { name, target, is_many }),
    }
    Ok(())
}

fn token_kinds(text: &str) -> Result<Vec<String>> {
    let kinds: &[&str] = match text {
        "{" => &["LeftBrace", "VirtualOpen"],
        "}" => &["RightBrace", "VirtualClose"],
        "(" => &["LeftParen"],
        ")" => &["RightParen"],
        "=" => &["Equals"],
        ":" => &["Colon"],
        "_" => &["Underscore"],
        "->" => &["Arrow"],
        "\\" => &["Backslash"],
        "identifier" => &["Identifier"],
        "number" => &["Number"],
        _ if text.chars().all(char::is_alphabetic) => {
            return Ok(vec![format!("{}{}Kw", text[..1].to_uppercase(), &text[1..])]);
        }
        _ => bail!("no kind is known for the token `{text}`; add it to `token_kinds`"),
    };
    Ok(kinds.iter().map(|kind| (*kind).to_owned()).collect())
}

#[test]
fn the_typed_nodes_are_fresh() {
    let on_disk = std::fs::read_to_string(silt_folder().join("ast/generated.rs")).unwrap();
    assert!(on_disk == generate().unwrap(), "the typed nodes are stale: run `cargo xtask codegen`");
}

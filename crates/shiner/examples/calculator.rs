//! The language of `tiny.rs` with a grammar on the parser kit, an evaluator, and names.

use shiner::prelude::*;
use shiner::syntax::Operator;

kinds! {
    enum Kind {
        #[regex(r"\s+")] Space,
        #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
        #[regex("[a-z]+")] Word,
        #[regex("[0-9]+")] Digits,
        #[token("where")] Where,
        #[token("=")] Equals,
        #[token("+")] Plus,
        #[token("*")] Star,
        #[token("(")] Open,
        #[token(")")] Close,
        #[token("''")] Quotes,
        // Nodes have no pattern.
        Definition, Sum, Product, Name, Number, Text, Parenthesized,
    }
}

struct Calculator;

impl Language for Calculator {
    type Kind = Kind;

    fn lexicon(&self) -> Lexicon<Kind> {
        let trivia = Lexicon::new().whitespace([Kind::Space]).comments([Kind::Comment]);
        trivia.literal(Kind::Quotes, Dialect::Dhall)
    }

    fn layout(&self) -> Layout<Kind> {
        let rules = KeywordRules::new([Kind::Where]).top_level_block();
        Layout::keyword(rules).pair(Kind::Open, Kind::Close, ")")
    }

    fn parse<'s>(&self, source: &'s str) -> Parse<'s, Kind> {
        Parser::run(self.shine(source), |p| {
            // A text with no token has no block.
            if p.peek().is_some() {
                p.block(definition);
            }
        })
    }
}

fn definition(p: &mut Parser<Kind>) {
    let node = p.start();
    p.expect(Kind::Word, "a name");
    p.expect(Kind::Equals, "`=`");
    sum(p);
    if p.eat(Kind::Where) {
        p.block(definition);
    }
    p.finish(node, Kind::Definition);
}

fn sum(p: &mut Parser<Kind>) {
    let infix = |p: &Parser<Kind>| match p.peek()? {
        Kind::Plus => Some(Operator::chain(1, Kind::Sum)),
        Kind::Star => Some(Operator::chain(2, Kind::Product)),
        _ => None,
    };
    p.operators(|_| None, infix, atom);
}

fn atom(p: &mut Parser<Kind>) {
    let node = p.start();
    if p.eat(Kind::Word) {
        p.finish(node, Kind::Name);
    } else if p.eat(Kind::Digits) {
        p.finish(node, Kind::Number);
    } else if p.eat(Kind::Quotes) {
        p.finish(node, Kind::Text);
    } else if p.eat(Kind::Open) {
        p.nested(sum);
        p.close_pair(node, Kind::Close, "`)`");
        p.finish(node, Kind::Parenthesized);
    } else {
        p.expected("an expression");
    }
}

/// The names in scope with their values, the innermost last.
type Values = Vec<(String, usize)>;

/// Adds the definitions of `parent`'s block to `scope`. Each sees those above it.
fn define(
    parent: &SyntaxNode<Kind>,
    parse: &Parse<Kind>,
    scope: &mut Values,
) -> Result<(), Diagnostic> {
    let block = parent.children().filter(|child| child.kind() == Kind::Block);
    for definition in block.flat_map(|block| block.children()) {
        let (Some(name), Some(body)) = (definition.first_token(), definition.first_child()) else {
            continue;
        };
        let outer = scope.len();
        define(&definition, parse, scope)?;
        let value = evaluate(&body, parse, scope)?;
        scope.truncate(outer);
        scope.push((name.to_string(), value));
    }
    Ok(())
}

fn evaluate(
    node: &SyntaxNode<Kind>,
    parse: &Parse<Kind>,
    scope: &Values,
) -> Result<usize, Diagnostic> {
    let error = |code, message| Diagnostic::error(code, node.text_range().into(), message);
    let too_large = || error("C0002", "this number is too large");
    let fold = |start, apply: fn(usize, usize) -> Option<usize>| {
        node.children().try_fold(start, |so_far, operand| {
            apply(so_far, evaluate(&operand, parse, scope)?).ok_or_else(too_large)
        })
    };
    match node.kind() {
        Kind::Number => node.to_string().parse().map_err(|_| too_large()),
        // A text counts as its length.
        Kind::Text => Ok(parse.literal(node.clone()).map_or(0, |it| it.text().chars().count())),
        Kind::Name => {
            let found = scope.iter().rfind(|(name, _)| node.text() == name.as_str());
            found.map(|entry| entry.1).ok_or_else(|| error("C0001", "this name is not defined"))
        }
        Kind::Product => fold(1, usize::checked_mul),
        _ => fold(0, usize::checked_add),
    }
}

use shiner::names::{Builder, Scope, SymbolKind};
use shiner::tool::{Description, File, Program, Subcommand};

/// Tells the kit of the names in `parent`'s block, and gives the scope that sees them all.
fn declare(parent: &SyntaxNode<Kind>, mut scope: Scope, names: &mut Builder) -> Scope {
    let blocks = parent.children().filter(|child| child.kind() == Kind::Block);
    for definition in blocks.flat_map(|block| block.children()) {
        let locals = declare(&definition, scope, names);
        if let Some(body) = definition.first_child().filter(|it| it.kind() != Kind::Block) {
            let inside = names.scope(locals, body.text_range());
            let uses = body.descendants().filter(|node| node.kind() == Kind::Name);
            uses.for_each(|name| _ = names.refer(inside, "name", &name));
        }
        let Some(name) = definition.first_token() else { continue };
        let below = definition.text_range().end().into()..parent.text_range().end().into();
        scope = names.scope(scope, below);
        names.define(scope, "name", &name, SymbolKind::Variable);
        if parent.kind() == Kind::Root {
            names.export_all(scope);
        }
    }
    scope
}

fn run(file: &File) -> Result<(), Diagnostic> {
    let (parse, mut values) = (Calculator.parse(file.text), Values::new());
    define(&parse.root(), &parse, &mut values)?;
    values.iter().for_each(|(name, value)| println!("{name} = {value}"));
    Ok(())
}

fn main() -> std::process::ExitCode {
    let calc = Description::new(Calculator, "calc", &["calc"])
        .names(|parse, names| _ = declare(&parse.root(), Scope::FILE, names));
    let run = Subcommand::on_files("run", "Print each value", run);
    shiner::main(Program::new("calc", env!("CARGO_PKG_VERSION")).language(calc).subcommand(run))
}

use std::path::Path;

use shiner_syntax::{SyntaxNode, SyntaxToken};
use shiner_tool::{Color, Description, Settings, Symbol, SymbolKind};

use super::edition;
use crate::dhall::DhallKind::*;
use crate::dhall::{Dhall, DhallKind};

/// Dhall, with the flag `--edition`.
pub fn dhall() -> Description<Dhall> {
    let dhall = |_: &Path, settings: &Settings| {
        Dhall::new().edition(edition::chosen(settings).unwrap_or_default())
    };
    Description::per_file(dhall, "dhall", &["dhall"])
        .flag(edition::flag())
        .wrap()
        .desugar(Dhall::desugar)
        .codes(include_str!("codes/common.md"))
        .codes(include_str!("codes/dhall.md"))
        .names(crate::dhall::names)
        .outline(symbol)
        .colors(color)
}

fn symbol(node: &SyntaxNode<DhallKind>) -> Option<Symbol> {
    let kind = match node.kind() {
        LetBinding => match node.last_child()?.kind() {
            LambdaExpr => SymbolKind::Function,
            RecordTypeExpr | UnionExpr => SymbolKind::Type,
            _ => SymbolKind::Variable,
        },
        TypeField | ValueField => SymbolKind::Field,
        Alternative => SymbolKind::Constructor,
        _ => return None,
    };
    let name = node.first_child().filter(|it| matches!(it.kind(), Name | FieldPath))?;
    Some(Symbol::new(kind, name))
}

fn color(token: &SyntaxToken<DhallKind>) -> Option<Color> {
    Some(match token.kind() {
        Keyword | Lambda => Color::Keyword,
        Natural | Integer | Double | Temporal | Hash => Color::Number,
        Bytes | DhallKind::Path | Url | Environment => Color::String,
        Operator | Arrow | Colon | Equals | Pipe | At => Color::Operator,
        Label | QuotedLabel => {
            let name = token.parent()?;
            match (name.kind(), name.parent()?.kind()) {
                (BuiltinExpr, _) if token.text().contains('/') => Color::Function,
                (BuiltinExpr, _) if matches!(token.text(), "True" | "False" | "None") => {
                    Color::Constructor
                }
                (BuiltinExpr | ImportExpr, _) => Color::Type,
                (Name, Binder) => Color::Parameter,
                (Name, Alternative) => Color::Constructor,
                (Name, TypeField | FieldPath | FieldSelector | Projection) => Color::Field,
                _ => Color::Variable,
            }
        }
        _ => return None,
    })
}

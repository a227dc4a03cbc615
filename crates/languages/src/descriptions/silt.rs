use std::path::Path;

use shiner_strings::Edition;
use shiner_syntax::{SyntaxNode, SyntaxToken};
use shiner_tool::{Color, Description, Settings, Symbol, SymbolKind};

use super::edition;
use crate::silt::SiltKind::*;
use crate::silt::{Silt, SiltKind};

/// Silt, with the flag `--edition`.
pub fn silt() -> Description<Silt> {
    let silt = |_: &Path, settings: &Settings| {
        Silt::new().edition(edition::chosen(settings).unwrap_or(Edition::Original))
    };
    Description::per_file(silt, "silt", &["silt"])
        .flag(edition::flag())
        .style()
        .wrap()
        .desugar(Silt::desugar)
        .codes(include_str!("codes/common.md"))
        .codes(include_str!("codes/silt.md"))
        .names(crate::silt::names)
        .outline(symbol)
        .colors(color)
}

fn symbol(node: &SyntaxNode<SiltKind>) -> Option<Symbol> {
    let kind = match node.kind() {
        ModuleDecl => SymbolKind::Module,
        DataDecl | RecordDecl => SymbolKind::Type,
        ConstructorDecl | RecordConstructorDecl => SymbolKind::Constructor,
        FieldDecl => SymbolKind::Field,
        // Local names are left out, since the clause that holds them may not be listed.
        Signature | Clause if matches!(node.ancestors().nth(2)?.kind(), Clause | LetExpr) => {
            return None;
        }
        Signature => SymbolKind::Function,
        // With patterns, any word may be the function's name, as in `x + y`. Its signature names it.
        Clause => {
            let patterns = node.first_child().filter(|it| it.children().count() == 1)?;
            let is_signed = node.prev_sibling().is_some_and(|it| {
                it.kind() == Signature
                    && symbol(&it).is_some_and(|it| patterns.text() == it.name.as_str())
            });
            let name =
                patterns.first_child().filter(|it| it.kind() == QualifiedName && !is_signed)?;
            return Some(Symbol::new(SymbolKind::Variable, name));
        }
        _ => return None,
    };
    let name = node.children().find(|child| match node.kind() {
        ModuleDecl => child.kind() == QualifiedName,
        _ => child.kind() == Name,
    })?;
    Some(Symbol::new(kind, name))
}

fn color(token: &SyntaxToken<SiltKind>) -> Option<Color> {
    Some(match token.kind() {
        ConstructorKw | DataKw | FieldKw | ForallKw | ImportKw | InKw | InfixKw | InfixlKw
        | InfixrKw | LetKw | ModuleKw | OpenKw | RecordKw | WhereKw | WithKw => Color::Keyword,
        TypeKw => Color::Type,
        Number => Color::Number,
        Backslash | Equals | Colon | Pipe | Arrow => Color::Operator,
        Identifier => {
            let name = token.parent()?;
            match (name.kind(), name.parent()?.kind()) {
                (QualifiedName, ModuleDecl | ImportDecl) => Color::Module,
                (QualifiedName, _) if token.next_sibling_or_token().is_some() => Color::Module,
                (Name, DataDecl | RecordDecl) => Color::Type,
                (Name, ConstructorDecl | RecordConstructorDecl) => Color::Constructor,
                (Name, FieldDecl | FieldAssignment) => Color::Field,
                (Name, Signature | FixityDecl) => Color::Function,
                (Name, Parameters | Binder) => Color::Parameter,
                _ => Color::Variable,
            }
        }
        _ => return None,
    })
}

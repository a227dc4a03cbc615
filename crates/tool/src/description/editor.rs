//! What a language may tell an editor.

use std::ops::Range;

use shiner_lexer::Kind;
use shiner_names::SymbolKind;
use shiner_syntax::SyntaxElement;

/// An entry of a file's outline. See [`Description::outline`](crate::Description::outline).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// What it is.
    pub kind: SymbolKind,
    /// The text that is shown.
    pub name: String,
    /// The bytes of its name, where the editor puts the cursor.
    pub name_range: Range<usize>,
}

impl Symbol {
    /// The symbol whose name is this token or node.
    pub fn new<K: Kind>(kind: SymbolKind, name: impl Into<SyntaxElement<K>>) -> Self {
        let name = name.into();
        Symbol { kind, name: name.to_string(), name_range: name.text_range().into() }
    }
}

/// What a token is shown as. The editor's theme picks the colour itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Color {
    /// No colour, where the default would give one.
    Plain,
    Keyword,
    Operator,
    Comment,
    String,
    Number,
    Module,
    Type,
    Constructor,
    Field,
    Function,
    Parameter,
    Variable,
    /// A pragma, a directive or a decorator.
    Macro,
}

//! A parsed text of any language.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use shiner_layout::Role;
use shiner_lexer::{Kind, Tokens};
use shiner_names::FileNames;
use shiner_strings::Dialect;
use shiner_syntax::rowan::{self, NodeOrToken, TextSize, WalkEvent};
use shiner_syntax::{Language, Parse};

use super::tokens::{AnyTokens, Erased, HasTokens};
use crate::description::{Color, Description, Symbol};

/// The rowan language whose kinds are indices into [`AnyTokens::kind_names`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum AnySyntax {}

impl rowan::Language for AnySyntax {
    type Kind = usize;

    fn kind_from_raw(raw: rowan::SyntaxKind) -> usize {
        raw.0.into()
    }

    fn kind_to_raw(kind: usize) -> rowan::SyntaxKind {
        rowan::SyntaxKind(kind as u16)
    }
}

/// A node of any language's tree.
pub type AnyNode = rowan::SyntaxNode<AnySyntax>;

/// A symbol with its place in the outline.
#[derive(Clone, Debug)]
pub struct OutlineEntry {
    pub symbol: Symbol,
    /// The bytes of its node.
    pub range: Range<usize>,
    /// How many entries it is inside.
    pub depth: usize,
}

/// A parsed text. Its tokens include the virtual ones. The tree is built on first use.
pub trait Analysis<'s>: AnyTokens<'s> + fmt::Debug {
    /// The role of each token.
    fn roles(&self) -> Vec<Role>;
    fn root(&self) -> AnyNode;
    fn debug_tree(&self) -> String;
    /// In source order, a parent before its children. `None` if the language has no outline of its own.
    fn outline(&self) -> Option<Vec<OutlineEntry>>;
    /// The tokens to which the language gives a colour, in order.
    fn colors(&self) -> Vec<(Range<usize>, Color)>;
    /// The language's Markdown for the token at `offset`, with the token's bytes.
    fn hover(&self, offset: usize) -> Option<(Range<usize>, String)>;
    /// The whole text, with the multi-line literal that begins at `start` made its `twin`.
    fn desugar_one(&self, start: usize, twin: Dialect) -> String;
    /// What [`Reader::names`](super::Reader::names) gives, or `None` if that needs a parse of its own.
    fn names(&self) -> Option<FileNames>;
}

pub(super) struct Parsed<'s, L: Language> {
    pub description: Arc<Description<L>>,
    pub language: Arc<L>,
    pub parse: Parse<'s, L::Kind>,
    /// Whether it is the grammar's parse, with errors only if the syntax has any.
    pub suits_names: bool,
}

impl<'s, L: Language> HasTokens<'s> for Parsed<'s, L> {
    type Kind = L::Kind;

    fn typed(&self) -> &Tokens<'s, L::Kind> {
        self.parse.shined()
    }
}

impl<L: Language> fmt::Debug for Erased<Parsed<'_, L>> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.parse.fmt(formatter)
    }
}

impl<'s, L: Language> Analysis<'s> for Erased<Parsed<'s, L>> {
    fn roles(&self) -> Vec<Role> {
        self.0.parse.shined().roles()
    }

    fn root(&self) -> AnyNode {
        AnyNode::new_root(self.0.parse.root().green().to_owned())
    }

    fn debug_tree(&self) -> String {
        self.0.parse.debug_tree()
    }

    fn outline(&self) -> Option<Vec<OutlineEntry>> {
        let symbol_of = self.0.description.outline.as_ref()?;
        let (mut entries, mut open) = (Vec::new(), Vec::new());
        for event in self.0.parse.root().preorder() {
            match event {
                WalkEvent::Enter(node) => {
                    if let Some(symbol) = symbol_of(&node) {
                        let range = node.text_range().into();
                        entries.push(OutlineEntry { symbol, range, depth: open.len() });
                        open.push(node);
                    }
                }
                WalkEvent::Leave(node) => _ = open.pop_if(|innermost| *innermost == node),
            }
        }
        Some(entries)
    }

    fn colors(&self) -> Vec<(Range<usize>, Color)> {
        let Some(color_of) = &self.0.description.colors else { return Vec::new() };
        let elements = self.0.parse.root().descendants_with_tokens();
        let tokens = elements.filter_map(NodeOrToken::into_token);
        let written = tokens.filter(|token| token.kind().virtual_text().is_none());
        written.filter_map(|token| Some((token.text_range().into(), color_of(&token)?))).collect()
    }

    fn hover(&self, offset: usize) -> Option<(Range<usize>, String)> {
        let Parsed { description, parse, .. } = &self.0;
        let text_of = description.hover.as_ref()?;
        let offset = TextSize::try_from(offset).ok()?;
        let mut tokens = parse.root().descendants_with_tokens().filter_map(NodeOrToken::into_token);
        let token = tokens.find(|token| token.text_range().contains(offset))?;
        Some((token.text_range().into(), text_of(parse, &token)?))
    }

    fn names(&self) -> Option<FileNames> {
        let Parsed { description, language, parse, suits_names } = &self.0;
        suits_names.then(|| description.names_of(language, parse))?
    }

    fn desugar_one(&self, start: usize, twin: Dialect) -> String {
        let Parsed { language, parse, .. } = &self.0;
        shiner_format::rewrite_as_twin(&**language, parse.shined(), start, twin)
    }
}

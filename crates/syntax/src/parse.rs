use std::fmt::Write;
use std::sync::OnceLock;

use rowan::{GreenNode, NodeOrToken, WalkEvent};
use shiner_diagnostics::{Diagnostic, LineIndex, Position};
use shiner_layout::Shined;
use shiner_lexer::{Kind, Token, Tokens};
use shiner_strings::Literal;

use crate::tree::{self, Node};
use crate::{SyntaxElement, SyntaxNode, TreeView};

/// A lossless tree, with the tokens under it and the diagnostics of every stage.
///
/// The tree prints its source byte for byte, whatever the errors. A node runs from its first token
/// to its last, so the trivia around it belongs to its parent. No node is empty.
///
/// A node may still have no text, as the `Block` of a `where` with nothing under it has only virtual
/// braces. rowan's `SyntaxNodePtr` cannot find such a node again: point at its parent instead.
#[derive(Clone, Debug)]
pub struct Parse<'s, K> {
    nodes: Vec<Node<K>>,
    green: OnceLock<GreenNode>,
    shined: Shined<'s, K>,
    lines: OnceLock<LineIndex<'s>>,
}

impl<'s, K: Kind> Parse<'s, K> {
    pub(crate) fn new(mut shined: Shined<'s, K>, mut nodes: Vec<Node<K>>) -> Self {
        let too_deep = tree::limit_depth(&mut nodes, &shined);
        shined.report(too_deep);
        Parse { nodes, green: OnceLock::new(), shined, lines: OnceLock::new() }
    }

    /// The root node. It owns its text, so it may outlive the source. The first call builds the tree.
    pub fn root(&self) -> SyntaxNode<K> {
        let green = self.green.get_or_init(|| tree::build(&self.shined, &self.nodes));
        SyntaxNode::new_root(green.clone())
    }

    /// The same nodes as under [`root`](Self::root), read in place. It is much cheaper to make and
    /// to walk, but has no typed nodes and no parents.
    pub fn view(&self) -> TreeView<'_, K> {
        TreeView::new(&self.shined, &self.nodes)
    }

    /// The tree's tokens as a flat list, with the literals.
    pub fn shined(&self) -> &Shined<'s, K> {
        &self.shined
    }

    /// [`shined`](Self::shined), to keep. It has the grammar's diagnostics too.
    pub fn into_shined(self) -> Shined<'s, K> {
        self.shined
    }

    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.shined.diagnostics()
    }

    /// Adds a later stage's diagnostics, keeping all in source order.
    pub fn report(&mut self, diagnostics: impl IntoIterator<Item = Diagnostic>) {
        self.shined.report(diagnostics);
    }

    /// Takes away the diagnostics for which `keep` is false.
    pub fn retain_diagnostics(&mut self, keep: impl FnMut(&Diagnostic) -> bool) {
        self.shined.retain_diagnostics(keep);
    }

    /// For a language with a preprocessor: this tree on `tokens`, which differ from its own only in
    /// their trivia and places. `place` gives the new offset of a token's old one. The diagnostics
    /// are those of `tokens`.
    #[doc(hidden)]
    pub fn transfer<'t>(
        self,
        tokens: Tokens<'t, K>,
        place: impl Fn(usize) -> usize,
    ) -> Parse<'t, K> {
        let code = |shined: &Shined<'_, K>| -> Vec<u32> {
            let kinds = (0..).zip(shined.kinds());
            kinds.filter(|&(_, &kind)| !shined.is_trivia(kind)).map(|(at, _)| at).collect()
        };
        let (old, mut moved) = (code(&self.shined), vec![None; self.shined.len()]);
        let shined = self.shined.transfer(tokens, place);
        old.into_iter().zip(code(&shined)).for_each(|(old, new)| moved[old as usize] = Some(new));
        let nodes = self.nodes.into_iter().filter_map(|Node { kind, first, end }| {
            Some(Node { kind, first: moved[first as usize]?, end: moved[end as usize - 1]? + 1 })
        });
        Parse { nodes: nodes.collect(), green: OnceLock::new(), shined, lines: OnceLock::new() }
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.shined.has_errors()
    }

    /// The map from offsets to lines and columns, built on first use.
    pub fn line_index(&self) -> &LineIndex<'s> {
        self.lines.get_or_init(|| LineIndex::new(self.shined.source()))
    }

    /// The line and column at which a node or token starts.
    pub fn position(&self, element: impl Into<SyntaxElement<K>>) -> Position {
        self.line_index().position(start(element))
    }

    /// The string literal that starts where a node or token does.
    pub fn literal(&self, element: impl Into<SyntaxElement<K>>) -> Option<&Literal<'s>> {
        self.shined.literal_at(start(element))
    }

    /// The comments directly above a node or token, in order: those that have lines of their own
    /// and no blank line after them, and any before it on its own line.
    pub fn leading_comments(&self, element: impl Into<SyntaxElement<K>>) -> Vec<Token<'s, K>> {
        let (start, tokens) = (start(element), &self.shined);
        let index = tokens.offsets().partition_point(|&offset| (offset as usize) < start);
        let mut comments = Vec::new();
        // How many of `comments` are known not to trail the code before them.
        let mut leading = 0;
        let mut line_ends = 0;
        for token in (0..index).rev().filter_map(|index| tokens.get(index)) {
            if tokens.is_comment(token.kind()) {
                // Some lexers make the line end part of a line comment.
                if token.text().ends_with(['\n', '\r']) {
                    (line_ends, leading) = (line_ends + 1, comments.len());
                }
                if line_ends > 1 {
                    break;
                }
                comments.push(token);
                line_ends = 0;
            } else if !tokens.is_trivia(token.kind()) {
                if token.range().end < start
                    && tokens.source()[token.range().end..start].contains(['\n', '\r'])
                {
                    comments.truncate(leading);
                }
                break;
            } else if token.text().contains(['\n', '\r']) {
                line_ends += token.text().replace("\r\n", "\n").matches(['\n', '\r']).count();
                leading = comments.len();
            }
        }
        comments.reverse();
        comments
    }

    /// The tree as indented text, one node or token a line, for tests and for debugging.
    pub fn debug_tree(&self) -> String {
        let mut out = String::new();
        let mut depth = 0;
        for event in self.root().preorder_with_tokens() {
            let WalkEvent::Enter(element) = event else {
                depth -= 1;
                continue;
            };
            out.extend(std::iter::repeat_n("  ", depth));
            let _ = write!(out, "{:?}@{:?}", element.kind(), element.text_range());
            if let NodeOrToken::Token(token) = element {
                let _ = write!(out, " {:?}", token.text());
            }
            out.push('\n');
            depth += 1;
        }
        out
    }
}

fn start<K: Kind>(element: impl Into<SyntaxElement<K>>) -> usize {
    element.into().text_range().start().into()
}

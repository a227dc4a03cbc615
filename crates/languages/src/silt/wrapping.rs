//! Where Silt's lines may break. The line breaks between a block's items are always kept.

use shiner_format::{Break, Shape, Wrap};
use shiner_syntax::SyntaxNode;
use shiner_syntax::rowan::TextRange;

use super::Silt;
use super::SiltKind::{self, *};

type Node = SyntaxNode<SiltKind>;

impl Wrap for Silt {
    fn describe(&self, node: &Node, shape: &mut Shape) -> bool {
        let whole = node.text_range();
        match node.kind() {
            Signature | ConstructorDecl | FieldDecl | Binder | DataDecl | RecordDecl => {
                hang_after(node, Colon, shape);
                fill(node.children().filter(|it| it.kind() == Name), shape);
            }
            Clause | FieldAssignment => hang_after(node, Equals, shape),
            LambdaExpr | ForallExpr => hang_after(node, Arrow, shape),
            FixityDecl => fill(node.children(), shape),
            ApplicationExpr | Patterns => application(node, shape),
            Parameters => {
                // A declaration's parameters may all leave the line of its name.
                let is_declared = node.prev_sibling().is_some();
                let range = from_parent(node);
                shape.group(range).indent(range);
                for parameter in node.children().skip(usize::from(!is_declared)) {
                    shape.break_before(parameter.text_range(), Break::Line);
                }
            }
            ArrowExpr => {
                shape.group(whole).align(whole);
                break_between(node.children(), shape);
            }
            WithClause => {
                let range = from_parent(node);
                shape.group(range).indent(range);
                for mark in marks(node, WithKw).chain(marks(node, Pipe)) {
                    shape.break_before(mark, Break::Line);
                }
            }
            LetExpr => {
                shape.group(whole);
                for keyword in marks(node, InKw) {
                    shape.break_before(keyword, Break::Line);
                }
                hang_let_body(node, shape);
            }
            RecordExpr => record(node, shape),
            ImportDecl | ModuleDecl => {
                for name in node.children().filter(|it| it.kind() == QualifiedName) {
                    shape.break_before(name.text_range(), Break::IfNeeded);
                    shape.indent(from_parent(&name));
                }
            }
            ParenExpr | RecordConstructorDecl => {}
            _ => return false,
        }
        break_as_last_resort(node, shape);
        true
    }
}

/// Lets a line that is still too long break between any two children of `node`, except after an
/// opening bracket or before a closing one, a `;` or a block.
fn break_as_last_resort(node: &Node, shape: &mut Shape) {
    let parts = node.children_with_tokens().filter(|it| !matches!(it.kind(), Whitespace | Comment));
    for (left, right) in parts.clone().zip(parts.skip(1)) {
        let clings = matches!(left.kind(), LeftParen | LeftBrace)
            || matches!(right.kind(), RightParen | RightBrace | Semicolon | Block);
        if !clings {
            shape.break_before(right.text_range(), Break::LastResort);
        }
    }
}

/// An application breaks before its operators first. Each operand is then a separate group.
fn application(node: &Node, shape: &mut Shape) {
    let parts: Vec<Node> = node.children().collect();
    let inner = parts.get(1..parts.len().saturating_sub(1)).unwrap_or_default();
    if !inner.iter().any(is_operator) {
        return arguments(&parts, shape);
    }
    shape.group(node.text_range()).align(node.text_range());
    for operator in parts[1..].iter().filter(|it| is_operator(it)) {
        shape.break_before(operator.text_range(), Break::Line);
    }
    parts.split(is_operator).for_each(|operand| arguments(operand, shape));
}

/// Breaks to one argument on each line: indented under a function, or aligned with a first binder.
fn arguments(parts: &[Node], shape: &mut Shape) {
    let [first, .., last] = parts else { return };
    let range = first.text_range().cover(last.text_range());
    shape.group(range);
    match first.kind() {
        Binder => shape.align(range),
        _ => shape.indent(range),
    };
    break_between(parts.iter().cloned(), shape);
}

/// The parser knows no fixities, so this goes by looks: ASCII's signs, or Unicode's arrows and
/// mathematical operators.
fn is_operator(node: &Node) -> bool {
    let is_sign = |it| "!#$%&*+,-/:<=>@^|~×".contains(it) || ('←'..='⋿').contains(&it);
    node.kind() == QualifiedName
        && node.last_token().is_some_and(|it| it.text().chars().all(is_sign))
}

/// The range from the start of the parent of `node` to the end of `node`.
fn from_parent(node: &Node) -> TextRange {
    let start = node.parent().unwrap_or_else(|| node.clone()).text_range().start();
    TextRange::new(start, node.text_range().end())
}

fn marks(node: &Node, kind: SiltKind) -> impl Iterator<Item = TextRange> {
    node.children_with_tokens().filter(move |it| it.kind() == kind).map(|it| it.text_range())
}

/// The node that follows the `mark` of `node`.
fn after(node: &Node, mark: SiltKind) -> Option<Node> {
    node.children_with_tokens().skip_while(|it| it.kind() != mark).find_map(|it| it.into_node())
}

/// What follows the `mark` goes to a line of its own if it does not fit.
fn hang_after(node: &Node, mark: SiltKind, shape: &mut Shape) {
    let Some(body) = after(node, mark) else { return };
    // A multi-line string opens on this line, as its text is on the lines below anyway.
    if body.kind() == StringExpr && body.text().contains_char('\n') {
        return;
    }
    let range = TextRange::new(node.text_range().start(), body.text_range().end());
    shape.group(range).indent(range).break_before(body.text_range(), Break::Line);
}

/// Breaks after `in`. A body that is another `let` is not indented further.
fn hang_let_body(node: &Node, shape: &mut Shape) {
    let (Some(keyword), Some(body)) = (marks(node, InKw).next(), after(node, InKw)) else { return };
    if body.kind() != LetExpr {
        let range = keyword.cover(body.text_range());
        shape.group(range).indent(range).break_before(body.text_range(), Break::Line);
    }
}

fn break_between(nodes: impl Iterator<Item = Node>, shape: &mut Shape) {
    for node in nodes.skip(1) {
        shape.break_before(node.text_range(), Break::Line);
    }
}

/// As many on each line as fit.
fn fill(nodes: impl Iterator<Item = Node>, shape: &mut Shape) {
    for node in nodes.skip(1) {
        shape.break_before(node.text_range(), Break::IfNeeded);
    }
}

fn record(node: &Node, shape: &mut Shape) {
    let (whole, Some(last)) = (node.text_range(), node.last_child()) else { return };
    shape.group(whole).indent(TextRange::new(whole.start(), last.text_range().end()));
    for range in node.children().map(|it| it.text_range()).chain(marks(node, RightBrace)) {
        shape.break_before(range, Break::Line);
    }
}

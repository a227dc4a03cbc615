//! For each file named, prints a line of JSON: `null` if the `dhall` crate refuses it, or else its
//! literals, each as the texts around its interpolations.

use dhall::syntax::{Expr, ExprKind, InterpolatedTextContents, parse_expr};

fn collect(expression: &Expr, literals: &mut Vec<Vec<String>>) {
    if let ExprKind::TextLit(literal) = expression.kind() {
        let mut texts = vec![String::new()];
        for part in literal.iter() {
            match (part, texts.last_mut()) {
                (InterpolatedTextContents::Text(text), Some(last)) => last.push_str(&text),
                _ => texts.push(String::new()),
            }
        }
        literals.push(texts);
    }
    expression.kind().map_ref(|child| collect(child, literals));
}

fn main() {
    for path in std::env::args_os().skip(1) {
        let source = std::fs::read_to_string(path).ok();
        let parsed =
            source.and_then(|source| std::panic::catch_unwind(|| parse_expr(&source).ok()).ok()?);
        let literals = parsed.map(|expression| {
            let mut literals = Vec::new();
            collect(&expression, &mut literals);
            literals
        });
        println!("{}", serde_json::json!(literals));
    }
}

//! For each file named, prints a line of JSON: `null` if the `dhall` crate refuses it, or else its
//! literals, each as the texts around its interpolations. After `--values`, it is its normal form.

use std::path::Path;

use dhall::syntax::{Expr, ExprKind, InterpolatedTextContents, parse_expr};
use dhall::{Ctxt, Parsed};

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

/// The normal form, with every binder named `_`. The crate is built without its HTTP client.
fn value(path: &Path) -> Option<String> {
    Ctxt::with_new(|cx| {
        let typed = Parsed::parse_file(path).ok()?.resolve(cx).ok()?.typecheck(cx).ok()?;
        Some(typed.normalize(cx).to_expr_alpha(cx).to_string())
    })
}

fn main() {
    if std::env::args_os().nth(1).is_some_and(|it| it == "--values") {
        for path in std::env::args_os().skip(2) {
            let value = std::panic::catch_unwind(|| value(path.as_ref())).ok().flatten();
            println!("{}", serde_json::json!(value));
        }
        return;
    }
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

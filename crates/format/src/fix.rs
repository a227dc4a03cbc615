use shiner_diagnostics::{Diagnostic, Fix};
use shiner_lexer::Kind;
use shiner_syntax::{Language, Parse};

use crate::{Rewrite, proof};

/// One fix can uncover another, since an item gets only one error.
const MOST_ROUNDS: usize = 10;

/// Applies the [safe](Fix::is_safe) fixes of `source`'s diagnostics. There is always a text, and
/// the diagnostics are those that remain in it.
///
/// Each round is read again. Valid source must keep its tokens, values and comments; source with
/// errors must keep its comments and gain no errors. A round that fails is undone and reported.
pub fn fix<L: Language + ?Sized>(language: &L, source: &str) -> Rewrite {
    let mut text = source.to_owned();
    let mut rounds = 0;
    let diagnostics = loop {
        let before = language.parse(&text);
        let fixes =
            before.diagnostics().iter().filter_map(Diagnostic::fix).filter(|fix| fix.is_safe());
        let fixed = Fix::apply(fixes, &text);
        if fixed == text || rounds == MOST_ROUNDS {
            break before.diagnostics().to_vec();
        }
        if let Some(refusal) = refusal(&before, &language.parse(&fixed)) {
            break before.diagnostics().iter().cloned().chain([refusal]).collect();
        }
        (text, rounds) = (fixed, rounds + 1);
    };
    Rewrite { text: Some(text), diagnostics }
}

fn refusal<K: Kind>(before: &Parse<'_, K>, after: &Parse<'_, K>) -> Option<Diagnostic> {
    if !before.has_errors() {
        return proof::refusal(before, after);
    }
    let errors =
        |parse: &Parse<'_, K>| parse.diagnostics().iter().filter(|it| it.is_error()).count();
    let is_comment = |kind| before.shined().is_comment(kind);
    let difference = proof::first_difference(before.shined(), after.shined(), is_comment);
    difference.or((errors(after) > errors(before)).then_some(0..0)).map(proof::refuse)
}

use shiner_diagnostics::{Diagnostic, Fix};
use shiner_layout::Role;
use shiner_lexer::Kind;
use shiner_syntax::{Language, Parse};

use crate::{Rewrite, proof};

/// One fix can uncover another, since an item gets only one error.
const MAX_ROUNDS: usize = 10;

/// Applies the [safe](Fix::is_safe) fixes of `source`'s diagnostics. There is always a text, and
/// the diagnostics are those that remain in it.
///
/// Each round is read again. Valid source must keep its tokens, values and comments; source with
/// errors must keep its blocks and comments, and gain no errors. If a round fails, it is tried
/// without the fixes that come before a block on its line; if that fails, it is undone and reported.
pub fn fix<L: Language + ?Sized>(language: &L, source: &str) -> Rewrite {
    let mut text = source.to_owned();
    let mut rounds = 0;
    let diagnostics = loop {
        let before = language.parse_grammar(&text);
        let fixes =
            before.diagnostics().iter().filter_map(Diagnostic::fix).filter(|fix| fix.is_safe());
        let attempt = |fixes: Vec<&Fix>| {
            let fixed = Fix::apply(fixes, &text);
            let refusal = (fixed != text)
                .then(|| refusal(&before, &language.parse_grammar(&fixed)))
                .flatten();
            refusal.map_or(Ok(fixed), Err)
        };
        match attempt(fixes.clone().collect()).or_else(|_| attempt(moving_no_block(fixes, &before)))
        {
            Ok(fixed) if fixed != text && rounds < MAX_ROUNDS => {
                (text, rounds) = (fixed, rounds + 1)
            }
            outcome => break before.diagnostics().iter().cloned().chain(outcome.err()).collect(),
        }
    };
    Rewrite { text: Some(text), diagnostics }
}

/// The `fixes` that have no block opening after them on their line.
fn moving_no_block<'a, K: Kind>(
    fixes: impl Iterator<Item = &'a Fix>,
    parse: &Parse<'_, K>,
) -> Vec<&'a Fix> {
    let line = |offset| parse.line_index().position(offset).line;
    let code =
        parse.shined().iter().zip(parse.shined().roles()).filter(|(_, role)| *role != Role::Trivia);
    let code: Vec<_> = code.map(|(token, _)| token).collect();
    let opens_in_mid_line = |pair: &&[shiner_lexer::Token<'_, K>]| {
        pair[0].kind() == K::VIRTUAL_OPEN
            && line(pair[0].range().start) == line(pair[1].range().start)
    };
    let opens: Vec<usize> =
        code.windows(2).filter(opens_in_mid_line).map(|pair| pair[0].range().start).collect();
    let moves_none = |fix: &&Fix| {
        let next = opens.get(opens.partition_point(|&open| open < fix.range().end));
        next.is_none_or(|&open| line(open) != line(fix.range().end))
    };
    fixes.filter(moves_none).collect()
}

fn refusal<K: Kind>(before: &Parse<'_, K>, after: &Parse<'_, K>) -> Option<Diagnostic> {
    if !before.has_errors() {
        return proof::refusal(before, after, &[]);
    }
    let errors =
        |parse: &Parse<'_, K>| parse.diagnostics().iter().filter(|it| it.is_error()).count();
    let is_kept = |kind: K| before.shined().is_comment(kind) || kind.virtual_text().is_some();
    let difference = proof::first_difference(before.shined(), after.shined(), &[], is_kept);
    let is_worse = errors(after) > errors(before) || virtual_lines(before) != virtual_lines(after);
    difference.or(is_worse.then_some(0..0)).map(proof::refuse)
}

/// The line of each virtual token. A fix may split a token, but adds no line.
fn virtual_lines<K: Kind>(parse: &Parse<'_, K>) -> Vec<usize> {
    let virtual_tokens = parse.shined().iter().filter(|token| token.is_virtual());
    virtual_tokens.map(|token| parse.line_index().position(token.range().start).line).collect()
}

//! The indent of a line that is being typed. `docs/indent-on-enter.md` has the rules.
//!
//! `context` finds what is open above the line, `places` lists the indents that it could have, best
//! first, and `trial` reads the text with each until one fits.

mod context;
mod habits;
mod level;
mod line;
mod literal;
mod places;
mod trial;

use shiner_diagnostics::codes;
use shiner_syntax::Language;

use crate::IndentUnit;
use context::Context;
use line::{Line, Word};
use places::Place;

/// The indent for the line that holds `cursor`, or `None` to leave it as it is. `unit` is the level
/// for a text that shows none of its own.
///
/// A cursor in the line's indent follows Enter. One further on follows the line's first word.
pub fn next_indent<L: Language + ?Sized>(
    language: &L,
    text: &str,
    cursor: usize,
    unit: IndentUnit,
) -> Option<String> {
    let (line, lexicon) = (Line::at(text, cursor), language.lexicon());
    let (word, above) = (Word::first_of(&lexicon, line.code), line.above()?);
    let is_enter = cursor <= line.code_start();
    let is_under_symbol = above.indent == line.indent
        && Word::first_of(&lexicon, above.code).is_some_and(Word::is_symbol);
    let may_move = match is_enter {
        // Enter at the start of a line only pushes it down.
        true => line.code.is_empty() || line.blank_lines_above() == 0,
        // Most keys are part of a name, and cost no parse.
        false => word.is_some() || is_under_symbol,
    };
    if !may_move {
        return None;
    }

    let shined = language.shine(text);
    if shined.diagnostics().iter().any(|it| it.code() == codes::TOO_DEEP) {
        return None;
    }
    let context = Context::above(&shined, lexicon, unit, line)?;
    if let Some(literal) = literal::around(&shined, line.start) {
        return is_enter.then(|| literal::margin(language, literal, &context));
    }
    let is_code =
        context.token_at(line.start).is_some_and(|it| it.range().start == line.code_start());
    if line.is_inside_token(&shined) || !(is_enter || is_code) {
        return None;
    }
    let word = word.filter(|it| match context.pair_closed_by(it.kind) {
        // After Enter in an empty pair, the line is for what goes in it.
        Some(pair) => !is_enter || context.frames[pair].first.is_some(),
        // Like a name, an opening bracket may begin an item or continue one.
        None => shined.closer_of(it.kind).is_none(),
    });
    let after_enter = || trial::best(language, &context, None, context.places_after_enter());
    let Some(word) = word else {
        return if is_enter {
            after_enter()
        } else {
            trial::best(language, &context, None, context.places_of_name())
        };
    };
    let present = is_enter.then(after_enter).flatten().unwrap_or_else(|| line.indent.to_owned());
    let partner = trial::partner(language, &context, word).map(Place::for_closer);
    let places = partner.into_iter().chain(context.places_of(word, &present));
    trial::best(language, &context, Some(word), places.collect())
}

//! A dialect's marks as regular expressions, for editors that colour with them. The expressions are
//! Oniguruma's, and are matched against one line with its `\n`.

use crate::custom::{Action, Escape, Pair};
use crate::{Dialect, Form, Unknown};

/// One kind of quotes, and the marks that mean something between them.
pub struct Patterns {
    /// The prefix and the opening quotes. Its only group is the fence.
    pub open: String,
    /// It refers to the fence as `\1`. `None` if the literal ends at a dedent.
    pub close: Option<String>,
    pub is_multi_line: bool,
    /// The length of the opening quotes. Of two that match, the longer wins.
    pub rank: usize,
    /// The declared escapes, longest first. They win over an interpolation.
    pub escapes: Vec<String>,
    /// The marks that are on both sides of a gap.
    pub gaps: Vec<String>,
    /// The marks around each kind of interpolation. One of a single name has no closing mark.
    pub interpolations: Vec<(String, Option<String>)>,
    /// What ends an interpolation's expression and begins its conversion or format spec.
    pub format: Option<String>,
    /// The escape mark with any other character, and whether that is more than plain text.
    pub other_escape: Option<(String, bool)>,
}

pub(super) fn of(dialect: Dialect) -> Vec<Patterns> {
    let form = dialect.declared().map_or_else(|| built_in_form(dialect), |it| it.form().clone());
    form.quotes.iter().map(|quotes| of_quotes(&form, quotes)).collect()
}

/// A form with the marks of a built-in dialect. It does not give the same values.
fn built_in_form(dialect: Dialect) -> Form {
    let quotes = dialect.quotes();
    let escaped = |form: Form| form.escapes("\\", "", Unknown::Error);
    let form = match dialect {
        Dialect::Dhall => Form::raw(quotes, quotes).replace("'''", "''").replace("''${", "${"),
        Dialect::Code => Form::raw("```*", "```*").fence(['`']),
        Dialect::Haskell => escaped(Form::raw(quotes, quotes)),
        _ => escaped(Form::new().quotes(quotes, quotes)),
    };
    let form = if dialect.has_gaps() { form.gaps("\\").replace(r"\^\", "\x1C") } else { form };
    if dialect.interpolates() { form.interpolation("${", "}") } else { form }
}

fn of_quotes(form: &Form, quotes: &Pair) -> Patterns {
    let fence = format!("[{}]", literal(&String::from_iter(&form.fence)));
    let spell = |mark: &str, star: &str| match form.fence.is_empty() {
        true => literal(mark),
        false => mark.split('*').map(literal).collect::<Vec<_>>().join(star),
    };
    // A rule inside a literal cannot refer to its opening, so there any fence will do.
    let inner = |mark: &str| spell(mark, &format!("{fence}*"));
    let opening_fence = format!("({fence}{})", if quotes.close == "*" { "+" } else { "*" });

    let mut escapes: Vec<&Escape> = form.escapes.list.iter().collect();
    escapes.sort_by_key(|escape| std::cmp::Reverse(escape.start.len()));
    let gaps = escapes.iter().filter(|escape| escape.action == Action::Gap);
    let interpolations: Vec<_> = (form.interpolations.iter())
        .map(|pair| (inner(&pair.open), (!pair.close.is_empty()).then(|| inner(&pair.close))))
        .collect();
    let conversion = form.conversion.iter().map(|mark| format!(r"{}\w+", inner(mark)));
    let formats: Vec<_> = conversion.chain(form.spec.as_deref().map(inner)).collect();

    let is_text = form.escapes.unknown == Unknown::Kept;
    // A mark that is text hides no interpolation: in Python, the `{` of `\{` still opens one.
    let still_opens = interpolations.iter().filter(|_| is_text);
    let still_opens: String = still_opens.map(|(open, _)| format!("(?!{open})")).collect();
    let other_escape = form.escapes.mark.as_deref().map(inner);
    Patterns {
        open: prefix(form) + &spell(&quotes.open, &opening_fence),
        close: (quotes.chomping.is_none())
            .then(|| closing(form, quotes, spell(&quotes.close, r"\1"))),
        is_multi_line: quotes.is_multi_line,
        rank: quotes.open.len(),
        escapes: escapes.iter().filter_map(|it| Some(inner(&it.start) + &rest_of(it)?)).collect(),
        gaps: gaps.map(|gap| inner(&gap.start)).collect(),
        interpolations,
        format: (!formats.is_empty()).then(|| formats.join("|")),
        other_escape: other_escape.map(|mark| (format!(r"{mark}{still_opens}(?:.|\n)"), !is_text)),
    }
}

fn prefix(form: &Form) -> String {
    let word = form.has_word_prefix.then(|| r"[\p{L}_]\w*".to_owned());
    match form.listed_prefixes().map(literal).chain(word).collect::<Vec<_>>().join("|") {
        none if none.is_empty() => none,
        prefixes if form.is_any_case => format!("(?i:{prefixes})"),
        prefixes => format!("(?:{prefixes})"),
    }
}

/// Adds to the closing `mark` the rules on where it may stand.
fn closing(form: &Form, quotes: &Pair, mark: String) -> String {
    let first = literal(&quotes.close[..quotes.close.ceil_char_boundary(1)]);
    match form.quotes_before_close {
        _ if !quotes.is_multi_line => mark,
        _ if form.closes_alone_on_line => format!(r"^[ \t]*{mark}$"),
        _ if form.closes_on_own_line => format!(r"^[ \t]*{mark}(?!(?<=\w)\w)"),
        0 => mark,
        extra => format!("{first}{{0,{extra}}}{mark}"),
    }
}

/// What follows the start of an escape. `None` if it is not one run of text on a line.
fn rest_of(escape: &Escape) -> Option<String> {
    let closer = literal(escape.closer());
    match &escape.action {
        Action::Replace(_) | Action::SkipSpace(_) => Some(String::new()),
        Action::SkipLineEnds => Some(r"[ \t]*\n".to_owned()),
        Action::Named(_) => Some(format!(r"[\w -]+{closer}")),
        Action::Number { radix, digits, .. } => {
            let digit: String = (0..*radix).filter_map(|it| char::from_digit(it, *radix)).collect();
            let most = (*digits.end()).min(LONGEST_NUMBER);
            Some(format!("(?i:[{digit}]){{{},{most}}}{closer}", digits.start()))
        }
        Action::Gap | Action::Refuse => None,
    }
}

/// Oniguruma limits the count of a repetition.
const LONGEST_NUMBER: usize = 1000;

/// Matches `text` itself, in a class too.
fn literal(text: &str) -> String {
    let escape = |it: char| match r"\.+*?()|[]{}^$-&".contains(it) {
        true => format!(r"\{it}"),
        false => it.to_string(),
    };
    text.chars().map(escape).collect()
}

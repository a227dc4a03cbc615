use super::Unwritable;
use super::escape::Escaper;
use crate::decode::is_dhall_character;
use crate::{Dialect, Edition, Literal};

/// `text` as a literal that reads back as `text`, with its lines at `margin`.
///
/// [`Dialect::Haskell`], [`Dialect::Quoted`] and [`Dialect::HaskellQuoted`] can hold any text.
/// The others have too few escapes for some. A literal that
/// [ends at a dedent](crate::Form::ends_at_dedent) comes with its last line end, and `margin` must be
/// deeper than its parent.
///
/// ```
/// use shiner_strings::{Dialect, Edition, quote};
///
/// assert_eq!(quote("```", Dialect::Code, Edition::Current, "").unwrap(), "````\n```\n!````");
/// let refusal = quote("the dogs'", Dialect::Dhall, Edition::Current, "").unwrap_err();
/// assert!(refusal.to_string().starts_with("cannot be written in the dhall dialect"));
/// ```
pub fn quote(
    text: &str,
    dialect: Dialect,
    edition: Edition,
    margin: &str,
) -> Result<String, Unwritable> {
    dialect.check_margin(margin, edition)?;
    if let Some(declared) = dialect.declared() {
        let value = vec![text.chars().map(u32::from).collect()];
        return Ok(super::custom::write(declared, &value, &[], Some(margin))?.concat());
    }
    match dialect {
        Dialect::Dhall => dhall(text, edition, margin),
        Dialect::Haskell => haskell(text, edition, margin),
        Dialect::Code => code(text, margin),
        _ => {
            let mut escaper = Escaper::new(dialect);
            text.chars().try_for_each(|character| escaper.push(character.into()))?;
            Ok(escaper.take() + "\"")
        }
    }
}

fn dhall(text: &str, edition: Edition, margin: &str) -> Result<String, Unwritable> {
    let dialect = Dialect::Dhall;
    let needs_escape =
        |c: char| (c < ' ' && c != '\t' && c != '\n') || !is_dhall_character(c.into());
    dialect.unless(
        text.contains(needs_escape),
        "it has no escapes for control characters or non-characters",
    )?;
    let has_odd_quote =
        |before: &str| (before.len() - before.trim_end_matches('\'').len()) % 2 == 1;
    dialect.unless(text.split("${").any(has_odd_quote), "a `'` would join the quotes after it")?;

    let escaped = text.replace("''", "'''").replace("${", "''${");
    let mut literal = String::from("''");
    let mut lines = escaped.split('\n').peekable();
    while let Some(line) = lines.next() {
        let is_skipped = line.is_empty() && lines.peek().is_some() && edition == Edition::Current;
        literal.extend(["\n", if is_skipped { "" } else { margin }, line]);
    }
    literal.push_str("''");
    let is_stripped = Literal::read(&literal, dialect, edition).text() != text;
    dialect.unless(is_stripped, "white space that begins every line would be stripped")?;
    Ok(literal)
}

fn haskell(text: &str, edition: Edition, margin: &str) -> Result<String, Unwritable> {
    let mut escaper = Escaper::new(Dialect::Haskell);
    let mut has_margin = text.split('\n').any(|line| !line.is_empty() && !line.starts_with(' '));
    let mut last_line = "";
    for line in text.split('\n') {
        escaper.out.push('\n');
        if !line.is_empty() {
            escaper.out.push_str(margin);
            // `\&` is text of no length: it ends an indent, and makes a line of spaces count.
            if !std::mem::replace(&mut has_margin, true) || line.bytes().all(|byte| byte == b' ') {
                escaper.out.push_str("\\&");
            }
        }
        for (at, character) in line.char_indices() {
            let is_lone_quote = character == '"' && !line[at + 1..].starts_with('"');
            match is_lone_quote && at + 1 < line.len() {
                true => escaper.out.push('"'),
                false => escaper.push(character.into())?,
            }
        }
        last_line = line;
    }
    if edition == Edition::Current {
        escaper.out.extend(["\n", margin]);
    } else if last_line.is_empty() {
        escaper.out.push_str(margin);
    }
    Ok(escaper.take() + "\"\"\"")
}

fn code(text: &str, margin: &str) -> Result<String, Unwritable> {
    Dialect::Code.unless(text.contains('\r'), "a carriage return would read as a line end")?;
    let longest_run = text.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest_run + 1));
    let mut literal = format!("{fence}\n");
    for line in text.split_terminator('\n') {
        literal.extend([if line.is_empty() { "" } else { margin }, line, "\n"]);
    }
    let bang = if text.is_empty() || text.ends_with('\n') { "" } else { "!" };
    literal.extend([margin, bang, &fence]);
    Ok(literal)
}

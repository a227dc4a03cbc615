//! `shiner explain`. The text is `codes.md`, whose examples the tests run.

use shiner::diagnostics::quoted;

use crate::args::Format;

const CODES: &str = include_str!("codes.md");

/// Each code, its title and its explanation.
fn entries() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    CODES.split("\n## ").skip(1).filter_map(|section| {
        let (heading, text) = section.split_once('\n')?;
        let (code, title) = heading.split_once(": ")?;
        Some((code, title.trim(), text.trim()))
    })
}

/// The explanation of `wanted`, or the list of all codes.
pub fn explain(wanted: Option<&str>, format: Format) -> Result<String, String> {
    let is_wanted = |code: &str| wanted.is_none_or(|wanted| code.eq_ignore_ascii_case(wanted));
    let show = |(code, title, text): (&str, &str, &str)| match (format, wanted) {
        (Format::Json, _) => {
            format!("{}\n", serde_json::json!({"code": code, "title": title, "text": text}))
        }
        (Format::Human, Some(_)) => format!("{code}: {title}\n\n{text}\n"),
        _ => format!("{code}: {title}\n"),
    };
    let shown: String = entries().filter(|entry| is_wanted(entry.0)).map(show).collect();
    match wanted.filter(|_| shown.is_empty()) {
        Some(unknown) => Err(format!(
            "{} is not a diagnostic code; `shiner explain` lists them",
            quoted(unknown)
        )),
        None => Ok(shown),
    }
}

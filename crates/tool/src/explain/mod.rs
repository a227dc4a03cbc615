//! `explain`. The kit's text is `codes.md`, whose examples the `shiner` program's tests run.

use shiner_diagnostics::quoted;

use crate::output::Format;
use crate::view::AnyDescription;

const KIT_CODES: &str = include_str!("codes.md");
const NAME_CODES: &str = include_str!("names.md");
/// The codes that an author may not take. Never add one: a program may have had a newer code before
/// the kit did, so there the author's explanation wins.
const RESERVED: &str = "\
    E0001 E0002 E0003 E0004 W0005 W0006 E0101 E0102 E0201 E0202 E0203 E0204 E0205 E0206 E0207 E0208 \
    E0209 W0210 W0211 E0301 W0302 E0303 E0304 E0305 E0306 W0307 W0308 E0401 E0402 E0601 E0901";
const EXAMPLE: &str = "For example:\n\n`";

#[derive(PartialEq)]
pub struct Entry {
    pub code: &'static str,
    title: &'static str,
    text: &'static str,
}

pub fn entries_of(markdown: &'static str) -> impl Iterator<Item = Entry> {
    let first = markdown.trim_start().strip_prefix("## ");
    let sections = first.unwrap_or(markdown).split("\n## ").skip(usize::from(first.is_none()));
    sections.filter_map(|section| {
        let (heading, text) = section.split_once('\n').unwrap_or((section, ""));
        let (code, title) = heading.split_once(": ")?;
        Some(Entry { code, title: title.trim(), text: text.trim() })
    })
}

/// The kit's codes by number, and then the others by name. Languages may share an entry.
pub fn entries(languages: &[AnyDescription]) -> Vec<Entry> {
    let custom = languages.iter().flat_map(|language| &language.metadata.codes).copied();
    let mut entries: Vec<_> = custom.flat_map(entries_of).collect();
    let name_codes = languages.iter().any(AnyDescription::has_names).then_some(NAME_CODES);
    let kits = [KIT_CODES].into_iter().chain(name_codes).flat_map(entries_of);
    let is_kept = |entry: &Entry| {
        RESERVED.contains(entry.code) || entries.iter().all(|it| it.code != entry.code)
    };
    entries.extend(Vec::from_iter(kits.filter(is_kept)));
    entries.sort_by_key(|entry| {
        let number = entry.code.strip_prefix(['E', 'W']);
        (number.is_none(), number, entry.code)
    });
    entries.dedup();
    entries
}

/// The explanation of `wanted`, or the list of all codes.
pub fn explain(
    program: &str,
    languages: &[AnyDescription],
    wanted: Option<&str>,
    format: Format,
) -> Result<String, String> {
    let is_wanted = |code: &str| wanted.is_none_or(|wanted| code.eq_ignore_ascii_case(wanted));
    let show = |Entry { code, title, text }| {
        let text = adapted(text, program, languages);
        match (format, wanted) {
            (Format::Json, _) => {
                format!("{}\n", serde_json::json!({"code": code, "title": title, "text": text}))
            }
            (Format::Human, Some(_)) => format!("{code}: {title}\n\n{text}\n"),
            _ => format!("{code}: {title}\n"),
        }
    };
    let entries = entries(languages).into_iter().filter(|entry| is_wanted(entry.code));
    let shown: String = entries.map(show).collect();
    match wanted.filter(|_| shown.is_empty()) {
        Some(unknown) => Err(format!(
            "{} is not a diagnostic code; `{program} explain` lists them",
            quoted(unknown)
        )),
        None => Ok(shown),
    }
}

/// `text` with the program's name in its commands, and a word on an example that it cannot read.
fn adapted(text: &str, program: &str, languages: &[AnyDescription]) -> String {
    let text = text.replace("`shiner ", &format!("`{program} "));
    let fence = text.split_once(EXAMPLE).and_then(|(_, rest)| rest.lines().next());
    match fence.map(|fence| fence.trim_start_matches('`')) {
        Some(name) if !name.is_empty() && languages.iter().all(|it| it.name() != name) => {
            text.replacen(EXAMPLE, "For example, in another language:\n\n`", 1)
        }
        _ => text,
    }
}

//! The user's settings in the editor.

use serde_json::{Map, Value};
use shiner_format::IndentUnit;
use shiner_tool::view::parse_indent;

const KEYS: [&str; 4] = ["inlayHints", "width", "indent", "names"];

/// A field is `None` if the user has not set it.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Preferences {
    pub shows_hints: Option<bool>,
    pub width: Option<usize>,
    pub indent: Option<IndentUnit>,
    pub checks_names: Option<bool>,
}

impl Preferences {
    /// Reads the section of `all` that is named `program`, or else the top-level keys. At the top
    /// level, an object or an array is skipped: it is another tool's section with the same name.
    pub fn find(all: &Value, program: &str, warn: impl FnMut(String)) -> Option<Self> {
        if let Some(section) = all.get(program) {
            return Some(Self::read(section, warn));
        }
        let given = KEYS.into_iter().filter_map(|key| Some((key, all.get(key)?)));
        let scalars = given.filter(|(_, it)| !it.is_object() && !it.is_array());
        let section = Map::from_iter(scalars.map(|(key, value)| (key.to_owned(), value.clone())));
        (!section.is_empty()).then(|| Self::read(&section.into(), warn))
    }

    /// Skips an invalid value, and reports it to `warn`.
    fn read(section: &Value, mut warn: impl FnMut(String)) -> Self {
        let [hints, width, indent, names] = KEYS.map(|key| &section[key]);
        let preferences = Preferences {
            shows_hints: hints.as_bool(),
            width: width.as_u64().and_then(|it| it.try_into().ok()).filter(|&it| it > 0),
            indent: parse_indent(indent.as_str().unwrap_or(&indent.to_string())).ok(),
            checks_names: names.as_bool(),
        };
        let outcomes = [
            (preferences.shows_hints.is_some(), "true or false"),
            (preferences.width.is_some(), "a number of columns above 0"),
            (preferences.indent.is_some(), "a number of spaces, or \"tab\""),
            (preferences.checks_names.is_some(), "true or false"),
        ];
        for (key, (is_read, wanted)) in KEYS.into_iter().zip(outcomes) {
            if !is_read && !section[key].is_null() {
                warn(format!("the setting `{key}` is {}, but must be {wanted}", section[key]));
            }
        }
        preferences
    }

    pub fn or(self, other: Self) -> Self {
        Preferences {
            shows_hints: self.shows_hints.or(other.shows_hints),
            width: self.width.or(other.width),
            indent: self.indent.or(other.indent),
            checks_names: self.checks_names.or(other.checks_names),
        }
    }
}

//! The user's settings in the editor.

use serde_json::{Map, Value};
use shiner_format::IndentUnit;
use shiner_tool::view::parse_indent;

const KEYS: [&str; 3] = ["inlayHints", "width", "indent"];

/// `None` is what has not been set.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Preferences {
    pub shows_hints: Option<bool>,
    pub width: Option<usize>,
    pub indent: Option<IndentUnit>,
}

impl Preferences {
    /// The settings in `all`, under the program's name or not, if it has any for this program.
    /// Outside that name, an object or a list is another tool's section that shares a key with ours.
    pub fn find(all: &Value, program: &str, complain: impl FnMut(String)) -> Option<Self> {
        if let Some(own) = all.get(program) {
            return Some(Self::read(own, complain));
        }
        let given = KEYS.into_iter().filter_map(|key| Some((key, all.get(key)?)));
        let scalars = given.filter(|(_, it)| !it.is_object() && !it.is_array());
        let own = Map::from_iter(scalars.map(|(key, value)| (key.to_owned(), value.clone())));
        (!own.is_empty()).then(|| Self::read(&own.into(), complain))
    }

    /// A wrong value is left out, with a complaint.
    fn read(own: &Value, mut complain: impl FnMut(String)) -> Self {
        let [hints, width, indent] = KEYS.map(|key| &own[key]);
        let preferences = Preferences {
            shows_hints: hints.as_bool(),
            width: width.as_u64().and_then(|it| it.try_into().ok()).filter(|&it| it > 0),
            indent: parse_indent(indent.as_str().unwrap_or(&indent.to_string())).ok(),
        };
        let outcomes = [
            (preferences.shows_hints.is_some(), "true or false"),
            (preferences.width.is_some(), "a number of columns above 0"),
            (preferences.indent.is_some(), "a number of spaces, or \"tab\""),
        ];
        for (key, (is_read, wanted)) in KEYS.into_iter().zip(outcomes) {
            if !is_read && !own[key].is_null() {
                complain(format!("the setting `{key}` is {}, but must be {wanted}", own[key]));
            }
        }
        preferences
    }

    pub fn or(self, other: Self) -> Self {
        Preferences {
            shows_hints: self.shows_hints.or(other.shows_hints),
            width: self.width.or(other.width),
            indent: self.indent.or(other.indent),
        }
    }
}

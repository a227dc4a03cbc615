//! The flags that an author adds.

type Judge = fn(&str) -> Option<String>;

/// A flag of your own. [`Settings`](crate::Settings) says what it was given.
///
/// ```
/// use shiner_tool::Flag;
///
/// let strict = Flag::new("--strict", "Refuse names that are not used");
/// let include = Flag::new("-I", "Look for imports here").value("FOLDER").repeated();
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Flag {
    pub(crate) name: &'static str,
    pub(crate) help: &'static str,
    pub(crate) value_name: Option<&'static str>,
    pub(crate) choices: &'static [&'static str],
    pub(crate) is_repeated: bool,
    pub(crate) refusal: Option<Judge>,
    pub(crate) warning: Option<Judge>,
}

impl Flag {
    /// A flag that is on or off. Its `name` is as the user types it: `--strict` or `-s`.
    pub fn new(name: &'static str, help: &'static str) -> Self {
        let (value_name, refusal, warning) = (None, None, None);
        Flag { name, help, value_name, choices: &[], is_repeated: false, refusal, warning }
    }

    /// It takes a value, which the help calls `name`.
    pub fn value(self, name: &'static str) -> Self {
        Flag { value_name: Some(name), ..self }
    }

    /// It takes a value, which is one of these.
    pub fn choices(self, choices: &'static [&'static str]) -> Self {
        Flag { choices, value_name: self.value_name.or(Some("VALUE")), ..self }
    }

    /// It may be given many times.
    pub fn repeated(self) -> Self {
        Flag { is_repeated: true, ..self }
    }

    /// A value for which `why` has a message is a wrong call.
    pub fn refuse(self, why: fn(&str) -> Option<String>) -> Self {
        Flag { refusal: Some(why), ..self }
    }

    /// A value for which `why` has a message gets that warning, and is then used.
    pub fn warn(self, why: fn(&str) -> Option<String>) -> Self {
        Flag { warning: Some(why), ..self }
    }

    pub(crate) fn long(&self) -> Option<&'static str> {
        self.name.strip_prefix("--")
    }

    pub(crate) fn short(&self) -> Option<char> {
        self.name.strip_prefix('-')?.parse().ok()
    }

    /// Functions cannot be compared, so this goes by what the user sees.
    pub(crate) fn is_same_as(&self, other: &Flag) -> bool {
        let seen = |it: &Flag| (it.name, it.help, it.value_name, it.choices, it.is_repeated);
        seen(self) == seen(other)
    }
}

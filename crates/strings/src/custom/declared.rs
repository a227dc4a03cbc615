use std::collections::HashMap;
use std::fmt;
use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use super::{Form, validation};
use crate::dialect::{CUSTOM, Dialect};

/// The limit on forms. The one variant left over is shared by all forms beyond it.
const MOST: usize = CUSTOM.len() - 1;

static NUMBERED: [OnceLock<Declared>; CUSTOM.len()] = [const { OnceLock::new() }; CUSTOM.len()];

/// A [`Form`] that has been validated and given a [`Dialect`].
#[derive(Clone, Copy)]
pub(crate) struct Declared(&'static Rules);

struct Rules {
    dialect: Dialect,
    form: Form,
    mistakes: Vec<String>,
    /// Whether a mark can begin with each byte.
    stops: [bool; 256],
    /// The same for the declared escapes alone.
    escapes: [bool; 256],
}

impl Declared {
    /// Interns `form`: equal forms share one copy that is never freed, so that a dialect can be `Copy`.
    pub(crate) fn new(form: Form) -> Self {
        static ALL: LazyLock<Mutex<HashMap<&Form, Declared>>> = LazyLock::new(Mutex::default);
        let mut all = ALL.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = all.get(&form) {
            return known;
        }
        if all.len() == MOST {
            let mistake = format!(
                "the program has declared over {MOST} different forms; declare each once, and use `fence` for quotes that vary"
            );
            return Declared::keep(MOST, Form::plain("\""), vec![mistake]);
        }
        let mistakes = validation::validate(&form);
        let new = Declared::keep(all.len(), form, mistakes);
        all.insert(new.form(), new);
        new
    }

    fn keep(number: usize, form: Form, mistakes: Vec<String>) -> Self {
        *NUMBERED[number].get_or_init(|| {
            let escapes = first_bytes(&form, form.escapes.list.iter().map(|it| it.start.as_str()));
            let rules =
                Rules { dialect: CUSTOM[number], mistakes, stops: stops(&form), escapes, form };
            Declared(Box::leak(Box::new(rules)))
        })
    }

    #[inline]
    pub(crate) fn numbered(number: usize) -> Option<Self> {
        NUMBERED.get(number)?.get().copied()
    }

    pub(crate) fn dialect(self) -> Dialect {
        self.0.dialect
    }

    pub(crate) fn form(self) -> &'static Form {
        &self.0.form
    }

    pub(crate) fn name(self) -> &'static str {
        self.form().name.as_deref().unwrap_or("own")
    }

    pub(crate) fn mistakes(self) -> &'static [String] {
        &self.0.mistakes
    }

    #[inline]
    pub(crate) fn may_begin_mark(self, byte: u8) -> bool {
        self.0.stops[usize::from(byte)]
    }

    #[inline]
    pub(crate) fn may_begin_escape(self, byte: u8) -> bool {
        self.0.escapes[usize::from(byte)]
    }
}

fn stops(form: &Form) -> [bool; 256] {
    let closers = form.quotes.iter().chain(&form.interpolations).map(|pair| pair.close.as_str());
    let mut stops = first_bytes(form, form.marks_in_text().chain(closers).chain(["\n"]));
    if form.escapes.is_ascii_only {
        stops[0xC0..].fill(true);
    }
    stops
}

/// Whether one of `marks` can begin with each byte.
fn first_bytes<'a>(form: &Form, marks: impl Iterator<Item = &'a str>) -> [bool; 256] {
    let mut found = [false; 256];
    let firsts = marks.flat_map(|mark| [mark, mark.trim_start_matches('*')]);
    for first in firsts.filter_map(|mark| mark.chars().next()).chain(form.fence.iter().copied()) {
        found[usize::from(first.encode_utf8(&mut [0; 4]).as_bytes()[0])] = true;
    }
    // In a mark, it stands for any line end.
    found[usize::from(b'\r')] |= found[usize::from(b'\n')];
    found
}

impl fmt::Debug for Declared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(f)
    }
}

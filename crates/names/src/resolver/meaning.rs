//! What a mention can turn out to mean.

use crate::{Binding, FileId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    Bound(Binding),
    /// A variable that a wildcard binds, which is named after this member.
    ByWildcard(Binding),
    /// The module or path of an import.
    File(FileId),
    /// All of these are visible.
    Ambiguous(Vec<Binding>),
    /// Perhaps one of these, and perhaps something that cannot be known.
    Uncertain(Vec<Binding>),
    /// Perhaps any public binding of its name, as a member of an unknown value is.
    Any,
    /// Certainly nothing.
    Undefined,
}

impl Meaning {
    /// Something from outside the project, or nothing.
    pub const EXTERNAL: Meaning = Meaning::Uncertain(Vec::new());

    /// The meaning of a name for which `bindings` are the nearest.
    pub fn of(mut bindings: Vec<Binding>) -> Meaning {
        match bindings.len() {
            0 => Meaning::Undefined,
            1 => Meaning::Bound(bindings.remove(0)),
            _ => Meaning::Ambiguous(bindings),
        }
    }

    pub fn binding(&self) -> Option<&Binding> {
        match self {
            Meaning::Bound(binding) | Meaning::ByWildcard(binding) => Some(binding),
            _ => None,
        }
    }

    /// The bindings that it names, or is known to name perhaps.
    pub fn candidates(&self) -> &[Binding] {
        match self {
            Meaning::Bound(binding) | Meaning::ByWildcard(binding) => std::slice::from_ref(binding),
            Meaning::Ambiguous(bindings) | Meaning::Uncertain(bindings) => bindings,
            Meaning::File(_) | Meaning::Any | Meaning::Undefined => &[],
        }
    }

    /// The same, if something nearer that cannot be known may hide it.
    pub fn doubted(self) -> Meaning {
        match self {
            Meaning::Any => Meaning::Any,
            other => Meaning::Uncertain(other.candidates().to_vec()),
        }
    }
}

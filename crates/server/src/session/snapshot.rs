//! One version of a text, parsed once for its diagnostics and for every request about it.

use std::rc::Rc;

use self_cell::self_cell;
use shiner_diagnostics::Diagnostic;
use shiner_tool::view::{Analysis, Reader, guard};

use crate::text::Text;

/// `Err` if the language panicked.
type Outcome<'s> = Result<Box<dyn Analysis<'s> + 's>, Diagnostic>;

self_cell! {
    /// An analysis with the text that it borrows.
    struct OwnedAnalysis {
        owner: Rc<Text>,
        #[not_covariant]
        dependent: Outcome,
    }
}

pub(super) struct Snapshot {
    analysis: OwnedAnalysis,
    pub diagnostics: Vec<Diagnostic>,
}

impl Snapshot {
    /// Parses and checks `text`. No tree is built unless the language's checks need one.
    pub fn new(text: Rc<Text>, reader: Result<&dyn Reader, Diagnostic>) -> Self {
        let mut diagnostics = Vec::new();
        let analysis = OwnedAnalysis::new(text, |text| {
            let checked = reader.clone().and_then(|it| guard(|| it.analyze(text.as_str())));
            diagnostics = match &checked {
                Ok(analysis) => analysis.diagnostics().to_vec(),
                Err(panic) => vec![panic.clone()],
            };
            // If a check panics, parse without the checks so that other features still work.
            checked.or_else(|_| reader.and_then(|it| guard(|| it.parse(text.as_str()))))
        });
        Snapshot { analysis, diagnostics }
    }

    pub fn with<T>(&self, work: impl FnOnce(&dyn Analysis<'_>) -> T) -> Result<T, Diagnostic> {
        self.analysis
            .with_dependent(|_, outcome| outcome.as_deref().map(work).map_err(Clone::clone))
    }

    /// Whether the two have the same tokens and diagnostics.
    pub fn same_result(&self, other: &Snapshot) -> bool {
        let tokens = |snapshot: &Snapshot| {
            snapshot.with(|it| Vec::from_iter(it.tokens().map(|token| (token.kind, token.range))))
        };
        self.diagnostics == other.diagnostics && tokens(self) == tokens(other)
    }
}

#[cfg(test)]
mod tests {
    use shiner_languages::{dhall::Dhall, haskell::Haskell, silt::Silt};
    use shiner_tool::view::AnyDescription;
    use shiner_tool::{Description, Settings};

    use super::*;
    use crate::text::Encoding;

    #[test]
    fn diagnostics_and_hints_build_no_tree() {
        let languages: [(AnyDescription, _); 3] = [
            (Description::new(Silt::new(), "a", &[]).into(), "module A where\nx = 1"),
            (Description::new(Haskell::new(), "a", &[]).into(), "x = do\n  y"),
            (Description::new(Dhall::new(), "a", &[]).into(), "let x = 1 in x"),
        ];
        for (language, valid) in languages {
            for text in [valid.to_owned(), format!("{valid} (")] {
                let reader = language.open("-".as_ref(), &Settings::default());
                let snapshot = Snapshot::new(Text::new(text, Encoding::Utf8).into(), Ok(&*reader));
                // The debug output includes the tree once it has been built.
                let shown = || snapshot.with(|it| format!("{it:?}")).unwrap();
                snapshot.with(|it| crate::features::hints(it, 0..usize::MAX)).unwrap();
                let before = shown();
                snapshot.with(|it| it.root()).unwrap();
                assert_ne!(before, shown(), "the tree was there already");
            }
        }
    }
}

//! The formatter places a line that a rule continues alike in every discipline.

use shiner::format::{Options, Spacing, Style, format};
use shiner::layout::DeeperLines;
use shiner::prelude::*;

kinds! {
    enum T {
        #[regex(r"\s+")] Space,
        #[regex("[a-z]+")] Word,
        #[token("else")] Else,
    }
}

struct Toy(Layout<T>);

impl Language for Toy {
    type Kind = T;

    fn lexicon(&self) -> Lexicon<T> {
        Lexicon::new().whitespace([T::Space])
    }

    fn layout(&self) -> Layout<T> {
        self.0.clone().rule(Rule::ContinuesAbove, [T::Else])
    }
}

impl Style for Toy {
    fn spacing(&self, _: &SyntaxToken<T>, _: &SyntaxToken<T>) -> Spacing {
        Spacing::Space
    }
}

#[test]
fn else_goes_under_its_if() {
    let keyword = Layout::keyword(KeywordRules::new([]).top_level_block());
    let source = "f\n    if a\n         b\n     else\n        c\n    d\n";
    for layout in [
        keyword.deeper_lines(DeeperLines::OpenBlock),
        Layout::offside(),
        Layout::component(ComponentRules::new()),
    ] {
        let formatted = format(&Toy(layout), source, &Options::new());
        assert_eq!(formatted.text(), Some("f\n  if a\n    b\n  else\n    c\n  d\n"));
    }
}

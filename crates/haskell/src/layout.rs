//! The part of Haskell's layout that can be declared. The grammar adds the parse-error rule.

use shiner_layout::{Braces, KeywordRules, Layout};

use super::HaskellKind::{self, *};
use super::lexer::BRACKETS;

pub(super) fn rules(has_module_header: bool) -> Layout<HaskellKind> {
    let rules = KeywordRules::new([LetKw, WhereKw, DoKw, OfKw, RecKw, LeftDeclarationQuote])
        .braces(LeftBrace, Braces::Free)
        .indented_closers();
    let layout = Layout::keyword(if has_module_header { rules } else { rules.top_level_block() })
        .separator(Semicolon)
        // GHC does not notice a line end inside a comment.
        .line_joiners([BlockComment, IgnoredPragma])
        .tab_stop(8);
    BRACKETS
        .into_iter()
        .fold(layout, |layout, (open, close, spelling)| layout.pair(open, close, spelling))
}

//! The extensions that change how a module is read. Those that steal no syntax are always on.

use shiner_strings::{Dialect, Edition, Literal};

use super::extension_names::{EDITIONS, GLASGOW, implied_by, switch};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Extensions {
    pub arrows: bool,
    pub block_arguments: bool,
    pub cpp: bool,
    pub data_kinds: bool,
    pub duplicate_fields: bool,
    /// Whether the module or its project has named a language edition.
    pub has_edition: bool,
    pub implicit_params: bool,
    /// `None` unless `LambdaCase` is named. Without it, `\cases` is a lambda that binds `cases`.
    pub lambda_case: Option<bool>,
    pub lexical_negation: bool,
    linear_types: Option<bool>,
    pub magic_hash: bool,
    pub multiline_strings: bool,
    pub negative_literals: bool,
    pub no_field_selectors: bool,
    pub no_implicit_prelude: bool,
    pub no_star_is_type: bool,
    pub or_patterns: bool,
    pub overloaded_labels: bool,
    pub pattern_synonyms: bool,
    pub quasi_quotes: bool,
    pub rebindable_syntax: bool,
    pub record_dot: bool,
    pub recursive_do: bool,
    pub required_type_arguments: bool,
    pub template_quotes: bool,
    pub transform_list_comp: bool,
    pub unboxed_sums: bool,
    pub unboxed_tuples: bool,
    pub unicode_syntax: Option<bool>,
    is_haskell_98: bool,
    /// Once set by name, these no longer follow the language edition.
    foreign_functions: Option<bool>,
    nondecreasing_indentation: Option<bool>,
    n_plus_k: Option<bool>,
}

impl Extensions {
    pub fn set(&mut self, name: &str) {
        let (name, on) = switch(name);
        if on {
            implied_by(name).iter().for_each(|implied| self.set(implied));
        }
        match name {
            "Arrows" => self.arrows = on,
            "BlockArguments" => self.block_arguments = on,
            "CPP" => self.cpp = on,
            "DataKinds" => self.data_kinds = on,
            "DuplicateRecordFields" => self.duplicate_fields = on,
            "FieldSelectors" => self.no_field_selectors = !on,
            "ImplicitPrelude" => self.no_implicit_prelude = !on,
            "RebindableSyntax" => {
                self.rebindable_syntax = on;
                self.no_implicit_prelude |= on;
            }
            "ForeignFunctionInterface" => self.foreign_functions = Some(on),
            "ImplicitParams" => self.implicit_params = on,
            "LambdaCase" => self.lambda_case = Some(on),
            "LexicalNegation" => self.lexical_negation = on,
            "LinearTypes" => self.linear_types = Some(on),
            "MagicHash" => self.magic_hash = on,
            "MultilineStrings" => self.multiline_strings = on,
            "NondecreasingIndentation" => self.nondecreasing_indentation = Some(on),
            "NegativeLiterals" => self.negative_literals = on,
            "NPlusKPatterns" => self.n_plus_k = Some(on),
            "OrPatterns" => self.or_patterns = on,
            "OverloadedRecordDot" => self.record_dot = on,
            "PatternSynonyms" => self.pattern_synonyms = on,
            "OverloadedLabels" => self.overloaded_labels = on,
            "QuasiQuotes" => self.quasi_quotes = on,
            "RecursiveDo" | "DoRec" => self.recursive_do = on,
            "RequiredTypeArguments" => self.required_type_arguments = on,
            "StarIsType" => self.no_star_is_type = !on,
            "TransformListComp" => self.transform_list_comp = on,
            "TemplateHaskellQuotes" => self.template_quotes = on,
            "UnicodeSyntax" => self.unicode_syntax = Some(on),
            "UnboxedSums" => self.unboxed_sums = on,
            "UnboxedTuples" => self.unboxed_tuples = on,
            _ if on && EDITIONS.contains(&name) => {
                (self.has_edition, self.is_haskell_98) = (true, name == "Haskell98");
                self.lambda_case = self.lambda_case.or((name == "GHC2024").then_some(true));
                self.data_kinds |= name == "GHC2024";
            }
            _ => {}
        }
    }

    /// Acts on one of GHC's options, such as `-XArrows` or `-cpp`. Most have no effect.
    pub fn set_option(&mut self, option: &str) {
        names_in_option(option).iter().for_each(|name| self.set(name));
    }

    /// Whether [`set`](Self::set) would make a difference.
    pub fn would_change(&self, name: &str) -> bool {
        let mut changed = *self;
        changed.set(name);
        changed != *self
    }

    /// Whether `foreign` is a keyword.
    pub fn foreign_functions(&self) -> bool {
        self.foreign_functions.unwrap_or(!self.is_haskell_98)
    }

    /// Whether `%m` is a multiplicity. That is assumed unless the extension is named as off.
    pub fn linear_types(&self) -> bool {
        self.linear_types != Some(false)
    }

    /// Whether `→`, `∷` and their like are reserved. That is assumed unless the extension is named as off.
    pub fn reserves_unicode(&self) -> bool {
        self.unicode_syntax != Some(false)
    }

    pub fn nondecreasing_indentation(&self) -> bool {
        self.nondecreasing_indentation.unwrap_or(self.is_haskell_98)
    }

    pub fn n_plus_k(&self) -> bool {
        self.n_plus_k.unwrap_or(self.is_haskell_98)
    }

    pub fn unboxed_brackets(&self) -> bool {
        self.unboxed_sums || self.unboxed_tuples
    }
}

/// The `-X` names that one of GHC's options stands for.
pub(super) fn names_in_option(option: &str) -> Vec<String> {
    let glasgow = |prefix| GLASGOW.split(' ').map(|name| format!("{prefix}{name}")).collect();
    let name = match option {
        "-fglasgow-exts" => return glasgow(""),
        "-fno-glasgow-exts" => return glasgow("No"),
        "-cpp" => Some("CPP"),
        "-fffi" | "-ffi" => Some("ForeignFunctionInterface"),
        "-farrows" => Some("Arrows"),
        "-fno-arrows" => Some("NoArrows"),
        "-fimplicit-params" => Some("ImplicitParams"),
        "-fno-implicit-params" => Some("NoImplicitParams"),
        "-fth" => Some("TemplateHaskell"),
        "-fno-th" => Some("NoTemplateHaskell"),
        _ => option.strip_prefix("-X"),
    };
    name.map(str::to_owned).into_iter().collect()
}

/// Splits options as GHC does. They are words and Haskell strings with white space between, or a
/// Haskell list of strings. Of a text that GHC refuses, it gives the options before the fault.
pub(super) fn ghc_words(text: &str) -> Vec<String> {
    let list = text.trim_start().strip_prefix('[');
    let is_gap = |it: char| it.is_whitespace() || (list.is_some() && it == ',');
    let (mut rest, mut words) = (list.unwrap_or(text), Vec::new());
    loop {
        rest = rest.trim_start_matches(is_gap);
        let (bare, after) =
            rest.split_at(rest.find(|it| is_gap(it) || it == '"').unwrap_or(rest.len()));
        if rest.is_empty() || (list.is_some() && !bare.is_empty()) {
            return words;
        }
        if !after.starts_with('"') {
            words.push(bare.to_owned());
            rest = after;
            continue;
        }
        let string = Literal::read(after, Dialect::HaskellQuoted, Edition::Current);
        if !string.is_valid() {
            return words;
        }
        let (written, after) = after.split_at(string.range().end);
        // In mid-word, as in `-DNAME="a b"`, the quotes are part of the option.
        words.push(if bare.is_empty() {
            string.text().to_owned()
        } else {
            [bare, written].concat()
        });
        rest = after;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn options_are_split_as_ghc_splits_them() {
        assert_eq!(ghc_words(" -Wall\n\t\"-X\\65rrows\" a,b "), ["-Wall", "-XArrows", "a,b"]);
        assert_eq!(ghc_words(r#"-DA="b -XCPP" "" -w"#), [r#"-DA="b -XCPP""#, "", "-w"]);
        assert_eq!(ghc_words(r#" ["-cpp" , "a b"] "#), ["-cpp", "a b"]);
        assert_eq!(ghc_words(r#"-w "-cpp"#), ["-w"]);
    }

    #[test]
    fn an_option_sets_what_it_stands_for_and_what_that_implies() {
        let mut extensions = Extensions::default();
        for option in ["-fglasgow-exts", "-XNoUnboxedTuples", "-fth", "-XNoTemplateHaskell"] {
            extensions.set_option(option);
        }
        assert!(extensions.recursive_do && extensions.unboxed_sums && extensions.template_quotes);
        assert!(!extensions.unboxed_tuples && !extensions.cpp);
    }
}

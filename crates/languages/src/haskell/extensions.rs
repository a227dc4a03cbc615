//! The extensions that change tokens or layout. Those that steal no syntax are always on.

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Extensions {
    pub arrows: bool,
    pub cpp: bool,
    pub implicit_params: bool,
    pub magic_hash: bool,
    pub multiline_strings: bool,
    pub no_lambda_case: bool,
    pub overloaded_labels: bool,
    pub quasi_quotes: bool,
    pub recursive_do: bool,
    pub template_quotes: bool,
    pub unboxed_sums: bool,
    pub unboxed_tuples: bool,
    is_haskell_98: bool,
    /// Once set by name, it no longer follows the language edition.
    nondecreasing_indentation: Option<bool>,
}

impl Extensions {
    pub fn set(&mut self, name: &str) {
        let (name, on) = match name.strip_prefix("No") {
            Some(rest) if rest.starts_with(char::is_uppercase) => (rest, false),
            _ => (name, true),
        };
        match name {
            "Arrows" => self.arrows = on,
            "CPP" => self.cpp = on,
            "ImplicitParams" => self.implicit_params = on,
            "LambdaCase" => self.no_lambda_case = !on,
            "MagicHash" => self.magic_hash = on,
            "MultilineStrings" => self.multiline_strings = on,
            "NondecreasingIndentation" => self.nondecreasing_indentation = Some(on),
            "OverloadedLabels" => self.overloaded_labels = on,
            "QuasiQuotes" => self.quasi_quotes = on,
            "RecursiveDo" | "DoRec" => self.recursive_do = on,
            "TemplateHaskell" => self.template_quotes |= on,
            "TemplateHaskellQuotes" => self.template_quotes = on,
            "UnboxedSums" => self.unboxed_sums = on,
            "UnboxedTuples" => self.unboxed_tuples = on,
            "Haskell98" | "Haskell2010" | "GHC2021" | "GHC2024" => {
                self.is_haskell_98 = name == "Haskell98"
            }
            _ => {}
        }
    }

    pub fn nondecreasing_indentation(&self) -> bool {
        self.nondecreasing_indentation.unwrap_or(self.is_haskell_98)
    }

    pub fn unboxed_brackets(&self) -> bool {
        self.unboxed_sums || self.unboxed_tuples
    }
}

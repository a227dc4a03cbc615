//! Checks that a language keeps the kit's invariants, on sample texts and on what they look like
//! while someone types them.
//!
//! ```
//! use shiner::invariants::Invariants;
//! use shiner::prelude::*;
//!
//! kinds! {
//!     enum Token { #[regex(r"\s+")] Space, #[regex(r"\w+")] Word }
//! }
//!
//! struct List;
//!
//! impl Language for List {
//!     type Kind = Token;
//!
//!     fn lexicon(&self) -> Lexicon<Token> {
//!         Lexicon::new().whitespace([Token::Space])
//!     }
//!
//!     fn layout(&self) -> Layout<Token> {
//!         Layout::offside()
//!     }
//! }
//!
//! Invariants::new(List).check(["fruit\n  pear\n"]).unwrap();
//! ```

mod finding;
mod inputs;
#[doc(hidden)]
pub mod laws;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::time::Duration;

use shiner_format::{Options, Rewrite, Style, Wrap, format, wrap};
use shiner_syntax::Language;

pub use finding::{Finding, Law};

/// Where nothing fits, where some groups do, and where most do.
const WIDTHS: [usize; 4] = [1, 20, 40, 80];

type Wrapping<L> = fn(&L, &str, &Options, usize) -> Rewrite;

/// A check of one language. See the [module's example](self).
#[derive(Debug)]
#[must_use = "nothing is checked until `check` is called"]
pub struct Invariants<L> {
    language: L,
    format: Option<fn(&L, &str, &Options) -> Rewrite>,
    wrap: Option<Wrapping<L>>,
    patience: Duration,
    left_out: Vec<Law>,
}

/// What the thread that runs the language tells the one that waits for it.
enum Progress {
    Trying(String),
    Found(Finding),
}

impl<L: Language + Send + 'static> Invariants<L> {
    /// Checks each [`Law`] but those of the formatter.
    pub fn new(language: L) -> Self {
        Invariants {
            language,
            format: None,
            wrap: None,
            patience: Duration::from_secs(20),
            left_out: Vec::new(),
        }
    }

    /// Checks the formatter's laws too, on each text that has no error.
    pub fn with_style(self) -> Self
    where
        L: Style,
    {
        Invariants { format: Some(|it, source, options| format(it, source, options)), ..self }
    }

    /// Checks the formatter's laws on [`wrap`](fn@wrap), at widths of 1, 20, 40 and 80.
    pub fn with_wrapping(self) -> Self
    where
        L: Wrap,
    {
        let wrap: Wrapping<L> = |it, source, options, width| wrap(it, source, options, width);
        Invariants { wrap: Some(wrap), ..self }
    }

    /// Leaves out a law that the language is not meant to keep, such as [`Law::FormatWithTabs`] if
    /// it bans tabs. The other laws are still checked.
    pub fn without(mut self, law: Law) -> Self {
        self.left_out.push(law);
        self
    }

    /// Sets how long one text may take before it counts as an endless loop. The default is 20 seconds.
    pub fn patience(self, patience: Duration) -> Self {
        Invariants { patience, ..self }
    }

    /// Tries each sample, its prefixes, and 100 seeded slips in it. The samples may have errors.
    /// Past a sample's first 2,000 bytes, only 100 more prefixes are tried.
    ///
    /// The first text that breaks a law is cut down for as long as it still does. The language runs on
    /// another thread, which an endless loop keeps busy until the process ends.
    pub fn check(self, samples: impl IntoIterator<Item: AsRef<str>>) -> Result<(), Finding> {
        let samples: Vec<String> = samples.into_iter().map(|it| it.as_ref().to_owned()).collect();
        let patience = if self.checks(Law::Ends) { self.patience } else { Duration::MAX };
        let (sender, receiver) = channel();
        let worker = std::thread::spawn(move || self.search(&samples, &sender));
        let (mut input, mut finding) = (None, None);
        loop {
            match receiver.recv_timeout(patience) {
                Ok(Progress::Trying(text)) => input = Some(text),
                Ok(Progress::Found(smaller)) => finding = Some(smaller),
                Err(RecvTimeoutError::Timeout) => {
                    let detail = format!("there is no result after {patience:?}");
                    return Err(finding.unwrap_or(Finding::new(
                        Law::Ends,
                        input.as_deref(),
                        detail,
                    )));
                }
                Err(RecvTimeoutError::Disconnected) => {
                    worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
                    return finding.map_or(Ok(()), Err);
                }
            }
        }
    }

    fn checks(&self, law: Law) -> bool {
        !self.left_out.contains(&law)
    }

    /// Sends each finding that is smaller than the last.
    fn search(&self, samples: &[String], progress: &Sender<Progress>) {
        let found = |finding| _ = progress.send(Progress::Found(finding));
        if let Err(finding) = guarded(None, || laws::declarations(&self.language))
            && self.checks(finding.law)
        {
            return found(finding);
        }
        let fails = |text: &str| {
            _ = progress.send(Progress::Trying(text.to_owned()));
            guarded(Some(text), || self.laws(text)).err().filter(|it| self.checks(it.law))
        };
        let failure = inputs::around(samples).find_map(|text| Some((fails(&text)?, text)));
        let Some((first, text)) = failure else { return };
        let law = first.law;
        found(first);
        inputs::shrink(&text, |text| fails(text).filter(|it| it.law == law).map(found).is_some());
    }

    fn laws(&self, text: &str) -> Result<(), Finding> {
        // The formatter reads with the grammar, which may find more errors than `parse` does.
        if !laws::front_end_without(&self.left_out, &self.language, text)?
            || self.language.parse_grammar(text).has_errors()
        {
            return Ok(());
        }
        if let Some(format) = self.format {
            laws::formatter_without(&self.left_out, text, |text, options| {
                format(&self.language, text, options)
            })?;
        }
        let Some(wrap) = self.wrap else { return Ok(()) };
        WIDTHS.into_iter().try_for_each(|width| {
            let wrap = |text: &str, options: &Options| wrap(&self.language, text, options, width);
            laws::formatter_without(&self.left_out, text, wrap).map_err(|mut finding| {
                finding.detail = format!("at width {width}, {}", finding.detail);
                if finding.law == Law::FormatKeepsMeaning && self.format.is_some() {
                    finding.cause = "`Wrap` breaks, joins or indents a line so that the layout \
                                     changes, since the style alone works";
                }
                finding
            })
        })
    }
}

/// Makes a panic in `check` a finding.
fn guarded(
    input: Option<&str>,
    check: impl FnOnce() -> Result<(), Finding>,
) -> Result<(), Finding> {
    catch_unwind(AssertUnwindSafe(check)).unwrap_or_else(|panic| {
        let message = panic.downcast_ref::<String>().map(String::as_str);
        let message = message.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Err(Finding::new(Law::NoPanic, input, format!("it panicked: {message}")))
    })
}

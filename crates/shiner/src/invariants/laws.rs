//! Checks the laws on one text. The kit's fuzzers call this directly, with no thread and no shrinking.

use shiner_diagnostics::{Diagnostic, Renderer, codes};
use shiner_format::{IndentUnit, Options, Rewrite, fix};
use shiner_layout::{Role, Shined};
use shiner_lexer::Kind;
use shiner_syntax::{Language, Parse};

use super::{Finding, Law};

/// What was found, if a law is broken.
type Verdict = Result<(), String>;

fn require(holds: bool, detail: impl FnOnce() -> String) -> Verdict {
    if holds { Ok(()) } else { Err(detail()) }
}

pub(super) fn declarations(language: &impl Language) -> Result<(), Finding> {
    let lexicon = language.lexicon();
    let mistakes = [lexicon.mistakes(), language.layout().mistakes(&lexicon)].concat();
    let verdict = require(mistakes.is_empty(), || mistakes.join("\n"));
    verdict.map_err(|detail| Finding::new(Law::Declarations, None, detail))
}

/// The laws of tokens, layout and trees. Returns whether `source` is free of errors.
pub fn front_end(language: &impl Language, source: &str) -> Result<bool, Finding> {
    front_end_without(&[], language, source)
}

pub(super) fn front_end_without(
    left_out: &[Law],
    language: &impl Language,
    source: &str,
) -> Result<bool, Finding> {
    let on = |law, verdict: Verdict| match verdict {
        Err(detail) if !left_out.contains(&law) => Err(Finding::new(law, Some(source), detail)),
        _ => Ok(()),
    };
    let parse = language.parse(source);
    for parse in [&parse, &language.parse_grammar(source)] {
        let fault = with_code(parse.diagnostics(), codes::FAULTY_LANGUAGE);
        on(Law::Declarations, fault.map_or(Ok(()), |it| Err(it.message().to_owned())))?;
        on(Law::Lossless, lossless(parse, source))?;
        on(Law::Balance, balance(parse.shined()))?;
        on(Law::Diagnostics, diagnostics(parse))?;
    }
    on(Law::Agreement, agreement(&language.shine(source), parse.shined()))?;
    let fixed = fix(language, source);
    let refusal =
        with_code(fixed.diagnostics(), codes::REWRITE_REFUSED).filter(|_| !parse.has_errors());
    let verdict =
        refusal.map_or(Ok(()), |it| Err(format!("its fixes are refused: {}", it.message())));
    on(Law::Diagnostics, verdict)?;
    Ok(!parse.has_errors())
}

fn with_code<'a>(diagnostics: &'a [Diagnostic], code: &str) -> Option<&'a Diagnostic> {
    diagnostics.iter().find(|it| it.code() == code)
}

fn lossless<K: Kind>(parse: &Parse<'_, K>, source: &str) -> Verdict {
    let printed: String = parse.shined().iter().map(|token| token.text()).collect();
    require(printed == source, || format!("the tokens print {printed:?}"))?;
    let printed = parse.root().to_string();
    require(printed == source, || format!("the tree prints {printed:?}"))?;
    for node in parse.root().descendants().filter(|_| !source.is_empty()) {
        require(node.first_token().is_some(), || format!("the node {node:?} is empty"))?;
    }
    let odd = parse.shined().iter().find(|token| token.is_virtual() != token.text().is_empty());
    odd.map_or(Ok(()), |it| Err(format!("{it:?} is written but empty, or virtual but has text")))
}

fn balance<K: Kind>(shined: &Shined<'_, K>) -> Verdict {
    let (mut open, mut code_end) = (Vec::new(), None);
    for (token, role) in shined.iter().zip(shined.roles()) {
        match role {
            Role::BlockOpen => open.push((Role::BlockClose, token.is_virtual())),
            Role::PairOpen => open.push((Role::PairClose, false)),
            Role::BlockClose | Role::PairClose => {
                let is_partner = open.pop() == Some((role, token.is_virtual()));
                require(is_partner, || format!("{token:?} does not close what is open"))?;
            }
            Role::Unmatched => require(shined.has_errors() && !token.is_virtual(), || {
                format!("{token:?} has no partner, and that is not reported")
            })?,
            _ => {}
        }
        if token.is_virtual() {
            let touches = code_end.is_none_or(|end| end == token.range().start);
            require(touches, || format!("{token:?} is apart from the token before it"))?;
        } else if role != Role::Trivia {
            code_end = Some(token.range().end);
        }
    }
    require(open.is_empty(), || "a block or a pair is still open at the end".to_owned())
}

/// A grammar may give a written token another kind, so kinds are not compared.
fn agreement<K: Kind>(shined: &Shined<'_, K>, parsed: &Shined<'_, K>) -> Verdict {
    let virtuals = |it: &Shined<'_, K>| -> Vec<_> {
        it.kinds().iter().map(|kind| kind.virtual_text()).collect()
    };
    require(shined.offsets() == parsed.offsets() && virtuals(shined) == virtuals(parsed), || {
        format!("`shine` gives {:?}\n`parse` gives {:?}", shined.to_string(), parsed.to_string())
    })
}

fn diagnostics<K: Kind>(parse: &Parse<'_, K>) -> Verdict {
    let source = parse.shined().source();
    for diagnostic in parse.diagnostics() {
        let labels = diagnostic.labels().map(|label| label.range());
        for range in labels.chain(diagnostic.fix().map(|fix| fix.range())) {
            require(source.get(range.clone()).is_some(), || {
                format!("{} ({}) has the range {range:?}", diagnostic.code(), diagnostic.message())
            })?;
        }
    }
    let shown = Renderer::new().render("file", source, parse.diagnostics());
    let has_control = shown.contains(|it: char| it.is_control() && it != '\n' && it != '\t');
    require(!has_control, || format!("a control character is shown raw in {shown:?}"))
}

/// The formatter's laws, on a `source` with no error.
pub fn formatter(source: &str, format: impl Fn(&str, &Options) -> Rewrite) -> Result<(), Finding> {
    formatter_without(&[], source, format)
}

pub(super) fn formatter_without(
    left_out: &[Law],
    source: &str,
    format: impl Fn(&str, &Options) -> Rewrite,
) -> Result<(), Finding> {
    let (spaces, tab, wide) = (IndentUnit::Spaces(2), IndentUnit::Tab, IndentUnit::Spaces(8));
    // The text is `None` if the formatter refuses, and the law against that is left out.
    let with = |text: &str, unit, law| {
        let result = format(text, &Options::new().indent(unit));
        if result.text().is_some() || left_out.contains(&law) {
            return Ok(result.into_text());
        }
        let why = Renderer::new().render("file", text, result.diagnostics());
        Err(Finding::new(law, Some(source), format!("in {unit:?}, {}", why.trim_end())))
    };
    let gives = |once: &String, unit, expected: &String| {
        if left_out.contains(&Law::FormatIsStable) {
            return Ok(());
        }
        let twice = with(once, unit, Law::FormatKeepsMeaning)?;
        let Some(twice) = twice.filter(|it| it != expected) else { return Ok(()) };
        let detail =
            format!("it becomes {once:?}\nand that, in {unit:?}, {twice:?}\nnot {expected:?}");
        Err(Finding::new(Law::FormatIsStable, Some(source), detail))
    };

    let Some(in_spaces) = with(source, spaces, Law::FormatKeepsMeaning)? else { return Ok(()) };
    gives(&in_spaces, spaces, &in_spaces)?;

    let cause =
        "the language or its style depends on the width of an indent, since two spaces work";
    let in_wide = with(source, wide, Law::FormatKeepsMeaning).map_err(|it| Finding { cause, ..it });
    if let Some(in_wide) = in_wide? {
        gives(&in_wide, wide, &in_wide)?;
    }

    if left_out.contains(&Law::FormatWithTabs) {
        return Ok(());
    }
    let in_tabs = with(source, tab, Law::FormatWithTabs).map_err(|mut finding| {
        // The formatter's refusal does not say what the language has against a tab, so ask it.
        let tabbed = format(&in_spaces.replace("\n  ", "\n\t"), &Options::new());
        let is_from_language =
            |it: &&Diagnostic| it.is_error() && it.code() != codes::REWRITE_REFUSED;
        if let Some(error) = tabbed.diagnostics().iter().find(is_from_language) {
            finding.detail = format!("a tab gets {}: {}", error.code(), error.message());
        }
        finding
    });
    let Some(in_tabs) = in_tabs? else { return Ok(()) };
    gives(&in_tabs, tab, &in_tabs)?;
    gives(&in_tabs, spaces, &in_spaces)
}

//! The texts that the page opens with.

use std::path::Path;

use shiner_tool::Settings;
use shiner_tool::view::AnyDescription;
use shiner_tool::view::standalone::Standalone;

use crate::{MAX_TEXT_BYTES, too_large};

/// One tab of the page. Edits stay in the page, which sends its whole text with each request.
pub struct Document {
    pub title: String,
    pub text: String,
    pub file: Standalone,
}

/// The named `files`, and then each language's sample.
pub fn open(
    files: &[String],
    languages: &[AnyDescription],
    settings: &Settings,
) -> Result<Vec<Document>, String> {
    let files = files.iter().map(|name| {
        read(Path::new(name), languages, settings).map_err(|why| format!("{name}: {why}"))
    });
    let samples = languages.iter().map(|language| {
        let path = format!("sample.{}", language.extensions()[0]);
        let file = Standalone::new(language, path.as_ref(), settings);
        Ok(Document { title: language.name().into(), text: file.sample().into(), file })
    });
    files.chain(samples).collect()
}

fn read(
    path: &Path,
    languages: &[AnyDescription],
    settings: &Settings,
) -> Result<Document, String> {
    let language = match languages {
        [only] => only,
        _ => languages.iter().find(|it| it.owns(path)).ok_or_else(|| {
            let names: Vec<_> = languages.iter().map(AnyDescription::name).collect();
            format!("its language is not known: pass --lang with one of {}", names.join(", "))
        })?,
    };
    let file = Standalone::new(language, path, settings);
    let text = file.read().map_err(|error| {
        let sentences: Vec<_> = [error.message()].into_iter().chain(error.notes()).collect();
        sentences.join("; ")
    })?;
    if text.len() > MAX_TEXT_BYTES {
        return Err(too_large());
    }
    let title = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Ok(Document { title, text, file })
}

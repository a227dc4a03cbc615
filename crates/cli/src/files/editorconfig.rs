//! The unit of indentation that `.editorconfig` gives a file.

use std::path::Path;

use shiner::format::IndentUnit;

use crate::args::parse_indent;

pub fn indent_unit(path: &Path) -> Result<IndentUnit, String> {
    // Sections are matched against the path, so it must have no `..` in its folders.
    let absolute = std::path::absolute(path).map_err(|error| error.to_string())?;
    let folder = absolute.parent().and_then(|folder| folder.canonicalize().ok());
    let path = folder
        .zip(absolute.file_name())
        .map_or(absolute.clone(), |(folder, name)| folder.join(name));
    let properties = ec4rs::properties_of(path)
        .map_err(|error| format!("cannot read .editorconfig: {error}"))?;
    let value =
        |key| properties.get_raw_for_key(key).filter_unset().into_option().map(str::to_lowercase);

    let style = value("indent_style");
    let size = match value("indent_size") {
        _ if style.as_deref() == Some("tab") => return Ok(IndentUnit::Tab),
        Some(size) if size == "tab" && style.is_none() => return Ok(IndentUnit::Tab),
        Some(size) if size == "tab" => value("tab_width"),
        size => size,
    };
    // EditorConfig has tools ignore a value that they do not support.
    Ok(size.and_then(|size| parse_indent(&size).ok()).unwrap_or_default())
}

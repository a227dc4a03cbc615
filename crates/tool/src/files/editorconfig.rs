//! What `.editorconfig` says of a file: its unit of indentation, and the program's own settings.
//!
//! ec4rs matches the sections. The lines are read here, since its reader refuses some valid files
//! and drops others in silence.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use shiner_diagnostics::{quoted, visible};
use shiner_format::IndentUnit;

use super::encoding::Source;

/// By key, in lower case.
type Properties = HashMap<String, Property>;

struct Property {
    /// In lower case.
    value: String,
    /// The `.editorconfig` that gives it.
    file: PathBuf,
}

/// The unit that `.editorconfig` gives the file, which need not exist, or else `default`. The error
/// says why an `.editorconfig` cannot be read.
pub(crate) fn indent_unit(path: &Path, default: IndentUnit) -> Result<IndentUnit, String> {
    let properties = properties_of(path)?;
    let value = |key| properties.get(key).map(|it| it.value.as_str()).filter(|&it| it != "unset");
    let size = match (value("indent_style"), value("indent_size")) {
        (Some("tab"), _) => Some("tab"),
        (Some("space"), Some("tab")) => value("tab_width"),
        // Without a width, only a tab is as wide as the editor's tab.
        (_, Some("tab")) => value("tab_width").or(Some("tab")),
        (_, size) => size,
    };
    let default = match (value("indent_style"), default) {
        (Some("space"), IndentUnit::Tab) => IndentUnit::default(),
        _ => default,
    };
    // EditorConfig has tools ignore a value that they do not support.
    Ok(size.and_then(|size| parse_indent(size).ok()).unwrap_or(default))
}

/// The value of a key such as `shiner_names`. The error is a warning for the user.
pub(crate) fn names(path: &Path, program: &str) -> Result<Option<bool>, String> {
    setting(path, &format!("{program}_names"), "`true` or `false`")
}

/// The value of a key such as `shiner_width`. The error is a warning for the user.
pub(crate) fn width(path: &Path, program: &str) -> Result<Option<NonZeroUsize>, String> {
    setting(path, &format!("{program}_width"), "a number of columns, such as 80")
}

fn setting<T: FromStr>(path: &Path, key: &str, expected: &str) -> Result<Option<T>, String> {
    let ignored = |why: String| format!("warning: `{key}` is ignored: {}\n", visible(&why));
    let property = properties_of(path).map_err(ignored)?.remove(&key.to_lowercase());
    let parse = |Property { value, file }| {
        let (shown, file) = (quoted(&value), file.display());
        value.parse().map_err(|_| ignored(format!("it is {shown} in {file}; write {expected}")))
    };
    property.filter(|it| it.value != "unset").map(parse).transpose()
}

fn properties_of(path: &Path) -> Result<Properties, String> {
    // Sections are matched against the path, so it must have no `..` in its folders.
    let absolute = std::path::absolute(path).map_err(|error| error.to_string())?;
    let folder = absolute.parent().and_then(|folder| folder.canonicalize().ok());
    let path = folder
        .zip(absolute.file_name())
        .map_or(absolute.clone(), |(folder, name)| folder.join(name));

    let mut properties = Properties::new();
    for folder in path.ancestors().skip(1) {
        let file = folder.join(".editorconfig");
        if !file.is_file() {
            continue;
        }
        let cannot_read = |why: String| format!("cannot read {}: {why}", file.display());
        let bytes = std::fs::read(&file).map_err(|error| cannot_read(error.to_string()))?;
        let source = Source::decode(bytes);
        if let Some(fault) = source.fault {
            return Err(cannot_read(fault.message().to_owned()));
        }
        let config = Config::read(&source.text, path.strip_prefix(folder).unwrap_or(&path))
            .map_err(cannot_read)?;
        // The nearer file wins.
        for (key, value) in config.values {
            properties.entry(key).or_insert_with(|| Property { value, file: file.clone() });
        }
        if config.is_root {
            break;
        }
    }
    Ok(properties)
}

/// What one `.editorconfig` says of one path.
#[derive(Default)]
struct Config {
    is_root: bool,
    values: HashMap<String, String>,
}

impl Config {
    fn read(text: &str, path: &Path) -> Result<Config, String> {
        let mut config = Config::default();
        let mut section_applies = None;
        let lines = text.trim_start_matches('\u{FEFF}').lines().flat_map(|line| line.split('\r'));
        for (number, line) in (1..).zip(lines.map(str::trim)) {
            if line.is_empty() || line.starts_with(['#', ';']) {
                continue;
            }
            if let Some(pattern) = section_name(line) {
                section_applies = Some(ec4rs::Section::new(pattern).applies_to(path));
                continue;
            }
            let Some((key, value)) = line.split_once('=') else {
                return Err(format!(
                    "line {number} is not `[section]`, `key = value` or a comment"
                ));
            };
            let (key, value) = (key.trim().to_lowercase(), value.trim().to_lowercase());
            match section_applies {
                None if key == "root" => config.is_root = value == "true",
                Some(true) => _ = config.values.insert(key, value),
                _ => {}
            }
        }
        Ok(config)
    }
}

fn section_name(line: &str) -> Option<&str> {
    let (name, rest) = line.strip_prefix('[')?.rsplit_once(']')?;
    (rest.is_empty() || rest.trim_start().starts_with(['#', ';'])).then_some(name)
}

/// A unit as `--indent` takes it.
pub fn parse_indent(text: &str) -> Result<IndentUnit, String> {
    match (text, text.parse()) {
        ("tab", _) => Ok(IndentUnit::Tab),
        (_, Ok(count @ 1..=16)) => Ok(IndentUnit::Spaces(count)),
        _ => Err("expected `tab`, or a number of spaces from 1 to 16".to_owned()),
    }
}

//! Turns a document's URI into a path, and back. An open document keeps the client's URI.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// Where a document is.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Location {
    /// The file name selects the language.
    pub path: PathBuf,
    /// Whether it is the file at that path on this machine, which need not exist.
    pub is_file: bool,
}

pub(crate) fn locate(uri: &str) -> Location {
    let (scheme, rest) = uri.split_once(':').unwrap_or(("", uri));
    let is_file = scheme.eq_ignore_ascii_case("file");
    // A file has no query, and some clients leave `?` and `#` in its name unescaped.
    let rest = if is_file { rest } else { rest.split(['?', '#']).next().unwrap_or(rest) };
    let (host, path) = match rest.strip_prefix("//") {
        Some(rest) => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        None => ("", rest),
    };
    let mut bytes: Vec<u8> = percent_decode_str(path).collect();
    // Only `file:` has a network host. Other schemes put a revision or the local host name there.
    if is_file && !host.is_empty() && !host.eq_ignore_ascii_case("localhost") {
        bytes.splice(..0, format!("//{host}").bytes());
        return Location { path: path_of(bytes), is_file: cfg!(windows) };
    }
    if matches!(bytes[..], [b'/', drive, b':', ..] if drive.is_ascii_alphabetic()) {
        bytes.remove(0);
    }
    let path = if is_file { path_of(bytes) } else { in_work_tree(path_of(bytes)) };
    Location { is_file: is_file && path.is_absolute(), path }
}

/// The URI of an absolute path.
pub(crate) fn file_uri(path: &Path) -> String {
    if !cfg!(windows) {
        return format!("file://{}", percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED));
    }
    // A real path begins with `\\?\`, or with `\\?\UNC\` if it is on the network.
    let path = path.to_string_lossy().replace('\\', "/").replacen("//?/UNC/", "//", 1);
    let path = percent_encode(path.trim_start_matches("//?/").as_bytes(), ESCAPED).to_string();
    if path.starts_with("//") { format!("file:{path}") } else { format!("file:///{path}") }
}

/// Vim's plug-ins name a version of `/repo/A.hs` as `/repo/.git/REVISION/A.hs`.
fn in_work_tree(path: PathBuf) -> PathBuf {
    let Some(at) = path.iter().position(|part| part == ".git") else { return path };
    path.iter().take(at).chain(path.iter().skip(at + 2)).collect()
}

#[cfg(unix)]
fn path_of(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

#[cfg(not(unix))]
fn path_of(bytes: Vec<u8>) -> PathBuf {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_drives_and_other_schemes() {
        for (uri, path, is_file) in [
            ("file:///a%20b/%C3%A9%2Esilt", "/a b/é.silt", cfg!(unix)),
            ("FILE://localhost/c#/100%.hs", "/c#/100%.hs", cfg!(unix)),
            ("file:/a.hs", "/a.hs", cfg!(unix)),
            ("file:///c%3A/a.hs", "c:/a.hs", cfg!(windows)),
            ("file:///C:/a.hs", "C:/a.hs", cfg!(windows)),
            ("file://share/a.hs", "//share/a.hs", cfg!(windows)),
            ("untitled:Untitled-1", "Untitled-1", false),
            ("git:/a.silt?%7B%22ref%22%7D", "/a.silt", false),
            ("gitlens://7b22/p/a.hs?ref", "/p/a.hs", false),
            ("fugitive:///p/.git//0/src/a.hs", "/p/src/a.hs", false),
            ("file://", "", false),
        ] {
            assert_eq!(locate(uri), Location { path: path.into(), is_file }, "{uri}");
        }
    }
}

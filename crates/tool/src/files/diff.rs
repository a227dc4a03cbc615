//! Unified diffs that `git apply` and `patch -p0` apply.

use std::path::Path;
use std::time::{Duration, Instant};

use shiner_diagnostics::visible;
use similar::{Algorithm, DiffOp, DiffTag};

/// After this long, a diff settles for being correct and not the shortest.
const TIME_LIMIT: Duration = Duration::from_secs(1);
const CONTEXT_LINES: usize = 3;

pub fn unified(path: &Path, old: &[u8], new: &[u8]) -> Vec<u8> {
    // To the programs that apply a diff, a lone CR ends no line.
    let [old, new] =
        [old, new].map(|text| text.split_inclusive(|&byte| byte == b'\n').collect::<Vec<_>>());
    let deadline = Some(Instant::now() + TIME_LIMIT);
    let steps = similar::capture_diff_slices_deadline(Algorithm::Myers, &old, &new, deadline);

    let mut diff = format!("--- {0}\n+++ {0}\n", header_name(path)).into_bytes();
    for hunk in similar::group_diff_ops(steps, CONTEXT_LINES) {
        let (from, to) = (span(&hunk, DiffOp::old_range), span(&hunk, DiffOp::new_range));
        diff.extend(format!("@@ -{from} +{to} @@\n").bytes());
        for step in hunk {
            if step.tag() == DiffTag::Equal {
                push_lines(&mut diff, b' ', &old[step.old_range()]);
            } else {
                push_lines(&mut diff, b'-', &old[step.old_range()]);
                push_lines(&mut diff, b'+', &new[step.new_range()]);
            }
        }
    }
    diff
}

/// The lines that a hunk covers on one side, as its header gives them.
fn span(hunk: &[DiffOp], side: fn(&DiffOp) -> std::ops::Range<usize>) -> String {
    let start = hunk.iter().map(side).find(|lines| !lines.is_empty()).map_or(0, |it| it.start + 1);
    match hunk.iter().map(|step| side(step).len()).sum::<usize>() {
        1 => start.to_string(),
        count => format!("{start},{count}"),
    }
}

fn push_lines(diff: &mut Vec<u8>, sign: u8, lines: &[&[u8]]) {
    for line in lines {
        diff.push(sign);
        diff.extend(*line);
        if !line.ends_with(b"\n") {
            diff.extend(b"\n\\ No newline at end of file\n");
        }
    }
}

/// The path with `/` between its parts, and quoted as in C unless it is plain.
fn header_name(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let bytes: Vec<u8> =
        bytes.map(|&byte| if std::path::is_separator(byte.into()) { b'/' } else { byte }).collect();
    match std::str::from_utf8(&bytes) {
        Ok(name) if !name.contains([' ', '\t', '"', '\\']) && visible(name) == name => name.into(),
        _ => {
            let escaped = bytes.iter().map(|&byte| match byte {
                b'"' | b'\\' => format!("\\{}", char::from(byte)),
                b' '..=b'~' => char::from(byte).into(),
                _ => format!("\\{byte:03o}"),
            });
            format!("\"{}\"", escaped.collect::<String>())
        }
    }
}

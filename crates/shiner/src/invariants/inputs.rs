//! Generates the texts to try, and shrinks one that fails.

use fastrand::Rng;

/// Trying every prefix takes quadratic time, so further on they are spread out.
const EVERY_PREFIX_UP_TO: usize = 2000;
const LATER_PREFIXES: usize = 100;
const SLIPS: usize = 100;
const MOST_CUTS_TRIED: usize = 2000;

/// Each sample's prefixes, then copies of it with typos. The shortest prefix is first, since a text
/// that hangs cannot be shrunk.
pub fn around(samples: &[String]) -> impl Iterator<Item = String> {
    let texts = samples.iter().flat_map(|sample| {
        let step = (sample.len().saturating_sub(EVERY_PREFIX_UP_TO) / LATER_PREFIXES).max(1);
        let later = (EVERY_PREFIX_UP_TO..sample.len()).step_by(step);
        let ends = (1..sample.len().min(EVERY_PREFIX_UP_TO)).chain(later).chain([sample.len()]);
        let prefixes = ends.map(|end| sample[..sample.floor_char_boundary(end)].to_owned());
        let mut rng = Rng::with_seed(sample.len() as u64);
        prefixes.chain((0..SLIPS).map(move |_| slip(sample, &mut rng)))
    });
    [String::new()].into_iter().chain(texts)
}

/// `sample` with a few characters deleted, moved in from elsewhere in it, or typed by mistake.
fn slip(sample: &str, rng: &mut Rng) -> String {
    const STRAYS: [&str; 16] =
        ["\n", "\n ", " ", "\t", "\r\n", "(", ")", "[", "{", "}", "\"", "\\", ",", ";", "é", "\0"];
    let mut span = || {
        let start = sample.floor_char_boundary(rng.usize(..=sample.len()));
        start..sample.ceil_char_boundary(start + rng.usize(1..6))
    };
    let (here, elsewhere) = (span(), span());
    let (end, new) = match rng.u8(..3) {
        0 => (here.end, ""),
        1 => (here.start, &sample[elsewhere]),
        _ => (here.start, STRAYS[rng.usize(..STRAYS.len())]),
    };
    [&sample[..here.start], new, &sample[end..]].concat()
}

/// Cuts ever shorter runs of characters out of `text`, and keeps each cut that `still_fails`.
pub fn shrink(text: &str, mut still_fails: impl FnMut(&str) -> bool) {
    let mut kept: Vec<char> = text.chars().collect();
    let (mut width, mut start, mut has_cut) = (kept.len().div_ceil(2), 0, false);
    for _ in 0..MOST_CUTS_TRIED {
        if start >= kept.len() {
            (width, start) = (if std::mem::take(&mut has_cut) { width } else { width / 2 }, 0);
        }
        if width == 0 || kept.is_empty() {
            return;
        }
        let end = kept.len().min(start + width);
        if still_fails(&kept[..start].iter().chain(&kept[end..]).collect::<String>()) {
            kept.drain(start..end);
            has_cut = true;
        } else {
            start += width.div_ceil(2);
        }
    }
}

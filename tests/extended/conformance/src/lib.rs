//! Comparing a lexer with a language's own.

use std::fmt::Debug;
use std::ops::Range;

/// Panics at the first token of `text` in which the two differ.
pub fn compare<K: Debug + PartialEq>(
    name: &str,
    text: &str,
    ours: &[(K, Range<usize>)],
    theirs: &[(K, Range<usize>)],
) {
    let first =
        (0..ours.len().max(theirs.len())).find(|&index| ours.get(index) != theirs.get(index));
    if let Some([ours, theirs]) = first.map(|index| [ours.get(index), theirs.get(index)]) {
        let near =
            theirs.or(ours).map(|(_, span)| String::from_iter(text[span.start..].chars().take(60)));
        panic!("{name}: {ours:?} against {theirs:?}, at {near:?}");
    }
}

/// Seeded copies of `text`, each cut short or with one character changed.
pub fn damaged(text: &str, count: usize) -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(text.len() as u64);
    let signs = Vec::from_iter("\"'`\\/*#[]{}().-_09xe \n$€".chars());
    (0..count).filter_map(move |round| {
        let (at, old) = text.char_indices().nth(rng.usize(..text.chars().count().max(1)))?;
        let (before, after) = (&text[..at], &text[at + old.len_utf8()..]);
        Some(if round % 3 == 0 {
            before.to_owned()
        } else {
            format!("{before}{}{after}", rng.choice(&signs)?)
        })
    })
}

/// The tokens of a text, and the offset of its first error.
pub struct Scanned<K> {
    pub tokens: Vec<(K, Range<usize>)>,
    pub error: Option<usize>,
}

/// Panics unless the tokens agree up to the line of the first error, and we have an error if the
/// reference has. Returns whether it has.
pub fn compare_damaged<K: Debug + PartialEq>(
    name: &str,
    text: &str,
    ours: &Scanned<K>,
    theirs: &Scanned<K>,
) -> bool {
    if let (None, Some(at)) = (ours.error, theirs.error) {
        panic!("{name}: no error at {:?}", String::from_iter(text[at..].chars().take(60)));
    }
    // The two may disagree on where a malformed token begins.
    let first = ours.error.into_iter().chain(theirs.error).min();
    let line = first.map_or(text.len(), |at| text[..at].rfind('\n').unwrap_or(0));
    let count =
        |side: &Scanned<K>| side.tokens.iter().take_while(|(_, span)| span.end <= line).count();
    let count = if first.is_some() { count(ours).min(count(theirs)) } else { usize::MAX };
    let [ours, theirs_before] =
        [ours, theirs].map(|side| &side.tokens[..count.min(side.tokens.len())]);
    compare(name, text, ours, theirs_before);
    theirs.error.is_some()
}

/// Calls `check` on every text of 1 to `most` pieces of `alphabet`.
pub fn each_text(alphabet: &[&str], most: u32, mut check: impl FnMut(&str)) {
    let mut text = String::new();
    for len in 1..=most {
        for mut number in 0..alphabet.len().pow(len) {
            text.clear();
            for _ in 0..len {
                text += alphabet[number % alphabet.len()];
                number /= alphabet.len();
            }
            check(&text);
        }
    }
}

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

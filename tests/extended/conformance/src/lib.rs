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

/// Asks `differs` about every short text of each alphabet, whose pieces are written with a `|` between
/// them. Each alphabet gets texts as long as `budget` of them allow. Panics with the first differences.
pub fn compare_short(
    alphabets: &[&str],
    budget: usize,
    mut differs: impl FnMut(&str) -> Option<String>,
) {
    let mut differences = Vec::new();
    for alphabet in alphabets {
        let pieces = Vec::from_iter(alphabet.split('|'));
        // A text that holds a shorter one with a difference most likely shows nothing new.
        let mut found: Vec<String> = Vec::new();
        each_text(&pieces, budget.ilog(pieces.len()), |text| {
            if let Some(difference) = differs(text)
                && found.len() < 16
                && !found.iter().any(|shorter| text.contains(shorter))
            {
                differences.push(format!("{text:?}: {difference}"));
                found.push(text.to_owned());
            }
        });
    }
    assert!(differences.is_empty(), "{}", differences.join("\n"));
}

/// All texts that [`compare_short`] would ask about.
pub fn short_texts(alphabets: &[&str], budget: usize) -> Vec<String> {
    let mut texts = Vec::new();
    compare_short(alphabets, budget, |text| {
        texts.push(text.to_owned());
        None
    });
    texts
}

impl<K: Debug + PartialEq> Scanned<K> {
    /// How this differs from `reference`, unless both have an error, or neither and the same tokens.
    pub fn difference(&self, reference: &Self) -> Option<String> {
        match (self.error, reference.error) {
            (Some(_), Some(_)) => None,
            (Some(at), None) => Some(format!("only we have an error, at {at}")),
            (None, Some(at)) => Some(format!("only the reference has an error, at {at}")),
            (None, None) => (self.tokens != reference.tokens)
                .then(|| format!("{:?} against {:?}", self.tokens, reference.tokens)),
        }
    }
}

/// Runs `command` in the folder for temporary files, and returns what it has written.
pub fn run(command: &mut std::process::Command, folder: &str) -> std::process::Output {
    command.current_dir(folder).output().unwrap_or_else(|error| panic!("{command:?}: {error}"))
}

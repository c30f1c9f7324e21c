//! The examples `split` and `words`, against fancy-regex and unicode-segmentation.

#[path = "../../../../lexer-core/examples/split/patterns.rs"]
mod patterns;
#[path = "../../../../lexer-core/examples/words/segment.rs"]
mod segment;

use std::ops::Range;

use lexer_core::{Lexer, Tokens};
use patterns::{Cl100k, Gpt2, O200k};
use segment::Segment;
use unicode_segmentation::UnicodeSegmentation;

/// The patterns as OpenAI has published them.
const GPT2: &str = r"'s|'t|'re|'ve|'m|'ll|'d| ?\p{L}+| ?\p{N}+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+";
const CL100K: &str = r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+";
const O200K: &str = concat!(
    r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
    r"|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?",
    r"|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+",
);

/// A character of each class that the annex tells apart.
const WORD_CLASSES: &str = "aא1'\".:,_ア\u{301}\u{200D}\u{AD} \r\n\u{85}🇸😀ℹ!";

/// Real text in many scripts, random text of `alphabet`, and random text of all characters.
fn texts(alphabet: &str) -> Vec<String> {
    let mut texts = lexer_corpus::declarations();
    let mut rng = fastrand::Rng::with_seed(1);
    let alphabet = Vec::from_iter(alphabet.chars());
    for _ in 0..200 {
        let some = Vec::from_iter((0..rng.usize(2..12)).map(|_| *rng.choice(&alphabet).unwrap()));
        texts.push((0..5_000).map(|_| *rng.choice(&some).unwrap()).collect());
    }
    texts.push(('\0'..=char::MAX).flat_map(|c| [c, *rng.choice(&alphabet).unwrap()]).collect());
    // A scanner skips a leading byte order mark.
    texts.retain(|text| !text.starts_with('\u{feff}'));
    texts
}

/// Checks both `next` and the lanes.
fn check<'s, T: Lexer<'s, Source = str, Extras = ()>>(text: &'s str, expected: &[Range<usize>]) {
    let mut scanner = T::lex(text);
    let stored = Tokens::<T>::new(text);
    for (index, span) in expected.iter().enumerate() {
        assert!(scanner.next().is_some_and(|item| item.is_ok()));
        let found = [scanner.span(), stored.span(index)].map(|own| &text[own]);
        assert_eq!(found, [&text[span.clone()]; 2], "at {span:?}");
    }
    assert!(scanner.next().is_none() && stored.len() == expected.len());
}

#[test]
fn split_agrees_with_fancy_regex() {
    let [gpt2, cl100k, o200k] =
        [GPT2, CL100K, O200K].map(|own| fancy_regex::Regex::new(own).unwrap());
    for text in &texts("'sSſtrevmld aAǅʰж字\u{301}1٣½ \t\r\n\u{a0}\u{3000}/.!😀") {
        let spans = |regex: &fancy_regex::Regex| {
            Vec::from_iter(regex.find_iter(text.as_str()).map(|found| found.unwrap().range()))
        };
        check::<Gpt2>(text, &spans(&gpt2));
        check::<Cl100k>(text, &spans(&cl100k));
        check::<O200k>(text, &spans(&o200k));
    }
}

fn check_words(text: &str) {
    let spans = text.split_word_bound_indices().map(|(start, word)| start..start + word.len());
    check::<Segment>(text, &Vec::from_iter(spans));
}

#[test]
fn words_agrees_with_unicode_segmentation() {
    // unicode-segmentation has a later Unicode, with more characters, and other classes for some symbols.
    let unsettled =
        fancy_regex::Regex::new(r"[\p{Cn}\p{S}\p{Extended_Pictographic}--🇸😀ℹ]").unwrap();
    for text in texts(WORD_CLASSES) {
        check_words(&unsettled.replace_all(&text, ""));
    }
}

#[test]
fn words_agrees_on_every_short_text() {
    lexer_conformance::each_text(
        &Vec::from_iter(WORD_CLASSES.split_inclusive(|_| true)),
        5,
        check_words,
    );
}

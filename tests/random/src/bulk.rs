//! A compiled grammar in batches, as `Tokens` and as a `Document`.

use std::fmt::Debug;
use std::ops::Range;
use std::sync::Mutex;

use lexer_core::runtime::bulk_steps;
use lexer_core::runtime::vector::{Width, force_batches, limit_width};
use lexer_core::{Document, LexError, Lexer, Streaming, Tokens};
use lexer_oracle::{Event, FromBytes, Sampler};

use crate::backend::event;

pub struct Bulk {
    /// Compares `batched` at every width, and `Tokens`, with the expected events. Takes the seed too.
    pub check: fn(&[u8], &[Event], u64),
    /// Compares `batched` and `Tokens` with `next`, for a grammar without user code. Returns how many
    /// bytes the lanes have scanned for `Tokens`, or `None` if this processor has none.
    pub race: fn(&[u8], u64) -> Option<u64>,
    /// Edits a text at random, and compares the document with a new scan each time.
    pub edit: fn(Vec<u8>, &mut Sampler, u64),
}

impl Bulk {
    pub(crate) const fn of<T, X>() -> Self
    where
        T: Debug + PartialEq + Streaming<Text: FromBytes>,
        T: for<'a> Lexer<'a, Source = T::Text, Error = LexError, Extras = X, Automaton = T::Core>,
        X: Clone + Default + PartialEq,
    {
        let check = |input: &[u8], expected: &[Event], seed| {
            let text = FromBytes::from_bytes(input);
            for_each_width(&mut |width| {
                let (mut items, mut found) = (T::lex(text).batched(), Vec::new());
                while let Some(item) = items.next() {
                    found.push(event(
                        item.map(|token| format!("{token:?}")),
                        items.span(),
                        items.location(),
                        items.mode_depth(),
                    ));
                }
                compare(&found, expected, &format!("seed {seed}, {width:?}"), input);
            });
            let tokens = Tokens::<T>::new(text);
            let stored = tokens.iter().map(|(token, span)| (format!("{token:?}"), span));
            let errors = tokens
                .errors()
                .iter()
                .map(|(error, span)| (format!("{:?}", error.kind()), span.clone()));
            let mut expected: Vec<_> =
                expected.iter().map(|event| (event.what.clone(), event.span.clone())).collect();
            expected.sort_by_key(|(what, _)| !what.starts_with('V'));
            compare(
                &stored.chain(errors).collect::<Vec<_>>(),
                &expected,
                &format!("seed {seed}, `Tokens`"),
                input,
            );
        };
        let race = |input: &[u8], seed| {
            let text = FromBytes::from_bytes(input);
            let expected = Vec::from_iter(T::lex(text).spanned());
            let mut scanned = None;
            for_each_width(&mut |width| {
                let mut found = Vec::new();
                let mut scanner = T::lex(text);
                // A new `Batched` does not rest, so most of the input goes through the lanes.
                for _ in expected.chunks(400) {
                    let mut items = scanner.batched();
                    for _ in 0..400 {
                        found.extend(items.next().map(|item| (item, items.span())));
                    }
                    scanner = items.into_scanner();
                }
                compare(&found, &expected, &format!("seed {seed}, {width:?}"), input);
                // Nor does a new `Tokens`, so one begins every few hundred items.
                let mut scanner = T::lex(text);
                let mut steps = 0;
                for first in (0..expected.len()).step_by(expected.len().div_ceil(8).max(1)) {
                    let (tokens, own) = bulk_steps(&mut scanner.clone());
                    let found =
                        Vec::from_iter(tokens.iter().map(|(token, span)| (Ok(token), span)));
                    let rest =
                        expected[first..].iter().map(|(item, span)| (item.as_ref(), span.clone()));
                    let (valid, errors): (Vec<_>, Vec<_>) =
                        rest.partition(|(item, _)| item.is_ok());
                    let context = format!("seed {seed}, {width:?}, `Tokens` from {first}");
                    compare(&found, &valid, &context, input);
                    assert_eq!(tokens.errors().len(), errors.len(), "{context}");
                    scanner.nth(expected.len().div_ceil(8) - 1);
                    steps += own;
                }
                scanned = (width == Width::Bits256).then_some(steps);
            });
            scanned
        };
        let edit = |mut text: Vec<u8>, sampler: &mut Sampler, seed| {
            let mut document = Document::<T>::new(FromBytes::from_bytes(&text));
            let mut old: Vec<_> = T::lex(FromBytes::from_bytes(&text)).spanned().collect();
            for round in 0..40 {
                let (replaced, inserted) = random_edit(&mut text, sampler);
                let change = document
                    .edit(FromBytes::from_bytes(&text), replaced.clone(), inserted)
                    .unwrap();
                let new: Vec<_> = T::lex(FromBytes::from_bytes(&text)).spanned().collect();
                let context = format!(
                    "seed {seed}, round {round}, {replaced:?} to {inserted} bytes, {change:?}"
                );
                let in_full = |(item, span): (Result<&T, &LexError>, _)| {
                    (describe(item), item.err().map(LexError::span), span)
                };
                let expected = Vec::from_iter(
                    new.iter().map(|(item, span)| in_full((item.as_ref(), span.clone()))),
                );
                compare(&Vec::from_iter(document.iter().map(in_full)), &expected, &context, &text);

                let outline = |items: &[(Result<T, LexError>, Range<usize>)],
                               range: Range<usize>| {
                    let kept = items[..range.start].iter().chain(&items[range.end..]);
                    kept.map(|(item, span)| (describe(item.as_ref()), span.len()))
                        .collect::<Vec<_>>()
                };
                compare(
                    &outline(&new, change.inserted),
                    &outline(&old, change.removed),
                    &context,
                    &text,
                );
                old = new;
            }
        };
        Self { check, race, edit }
    }
}

/// All but the position.
fn describe<T: Debug>(item: Result<&T, &LexError>) -> String {
    item.map_or_else(
        |error| format!("{:?}: {}", error.kind(), error.message()),
        |token| format!("{token:?}"),
    )
}

pub fn parallel<T>(input: &[u8], seed: u64)
where
    T: Debug + PartialEq + Send + Streaming<Text: FromBytes>,
    T: for<'a> Lexer<'a, Source = <T as Streaming>::Text, Error = LexError, Extras = ()>,
{
    let (text, pool) = (
        FromBytes::from_bytes(input),
        rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap(),
    );
    let (serial, parallel) = (Tokens::<T>::new(text), pool.install(|| Tokens::<T>::parallel(text)));
    let context = format!("seed {seed}");
    compare(
        &Vec::from_iter(parallel.iter()),
        &Vec::from_iter(serial.iter()),
        &context,
        &input[..100],
    );
    compare(parallel.errors(), serial.errors(), &context, &input[..100]);
}

fn for_each_width(task: &mut dyn FnMut(Width)) {
    static LIMIT: Mutex<()> = Mutex::new(());
    let _alone = LIMIT.lock();
    force_batches();
    for width in [Width::Bits128, Width::Bits256, Width::Bits512] {
        if limit_width(width) == width || width == Width::Bits128 {
            task(width);
        }
    }
}

/// Panics at the first difference.
pub fn compare<E: Debug + PartialEq>(found: &[E], expected: &[E], context: &str, input: &[u8]) {
    if let Some(index) =
        (0..found.len().max(expected.len())).find(|&index| found.get(index) != expected.get(index))
    {
        panic!(
            "{context}: item {index} is {:?}, not {:?}, in \"{}\"",
            found.get(index),
            expected.get(index),
            input.escape_ascii()
        );
    }
}

/// Replaces a few characters, often at an end. Returns their range and the length of the new ones.
fn random_edit(text: &mut Vec<u8>, sampler: &mut Sampler) -> (Range<usize>, usize) {
    let boundary =
        |from: usize| (from..text.len()).find(|&at| text[at] & 0xC0 != 0x80).unwrap_or(text.len());
    let start = boundary(
        [0, text.len()]
            .get(sampler.rng.usize(..12))
            .copied()
            .unwrap_or_else(|| sampler.rng.usize(..=text.len())),
    );
    let end = boundary(start + [0, 0, 1, 1, 3, 200][sampler.rng.usize(..6)]);
    let new = [Vec::new(), sampler.stray(), sampler.stray(), sampler.input(4)]
        [sampler.rng.usize(..4)]
    .clone();
    text.splice(start..end, new.iter().copied());
    (start..end, new.len())
}

//! Lexers and helpers that the tests share.

#[path = "../../lexer-core/examples/tokenize/languages/mod.rs"]
pub mod languages;
#[cfg(any(test, doctest))]
mod manual;
mod paths;

use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use lexer_core::{Lexer, runtime};
pub use paths::{Input, check_batches, for_each_width};

/// Each item as `Variant@start..end`, with `ERR` for an error, joined by spaces.
/// It also checks batches, on many copies of the input.
pub fn spans<'s, T: Debug + Lexer<'s, Source: Input, Extras: Default>>(
    input: &'s T::Source,
) -> String {
    check_batches::<T>(input.repeated());
    let items = T::lex(input).spanned().map(|(item, span)| format!("{}@{span:?}", name(&item)));
    items.collect::<Vec<_>>().join(" ")
}

/// The same without the spans.
pub fn kinds<'s, T: Debug + Lexer<'s, Source: Input, Extras: Default>>(
    input: &'s T::Source,
) -> String {
    check_batches::<T>(input.repeated());
    T::lex(input).map(|item| name(&item)).collect::<Vec<_>>().join(" ")
}

/// The message of each error.
pub fn messages<'s, T: Lexer<'s, Extras: Default, Error: ToString>>(
    input: &'s T::Source,
) -> Vec<String> {
    T::lex(input).filter_map(Result::err).map(|error| error.to_string()).collect()
}

pub fn name<T: Debug, E>(item: &Result<T, E>) -> String {
    item.as_ref().map_or("ERR".to_owned(), |token| format!("{token:?}"))
}

/// A reader that gives one prepared result per call, and then the end.
pub struct Script<'a>(pub std::collections::VecDeque<io::Result<&'a [u8]>>);

impl<'a> Script<'a> {
    pub fn chunks(input: &'a [u8], size: usize) -> Self {
        Self(input.chunks(size).map(Ok).collect())
    }
}

impl Read for Script<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut chunk = self.0.pop_front().unwrap_or(Ok(&[]))?;
        let count = chunk.read(buffer)?;
        if !chunk.is_empty() {
            self.0.push_front(Ok(chunk));
        }
        Ok(count)
    }
}

/// Checks that `steps` has counted the work on `len` bytes, and is less than `factor` times that.
#[track_caller]
pub fn assert_linear(steps: u64, len: usize, factor: u64) {
    // An optimized build does not count the steps of the goto code.
    let least = if cfg!(debug_assertions) { len as u64 / 2 } else { 0 };
    assert!((least..factor * len as u64).contains(&steps), "{steps} steps for {len} bytes");
}

type Spanned<'s, T> = (Result<T, <T as Lexer<'s>>::Error>, Range<usize>);

/// The items of `input`, whose scan must take linear time.
#[track_caller]
pub fn scan_linearly<'s, T: Lexer<'s, Source = str, Extras = ()>>(
    input: &'s str,
    factor: u64,
) -> Vec<Spanned<'s, T>> {
    let mut scanner = T::lex(input);
    let mut items = Vec::new();
    while let Some(item) = scanner.next() {
        items.push((item, scanner.span()));
    }
    assert_linear(runtime::steps(&scanner), input.len(), factor);
    items
}

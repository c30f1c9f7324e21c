//! Lexers and helpers that the tests share.

pub mod languages;
#[cfg(any(test, doctest))]
mod manual;
mod paths;

use std::fmt::Debug;
use std::io::{self, Read};

use lexer_core::Lexer;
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

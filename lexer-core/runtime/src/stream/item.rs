//! A stream's item, and its error.

use alloc::boxed::Box;
use core::error::Error;
use core::fmt;

use crate::{LexError, Lexer, Streaming};

/// A token of `T` that borrows from a stream for `'a`, or an error.
pub type StreamItem<'a, T> = Result<Token<'a, T>, StreamError<<Token<'a, T> as Lexer<'a>>::Error>>;

pub type Token<'a, T> = <T as Streaming>::Token<'a>;

/// Why a stream gave no token. Scanning can go on after any of these.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = LexError> {
    /// The error that [`Lexer::lex`](crate::Lexer::lex) would have given.
    Lex(E),
    /// An error that only streams have: invalid encoding, a token over the
    /// limit, or a callback that ran off its window. It bypasses a `fallback`
    /// variant and a custom error type.
    // The box keeps an item as small as one of `Scanner`.
    Input(Box<LexError>),
    /// The reader failed. No input is lost, and the next call reads again.
    #[cfg(feature = "std")]
    Io(std::io::Error),
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lex(error) => error.fmt(f),
            Self::Input(error) => error.fmt(f),
            #[cfg(feature = "std")]
            Self::Io(error) => error.fmt(f),
        }
    }
}

impl<E: Error> Error for StreamError<E> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::Lex(error) => error.source(),
            Self::Input(error) => error.source(),
            #[cfg(feature = "std")]
            Self::Io(error) => error.source(),
        }
    }
}

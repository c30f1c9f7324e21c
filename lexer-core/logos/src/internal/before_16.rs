//! The trait that logos 0.14 and 0.15 hide from their docs, as far as a callback can use it.

#![cfg_attr(not(feature = "forbid_unsafe"), allow(unsafe_code))]

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

/// Offsets are from the end of the span.
pub trait LexerInternal<'source> {
    type Token: Logos<'source>;

    fn read_at<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;
    /// Extends the span, to a boundary within the input.
    fn bump_unchecked(&mut self, size: usize);
    /// Moves the start of the span to its end.
    fn trivia(&mut self);

    #[inline]
    fn read<C: Chunk<'source>>(&self) -> Option<C> {
        self.read_at(0)
    }

    #[inline]
    fn test<C: Chunk<'source>, F: FnOnce(C) -> bool>(&self, test: F) -> bool {
        self.read().is_some_and(test)
    }

    /// Panics past the end of the input.
    #[inline]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read_at(offset).expect("the offset is within the input")
    }

    /// # Safety
    ///
    /// It is safe here, and the same as `read_byte`.
    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read_byte(offset)
    }
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn read_at<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(self.end.checked_add(offset)?)
    }

    #[inline]
    fn bump_unchecked(&mut self, size: usize) {
        self.end = self.source.find_boundary(self.end.saturating_add(size).min(self.source.len()));
    }

    #[inline]
    fn trivia(&mut self) {
        self.start = self.end;
    }
}

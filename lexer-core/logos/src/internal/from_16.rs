//! The trait that logos 0.16 hides from its docs, and that callbacks use all the same.

use crate::source::Chunk;
use crate::{Lexer, Logos, Source};

pub trait LexerInternal<'source> {
    type Token: Logos<'source>;

    /// The start of the span.
    fn offset(&self) -> usize;
    /// The bytes at `offset` of the input.
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C>;
    /// Moves the start of the span to its end.
    fn trivia(&mut self);
    /// Both end the span at the first boundary from `offset` on.
    fn end_to_boundary(&mut self, offset: usize);
    fn end(&mut self, offset: usize);
    /// Whether more input may follow.
    fn is_prefix(&self) -> bool;
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    type Token = Token;

    #[inline]
    fn offset(&self) -> usize {
        self.start
    }

    #[inline]
    fn read<C: Chunk<'source>>(&self, offset: usize) -> Option<C> {
        self.source.read(offset)
    }

    #[inline]
    fn trivia(&mut self) {
        self.start = self.end;
    }

    #[inline]
    fn end_to_boundary(&mut self, offset: usize) {
        self.end = self.source.find_boundary(offset.min(self.source.len()));
        self.start = self.start.min(self.end);
    }

    #[inline]
    fn end(&mut self, offset: usize) {
        self.end_to_boundary(offset);
    }

    #[inline]
    fn is_prefix(&self) -> bool {
        self.edges.is_partial
    }
}

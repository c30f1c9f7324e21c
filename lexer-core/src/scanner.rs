//! The iterator over tokens, and what callbacks can ask of it.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::runtime::{Action, Automaton, Cursor, Extent, Mode, Outcome};
use crate::source::Sealed;
use crate::{LexError, Lexer, Location, Peeking, Spanned, Triples};

/// An iterator over the tokens and errors of an input, made by [`Lexer::lex`].
///
/// Callbacks get it too, with [`span`](Self::span) and [`slice`](Self::slice)
/// set to their match.
pub struct Scanner<'s, T: Lexer<'s>> {
    pub(crate) source: &'s T::Source,
    pub(crate) cursor: Cursor<T::Automaton>,
    /// User state, of the type given by `#[lexer(extras = ...)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        let mut cursor = Cursor::new();
        cursor.attach(source.as_ref());
        cursor.skip_bom(source.as_ref());
        Self { source, cursor, extras }
    }

    /// The byte offsets of the last token or error.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.cursor.span()
    }

    /// The text of the last token or error.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.cursor.lexeme(self.source)
    }

    /// The line and column where the last token or error starts.
    ///
    /// It costs nothing until called, and calling it for every token reads the
    /// input once.
    pub fn location(&self) -> Location {
        self.cursor.location(self.source)
    }

    /// The whole input. In a stream it is only the buffered part, which
    /// [`span`](Self::span) does not index.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.cursor.looked_ahead.set(true);
        self.source
    }

    /// The input after the last token. In a stream it may end after the
    /// stream's window.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        let source = self.source();
        source.part(self.cursor.end..source.as_ref().len())
    }

    /// Extends the last token by `n` bytes. It stops at the end of the input,
    /// and takes the whole of a character that it would otherwise split.
    #[inline]
    pub fn bump(&mut self, n: usize) {
        self.cursor.set_end(self.source().boundary_from(self.cursor.end.saturating_add(n)));
    }

    /// The current mode.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        Mode::from_index(self.cursor.modes().current())
    }

    /// How many modes are saved: pushes less pops. If it is not 0 at the end of
    /// the input, something was left open.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.cursor.modes().depth()
    }

    /// Saves the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// If 256 modes are saved already. Nothing changes then.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.cursor.modes_mut().push(mode.index()).map_err(|kind| self.cursor.error(kind))
    }

    /// Returns to the mode that was saved last.
    ///
    /// # Errors
    ///
    /// If none is saved. Nothing changes then.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.cursor.modes_mut().pop().map_err(|kind| self.cursor.error(kind))
    }

    /// Enters `mode` without saving the current one.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.cursor.modes_mut().switch(mode.index());
    }

    /// Pairs each item with its span.
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }

    /// Yields `Ok((start, token, end))`, as LALRPOP takes tokens.
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    /// Adds one token of lookahead. Unlike [`Iterator::peekable`], the result
    /// still has the span, slice and location of the current token.
    pub fn peeking(self) -> Peeking<'s, T> {
        Peeking::new(self)
    }

    /// Goes on from the same position under another enum, in its first mode.
    /// The extras are converted by `Into`.
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_with(Into::into)
    }

    /// Like [`morph`](Self::morph), with a function that makes the new extras.
    pub fn morph_with<U>(self, extras: impl FnOnce(T::Extras) -> U::Extras) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
    {
        Scanner { source: self.source, cursor: self.cursor.morph(), extras: extras(self.extras) }
    }

    /// The next item in the general case.
    #[inline]
    fn next_item(&mut self) -> Option<Result<T, T::Error>> {
        let source = self.source;
        loop {
            if T::Automaton::HAS_HOOK && self.cursor.prepare_hook() {
                let outcome = T::__before(self);
                if !matches!(outcome, Outcome::Skip) {
                    return outcome.into_item(&self.cursor, source);
                }
            }
            let action = self.cursor.advance::<false>(source.as_ref(), Extent::Complete);
            if let Some(token) = self.cursor.plain_token(action, source) {
                return Some(Ok(token));
            }
            let outcome = match action {
                Action::SKIP => continue,
                Action::END => return self.cursor.finish().map(Ok),
                Action::NONE => Outcome::Error(self.cursor.mismatch(source)),
                _ => T::__act(self, action),
            };
            // An item built before this test would be stored to, and so loaded, on every turn.
            if !matches!(outcome, Outcome::Skip) {
                return outcome.into_item(&self.cursor, source);
            }
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.cursor.sift(self.source) {
            Some(token) => Some(Ok(token)),
            None => self.next_item(),
        }
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Scanner<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        Self { source: self.source(), cursor: self.cursor.clone(), extras: self.extras.clone() }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .finish_non_exhaustive()
    }
}

//! One token of lookahead.

use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::location::Landmark;
use crate::source::Sealed;
use crate::{Lexer, Location, Scanner};

/// A scanner with one token of lookahead, made by [`Scanner::peeking`].
///
/// Peeking scans the next token, so its callback runs, once, at that time.
pub struct Peeking<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    /// The scanner's next result, if it has been taken already.
    peeked: Option<Option<Result<T, T::Error>>>,
    /// Where the current token is in the source.
    current: Range<usize>,
    /// Separate from the scanner's, which a callback may move past `current`.
    landmark: Cell<Landmark>,
}

impl<'s, T: Lexer<'s>> Peeking<'s, T> {
    pub(crate) fn new(scanner: Scanner<'s, T>) -> Self {
        let (current, landmark) = (scanner.cursor.range(), scanner.cursor.landmark.clone());
        Self { scanner, peeked: None, current, landmark }
    }

    /// The next item, without moving on.
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.peeked.get_or_insert_with(|| self.scanner.next()).as_ref()
    }

    /// The span of the next item; empty at the end of the input.
    pub fn peek_span(&mut self) -> Range<usize> {
        self.peek();
        self.scanner.span()
    }

    /// Takes the next item if it is a token that `accept` approves.
    pub fn next_if(&mut self, accept: impl FnOnce(&T) -> bool) -> Option<T> {
        match self.peek()? {
            Ok(token) if accept(token) => self.next()?.ok(),
            _ => None,
        }
    }

    /// The byte offsets of the item that was taken last.
    pub fn span(&self) -> Range<usize> {
        self.scanner.cursor.absolute(self.current.clone())
    }

    /// The text of the item that was taken last.
    pub fn slice(&self) -> &'s T::Source {
        self.scanner.source.part(self.current.clone())
    }

    /// The line and column of the item that was taken last.
    pub fn location(&self) -> Location {
        Landmark::locate(&self.landmark, self.scanner.source, self.current.start)
    }

    /// The scanner, which after a peek is one item ahead.
    pub fn scanner(&self) -> &Scanner<'s, T> {
        &self.scanner
    }

    /// The user state.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.scanner.extras
    }
}

impl<'s, T: Lexer<'s>> Iterator for Peeking<'s, T> {
    type Item = Result<T, T::Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.peek();
        self.current = self.scanner.cursor.range();
        self.peeked.take().flatten()
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Peeking<'s, T> {}

impl<'s, T: Clone + Lexer<'s, Extras: Clone, Error: Clone>> Clone for Peeking<'s, T> {
    fn clone(&self) -> Self {
        Self {
            scanner: self.scanner.clone(),
            peeked: self.peeked.clone(),
            current: self.current.clone(),
            landmark: self.landmark.clone(),
        }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Peeking<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking").field("span", &self.span()).finish_non_exhaustive()
    }
}

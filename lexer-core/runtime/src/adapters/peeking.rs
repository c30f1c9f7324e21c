//! One token of lookahead.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::cursor::{Automaton, Cursor, Mode, Stack, Use};
use crate::error::Fault;
use crate::location::Counter;
use crate::scanner::LastError;
use crate::source::Sealed;
use crate::{LexError, Lexer, Location, Scanner};

/// A scanner with one token of lookahead, made by [`Scanner::peeking`].
///
/// Peeking scans the next token, so its callback runs at that time. A change of mode holds from
/// the end of the item that was taken last: what was peeked is then scanned again, from the modes
/// as they were before. What its callbacks did to the extras is not undone.
pub struct Peeking<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    peeked: Option<Peeked<'s, T>>,
}

/// The scanner's next result, and where the scanner was before it.
struct Peeked<'s, T: Lexer<'s>> {
    item: Option<Result<T, T::Error>>,
    source: &'s T::Source,
    cursor: Cursor<T::Automaton>,
    last: (LastError, <T::Automaton as Automaton>::Call),
}

impl<'s, T: Lexer<'s>> Peeking<'s, T> {
    pub(crate) fn new(scanner: Scanner<'s, T>) -> Self {
        Self { scanner, peeked: None }
    }

    /// The next item, without moving on.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        let scan = || {
            let source = self.scanner.source;
            let cursor = self.scanner.cursor.clone();
            let last = (self.scanner.last, self.scanner.call.clone());
            Peeked { item: self.scanner.next(), source, cursor, last }
        };
        self.peeked.get_or_insert_with(scan).item.as_ref()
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
        self.scanner.note(Use::Position);
        self.scanner.absolute(self.taken().1.range())
    }

    /// The text of the item that was taken last.
    pub fn slice(&self) -> &'s T::Source {
        let (source, cursor) = self.taken();
        source.part(cursor.range())
    }

    /// The line and column of the item that was taken last.
    pub fn location(&self) -> Location {
        self.scanner.note(Use::Position);
        let (source, cursor) = self.taken();
        cursor.location(source)
    }

    /// What went wrong, if the item that was taken last was an error or the `fallback` variant.
    pub fn last_error(&self) -> Option<LexError> {
        let Some(Peeked { source, cursor, last: (last, call), .. }) = &self.peeked else {
            return self.scanner.last_error();
        };
        self.scanner.note(Use::Position);
        last.error(*source, self.scanner.trace, cursor, call)
    }

    /// The mode after the item that was taken last.
    pub fn mode(&self) -> T::Mode {
        Mode::from_index(self.taken().1.modes.current())
    }

    /// Saves the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// If 256 modes are saved already. Nothing changes then.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        let mut modes = self.taken().1.modes;
        modes.push(mode.index(), 0).map_err(|fault| self.mode_error(fault))?;
        self.rewind().push_mode(mode)
    }

    /// Returns to the mode that was saved last.
    ///
    /// # Errors
    ///
    /// If none is saved. Nothing changes then.
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        let mut modes = self.taken().1.modes;
        modes.pop().map_err(|fault| self.mode_error(fault))?;
        self.rewind().pop_mode()
    }

    /// Enters `mode` without saving the current one.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        self.rewind().switch_mode(mode);
    }

    /// The scanner, at the end of the item that was taken last.
    pub fn into_scanner(mut self) -> Scanner<'s, T> {
        self.rewind();
        self.scanner
    }

    /// The scanner, which after a peek is one item ahead.
    pub fn scanner(&self) -> &Scanner<'s, T> {
        &self.scanner
    }

    /// The user state.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.scanner.extras
    }

    fn mode_error(&self, fault: Fault) -> LexError {
        LexError::new(self.scanner.mode_error(fault).kind(), self.span())
    }

    /// Where the item that was taken last is.
    #[inline]
    fn taken(&self) -> (&'s T::Source, &Cursor<T::Automaton>) {
        match &self.peeked {
            Some(peeked) => (peeked.source, &peeked.cursor),
            None => (self.scanner.source, &self.scanner.cursor),
        }
    }

    /// Forgets what was peeked.
    fn rewind(&mut self) -> &mut Scanner<'s, T> {
        if let Some(Peeked { source, cursor, last, .. }) = self.peeked.take() {
            (self.scanner.last, self.scanner.call) = last;
            match core::ptr::eq(source, self.scanner.source) {
                true => Counter::catch_up(&cursor.counter, &self.scanner.cursor.counter),
                false => self.scanner.forget_failures(),
            }
            (self.scanner.source, self.scanner.cursor) = (source, cursor);
        }
        &mut self.scanner
    }
}

impl<'s, T: Lexer<'s>> Iterator for Peeking<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let Some(Peeked { item, source, cursor, .. }) = self.peeked.take() else {
            return self.scanner.next();
        };
        if core::ptr::eq(source, self.scanner.source) {
            Counter::catch_up(&self.scanner.cursor.counter, &cursor.counter);
        }
        item
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Peeking<'s, T> {}

impl<'s, T: Clone + Lexer<'s, Extras: Clone, Error: Clone>> Clone for Peeking<'s, T> {
    fn clone(&self) -> Self {
        let peeked = self.peeked.as_ref().map(|Peeked { item, source, cursor, last }| Peeked {
            last: last.clone(),
            item: item.clone(),
            source: *source,
            cursor: cursor.clone(),
        });
        Self { scanner: self.scanner.clone(), peeked }
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Peeking<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Peeking").field("span", &self.span()).finish_non_exhaustive()
    }
}

//! Moving a scanner: back within its token, to any offset, and into a saved state.

use core::ops::Range;

use crate::cursor::{Optional, Progress, Snapshot, Use};
use crate::source::Sealed;
use crate::{Lexer, Scanner};

/// The modes and layout of a scanner of `T`, from [`Scanner::state`]. It is `Clone + Eq + Hash`,
/// and borrows nothing. For an enum with a lifetime, write `ScannerState<Token<'static>>`.
pub type ScannerState<T> = Snapshot<<T as Lexer<'static>>::Automaton>;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Shortens the last token to at most `len` bytes. The rest is scanned again.
    ///
    /// A character that would be split is kept whole, and so is the first. Time stays linear only
    /// if what is given back is of bounded length.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex(">+")]
    ///     Arrows,
    /// }
    ///
    /// let mut scanner = Token::lex(">>>");
    /// scanner.next();
    /// scanner.truncate(1);
    /// assert_eq!((scanner.slice(), scanner.remainder()), (">", ">>"));
    /// ```
    pub fn truncate(&mut self, len: usize) {
        // The error for an open mode covers text that has been scanned, and stays as it is.
        if self.cursor.progress == Progress::Scanning {
            let end = self.source.boundary_from(self.cursor.start.saturating_add(len.max(1)));
            self.cursor.end = self.cursor.end.min(end);
            self.measure_again();
        }
    }

    /// Goes on at `offset`, or at the next character or the end if need be. The modes, the layout
    /// and the extras stay as they are. Time is linear from there, so each step back adds the
    /// cost of scanning that text again.
    ///
    /// In a callback, the token then ends at `offset`, but keeps its first character: a scan
    /// always advances. In a stream, the callback's item becomes an error.
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip = r"\s+")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut scanner = Token::lex("one two");
    /// scanner.seek(4);
    /// scanner.next();
    /// assert_eq!(scanner.slice(), "two");
    /// ```
    pub fn seek(&mut self, offset: usize) {
        let offset = self.source.boundary_from(offset);
        self.note(Use::Seek);
        self.note(Use::Position);
        if self.is_in_callback() {
            self.truncate(offset.saturating_sub(self.cursor.start));
            self.bump(offset.saturating_sub(self.cursor.end));
            return;
        }
        // The start of the input lies after a byte order mark that is skipped.
        let offset =
            if self.cursor.edges.has_bom { offset.max(crate::source::BOM.len()) } else { offset };
        (self.cursor.start, self.cursor.end) = (offset, offset);
        (self.cursor.progress, self.cursor.standstill) = (Progress::Scanning, Optional::NEW);
        self.measure(self.cursor.range());
        self.last.forget();
    }

    /// The modes and the layout, but not the extras. A highlighter keeps one for each line, and
    /// after an edit stops at the first line whose state is as it was.
    ///
    /// ```
    /// use lexer_core::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Code, Text))]
    /// enum Token {
    ///     #[token("`", push = Text)]
    ///     #[token("`", mode = Text, pop)]
    ///     Tick,
    ///     #[regex("[^`]+", mode = Text)]
    ///     Text,
    /// }
    ///
    /// let mut first_line = Token::lex("`one");
    /// assert_eq!(first_line.by_ref().count(), 2);
    /// let mut second_line = Token::lex("two`");
    /// second_line.set_state(first_line.state());
    /// assert!(second_line.flatten().eq([Token::Text, Token::Tick]));
    /// ```
    pub fn state(&self) -> Snapshot<T::Automaton> {
        Snapshot::of(&self.cursor)
    }

    /// Takes on the modes and layout of a [`ScannerState`].
    ///
    /// It does nothing in the hook, or in the callback of an empty match, where it could keep
    /// the scan from advancing.
    pub fn set_state(&mut self, state: Snapshot<T::Automaton>) {
        if !(self.is_in_callback() && self.cursor.range().is_empty()) {
            // The state may hold the offset of a push.
            self.note(Use::Position);
            (self.cursor.modes, self.cursor.layout) = (state.modes, state.layout);
            // The last item is not that of the state.
            self.measure(0..0);
        }
    }

    /// The byte offsets of a group, or of any other part of [`slice`](Self::slice). For text from
    /// elsewhere, it gives [`span`](Self::span).
    ///
    /// ```
    /// # use lexer_core::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("<(?<name>[a-z]+)>", |scanner, name| scanner.span_of(name))]
    ///     Tag(std::ops::Range<usize>),
    /// }
    ///
    /// assert_eq!(Token::lex("<em>").next(), Some(Ok(Token::Tag(1..3))));
    /// ```
    pub fn span_of(&self, text: &T::Source) -> Range<usize> {
        let span = self.span();
        let part = text.as_ref();
        let from = part.as_ptr().addr().wrapping_sub(self.slice().as_ref().as_ptr().addr());
        if from > span.len() || part.len() > span.len() - from {
            return span;
        }
        span.start + from..span.start + from + part.len()
    }

    fn is_in_callback(&self) -> bool {
        self.call.get().is_some_and(|call| call.running.is_some())
    }
}

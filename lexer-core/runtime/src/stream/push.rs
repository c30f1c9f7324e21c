//! The push form of a stream, which does no I/O.

use core::fmt;
use core::ops::Range;

use super::driver::{Buffered, Driver};
use super::item::{StreamItem, Token};
use crate::cursor::{Mode, Stack};
use crate::error::Fault;
use crate::source::Buffer;
use crate::source::Sealed;
use crate::{LexError, Lexer, Location, Streaming};

type ModeOf<T> = <Token<'static, T> as Lexer<'static>>::Mode;

/// A scanner that is fed its input in chunks, cut anywhere.
///
/// It gives the same tokens as [`Lexer::lex`], each once it is decided,
/// and drops text that it has scanned. Text may be
/// UTF-8, or UTF-16 with a byte order mark; spans count the decoded UTF-8.
///
/// ```
/// use lexer_core::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.feed(b"one tw");
/// assert_eq!(stream.next_token().unwrap()?, Token::Word("one"));
/// assert!(stream.next_token().is_none());
/// stream.feed(b"o");
/// stream.finish();
/// assert_eq!(stream.next_token().unwrap()?, Token::Word("two"));
/// # Ok::<(), lexer_core::StreamError>(())
/// ```
pub struct Stream<T: Streaming> {
    pub(super) input: Buffered<T>,
    pub(crate) driver: Driver<T>,
}

impl<T: Streaming> Stream<T> {
    /// An empty stream with default extras.
    pub fn new() -> Self
    where
        T::State: Default,
    {
        Self::with_extras(Default::default())
    }

    /// An empty stream with the given extras.
    pub fn with_extras(extras: T::State) -> Self {
        Self { input: Buffered::new(), driver: Driver::new(extras) }
    }

    /// Sets the length in bytes above which a token is an error, and with it
    /// the most that is buffered for one. The default is 64 MiB.
    pub fn set_token_limit(&mut self, bytes: usize) {
        self.driver.state.set_token_limit(bytes);
    }

    /// Sets how many bytes after its match a callback is sure to find in
    /// [`remainder`](crate::Scanner::remainder). The default is 64 KiB.
    ///
    /// A callback that might scan by hand waits until that much has arrived, or
    /// the input ends. That is any callback but a closure which only uses the
    /// match, the extras, the modes and `is_at_end`. For interactive input, set 0.
    ///
    /// If a callback reads ahead and fails, or bumps past the end of the buffer, its item becomes
    /// [`WindowExceeded`](crate::ErrorKind::WindowExceeded). One that bumps exactly to that end,
    /// or fails with [`unterminated`](crate::Scanner::unterminated), runs again when more has come.
    pub fn set_window(&mut self, bytes: usize) {
        self.driver.state.window = bytes;
    }

    /// Appends a chunk of input.
    ///
    /// # Panics
    ///
    /// If [`finish`](Self::finish) has been called.
    pub fn feed(&mut self, chunk: &[u8]) {
        assert!(!self.driver.is_closed(), "a stream was fed after `finish`");
        self.driver.compact(&mut self.input);
        self.driver.extend(&mut self.input, |buffer| buffer.append(chunk));
    }

    /// Marks the end of the input, which decides the last tokens.
    pub fn finish(&mut self) {
        self.driver.extend(&mut self.input, Buffer::close);
        self.driver.close();
    }

    /// The next item, or `None` if more input is needed or all has been scanned.
    #[inline(always)]
    pub fn next_token(&mut self) -> Option<StreamItem<'_, T>> {
        self.driver.next(&mut self.input)
    }

    /// The next item with its span, for use while the token borrows the stream.
    #[inline]
    pub fn next_spanned(&mut self) -> Option<(StreamItem<'_, T>, Range<usize>)> {
        Some((self.driver.next(&mut self.input)?, self.driver.span()))
    }

    /// Whether the input has ended and every item has been taken. Where a callback or the hook
    /// has yet to run, it is false until [`next_token`](Self::next_token) has run it.
    pub fn is_finished(&self) -> bool {
        self.driver.is_finished(&self.input)
    }

    /// The byte offsets of the last token or error.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.driver.span()
    }

    /// The text of the last token or error.
    pub fn slice(&self) -> &T::Text {
        self.input.buffer.text().part(self.driver.scanner.cursor.range())
    }

    /// The line and column where the last token or error starts.
    pub fn location(&self) -> Location {
        self.driver.location(&self.input)
    }

    /// The current mode.
    pub fn mode(&self) -> ModeOf<T> {
        self.driver.scanner.mode()
    }

    /// The number of modes that have been pushed and not yet popped.
    pub fn mode_depth(&self) -> usize {
        self.driver.scanner.mode_depth()
    }

    /// How many brackets of the layout are open. A prompt asks for another line while it is not 0.
    pub fn bracket_depth(&self) -> usize {
        self.driver.scanner.bracket_depth()
    }

    /// Saves the current mode and enters `mode`, as [`switch_mode`](Self::switch_mode) does.
    ///
    /// # Errors
    ///
    /// If 256 modes are saved already. Nothing changes then.
    pub fn push_mode(&mut self, mode: ModeOf<T>) -> Result<(), LexError> {
        let result = self
            .driver
            .change_modes(&mut self.input, |modes, opener| modes.push(mode.index(), opener));
        result.map_err(|fault| self.error(fault))
    }

    /// Returns to the mode that was saved last, as [`switch_mode`](Self::switch_mode) does.
    ///
    /// # Errors
    ///
    /// If none is saved. Nothing changes then.
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.driver
            .change_modes(&mut self.input, |modes, _| modes.pop())
            .map_err(|fault| self.error(fault))
    }

    /// Enters `mode` without saving the current one.
    ///
    /// The change holds from the end of the last item: what has been skipped since is scanned
    /// again, unless that is more than 1 MiB.
    pub fn switch_mode(&mut self, mode: ModeOf<T>) {
        let switch = |modes: &mut _, _| {
            Stack::switch(modes, mode.index());
            Ok(())
        };
        _ = self.driver.change_modes(&mut self.input, switch);
    }

    /// The user state.
    pub fn extras(&self) -> &T::State {
        &self.driver.scanner.extras
    }

    /// The user state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        &mut self.driver.scanner.extras
    }

    fn error(&self, fault: Fault) -> LexError {
        LexError::new(self.driver.scanner.mode_error(fault).kind(), self.span())
    }
}

impl<T: Streaming<State: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Streaming> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream").field("span", &self.span()).finish_non_exhaustive()
    }
}

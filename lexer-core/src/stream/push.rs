//! The push form of a stream, which does no I/O.

use core::fmt;
use core::ops::Range;

use super::driver::{Driver, Storage, Token};
use super::{Buffer, StreamItem};
use crate::runtime::Automaton;
use crate::{Lexer, Location, Streaming};

/// Less scanned text than this is not worth discarding.
const MIN_DISCARD: usize = 4 << 10;

/// A scanner that is fed its input in chunks, cut anywhere.
///
/// It gives the same tokens as [`Lexer::lex`], each as soon as it is decided,
/// and keeps only the text of the token that it is working on. Text may be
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
    pub(super) buffer: Storage<T>,
    pub(super) driver: Driver<T>,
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
        Self { buffer: Default::default(), driver: Driver::new(extras) }
    }

    /// Sets the length in bytes above which a token is an error, and with it
    /// the most that is buffered for one. The default is 64 MiB.
    pub fn set_token_limit(&mut self, bytes: usize) {
        self.driver.set_token_limit(bytes);
    }

    /// Sets how many bytes after its match a callback is sure to find in
    /// [`remainder`](crate::Scanner::remainder). The default is 64 KiB.
    ///
    /// A callback that might scan by hand waits until that much has arrived, or
    /// the input ends. That is any callback but a closure which only uses the
    /// match, the extras and the modes. For interactive input, set 0.
    ///
    /// If a callback reads ahead, and then fails or takes all that there is,
    /// its item becomes [`WindowExceeded`](crate::ErrorKind::WindowExceeded).
    pub fn set_window(&mut self, bytes: usize) {
        self.driver.window = bytes;
    }

    /// Appends a chunk of input.
    ///
    /// # Panics
    ///
    /// If [`finish`](Self::finish) has been called.
    pub fn feed(&mut self, chunk: &[u8]) {
        assert!(!self.driver.closed, "a stream was fed after `finish`");
        self.compact();
        let was_empty = self.buffer.text().as_ref().is_empty();
        self.buffer.append(chunk);
        self.driver.attach(&self.buffer);
        if was_empty {
            self.driver.scanner.cursor.skip_bom(self.buffer.text().as_ref());
        }
    }

    /// Marks the end of the input, which decides the last tokens.
    pub fn finish(&mut self) {
        self.buffer.close();
        self.driver.closed = true;
        self.driver.attach(&self.buffer);
    }

    /// The next item, or `None` if more input is needed or all has been scanned.
    #[inline(always)]
    pub fn next_token(&mut self) -> Option<StreamItem<'_, T>> {
        self.driver.pass_fault(&mut self.buffer);
        self.driver.next(&self.buffer)
    }

    /// The next item with its span, for use while the token borrows the stream.
    #[inline]
    pub fn next_spanned(&mut self) -> Option<(StreamItem<'_, T>, Range<usize>)> {
        self.driver.pass_fault(&mut self.buffer);
        let item = self.driver.next(&self.buffer)?;
        Some((item, self.driver.scanner.span()))
    }

    /// Whether the input has ended and every item has been taken.
    pub fn is_finished(&self) -> bool {
        self.driver.scanner.cursor.finished
    }

    /// The byte offsets of the last token or error.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.driver.scanner.cursor.span()
    }

    /// The text of the last token or error.
    pub fn slice(&self) -> &T::Text {
        self.driver.scanner.cursor.lexeme(self.buffer.text())
    }

    /// The line and column where the last token or error starts.
    pub fn location(&self) -> Location {
        self.driver.scanner.cursor.location(self.buffer.text())
    }

    /// The current mode.
    pub fn mode(&self) -> <Token<'static, T> as Lexer<'static>>::Mode {
        self.driver.scanner.mode()
    }

    /// How many modes are saved.
    pub fn mode_depth(&self) -> usize {
        self.driver.scanner.mode_depth()
    }

    /// The user state.
    pub fn extras(&self) -> &T::State {
        &self.driver.scanner.extras
    }

    /// The user state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        &mut self.driver.scanner.extras
    }

    /// Drops scanned text once it outweighs the rest, so that each byte is
    /// moved a constant number of times. One character stays, for assertions.
    fn compact(&mut self) {
        let (text, cursor) = (self.buffer.text(), &mut self.driver.scanner.cursor);
        let count = T::Core::ALPHABET.previous(text.as_ref(), cursor.start);
        if count >= MIN_DISCARD.max(text.as_ref().len() / 2) {
            cursor.discard(text, count);
            self.buffer.discard(count);
        }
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

//! The push form of a stream, which does no I/O.

use core::fmt;
use core::ops::Range;

use super::{Buffer, StreamError};
use crate::runtime::{Action, Automaton, Cursor, Extent, Mode, Outcome};
use crate::source::Sealed;
use crate::{ErrorKind, Lexer, Location, Scanner, Streaming};

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;
const DEFAULT_WINDOW: usize = 64 << 10;
/// Less scanned text than this is not worth discarding.
const MIN_DISCARD: usize = 4 << 10;

/// A token of `T` that borrows from a stream for `'a`, or an error.
pub type StreamItem<'a, T> = Result<Token<'a, T>, StreamError<Error<'a, T>>>;

type Token<'a, T> = <T as Streaming>::Token<'a>;
type Error<'a, T> = <Token<'a, T> as Lexer<'a>>::Error;
type Storage<T> = <<T as Streaming>::Text as Sealed>::Buffer;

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
    buffer: Storage<T>,
    driver: Driver<T>,
}

/// The part of a stream that changes while tokens borrow from its buffer.
struct Driver<T: Streaming> {
    cursor: Cursor<T::Core>,
    /// `None` while a callback has them, and so after one has panicked.
    extras: Option<T::State>,
    stage: Stage,
    /// Whether the input has ended.
    closed: bool,
    token_limit: usize,
    window: usize,
}

/// What comes next for the token at the cursor.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Hook,
    Match,
    /// The match is known, and its callback waits for the window to fill.
    Act(Action),
    /// The fault before the cursor has been reported.
    PassFault,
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
        let driver = Driver {
            cursor: Cursor::new(),
            extras: Some(extras),
            stage: Stage::Hook,
            closed: false,
            token_limit: DEFAULT_TOKEN_LIMIT,
            window: DEFAULT_WINDOW,
        };
        Self { buffer: Default::default(), driver }
    }

    /// Sets the length in bytes above which a token is an error, and with it
    /// the most that is buffered for one. The default is 64 MiB.
    pub fn set_token_limit(&mut self, bytes: usize) {
        self.driver.token_limit = bytes;
    }

    /// Sets how many bytes after its match a callback is sure to find in
    /// [`Scanner::remainder`]. The default is 64 KiB.
    ///
    /// A callback that might scan by hand waits until that much has arrived, or
    /// the input ends. That is any callback but a closure which only uses the
    /// match, the extras and the modes. For interactive input, set 0.
    ///
    /// If a callback reads ahead, and then fails or takes all that there is,
    /// its item becomes [`ErrorKind::WindowExceeded`].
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
        if was_empty {
            self.driver.cursor.skip_bom(self.buffer.text().as_ref());
        }
    }

    /// Marks the end of the input, which decides the last tokens.
    pub fn finish(&mut self) {
        self.buffer.close();
        self.driver.closed = true;
    }

    /// The next item, or `None` if more input is needed or all has been scanned.
    #[inline]
    pub fn next_token(&mut self) -> Option<StreamItem<'_, T>> {
        self.next_spanned().map(|(item, _)| item)
    }

    /// The next item with its span, for use while the token borrows the stream.
    #[inline]
    pub fn next_spanned(&mut self) -> Option<(StreamItem<'_, T>, Range<usize>)> {
        if self.driver.stage == Stage::PassFault {
            self.buffer.take_fault();
            self.driver.stage = Stage::Hook;
        }
        let item = self.driver.next(&self.buffer)?;
        Some((item, self.driver.cursor.span()))
    }

    /// Whether the input has ended and every item has been taken.
    pub fn is_finished(&self) -> bool {
        self.driver.cursor.finished
    }

    /// The byte offsets of the last token or error.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.driver.cursor.span()
    }

    /// The text of the last token or error.
    pub fn slice(&self) -> &T::Text {
        self.driver.cursor.lexeme(self.buffer.text())
    }

    /// The line and column where the last token or error starts.
    pub fn location(&self) -> Location {
        self.driver.cursor.location(self.buffer.text())
    }

    /// The current mode.
    pub fn mode(&self) -> <Token<'static, T> as Lexer<'static>>::Mode {
        Mode::from_index(self.driver.cursor.modes.current())
    }

    /// How many modes are saved.
    pub fn mode_depth(&self) -> usize {
        self.driver.cursor.modes.depth()
    }

    /// The user state.
    pub fn extras(&self) -> &T::State {
        self.driver.extras.as_ref().expect(POISONED)
    }

    /// The user state, to change.
    pub fn extras_mut(&mut self) -> &mut T::State {
        self.driver.extras.as_mut().expect(POISONED)
    }

    /// Drops scanned text once it outweighs the rest, so that each byte is
    /// moved a constant number of times. One character stays, for assertions.
    fn compact(&mut self) {
        let (text, cursor) = (self.buffer.text(), &mut self.driver.cursor);
        let count = T::Core::ALPHABET.previous(text.as_ref(), cursor.start);
        if count >= MIN_DISCARD.max(text.as_ref().len() / 2) {
            cursor.discard(text, count);
            self.buffer.discard(count);
        }
    }
}

const POISONED: &str = "a callback of this stream panicked";

impl<T: Streaming> Driver<T> {
    #[inline(always)]
    fn next<'a>(&mut self, buffer: &'a Storage<T>) -> Option<StreamItem<'a, T>> {
        // No token crosses invalid bytes: to the scanner they end the input.
        let (text, complete) = match buffer.fault() {
            Some(fault) => (buffer.text().part(0..fault.range.start), true),
            None => (buffer.text(), self.closed),
        };
        let extent = if complete { Extent::Complete } else { Extent::Partial };
        let len = text.as_ref().len();
        loop {
            if T::Core::HAS_HOOK && self.stage == Stage::Hook && self.cursor.prepare_hook() {
                if buffer.fault().is_some() && self.cursor.end == len {
                    return self.report_fault(buffer);
                }
                // Whether it is at the end is the least that a hook must know.
                let window = if T::Core::HOOK_LOOKS_AHEAD { self.window.max(1) } else { 0 };
                if !complete && len - self.cursor.end < window {
                    return None;
                }
                if let Some(item) = self.call(text, extent, Lexer::__before) {
                    return Some(item);
                }
            }
            let action = match core::mem::replace(&mut self.stage, Stage::Hook) {
                Stage::Act(action) => action,
                _ => self.cursor.advance_stream(text.as_ref(), extent),
            };
            if self.cursor.end - self.cursor.start > self.token_limit {
                return Some(self.reject(ErrorKind::TokenTooLong(self.token_limit)));
            }
            if let Some(token) = self.cursor.plain_token(action, text) {
                return Some(Ok(token));
            }
            let item = match action {
                Action::SKIP => None,
                Action::END => return self.run_out(buffer, extent),
                Action::NONE => self.deliver(Outcome::Error(self.cursor.mismatch(text)), text),
                _ if !complete
                    && T::Core::looks_ahead(action)
                    && len - self.cursor.end < self.window =>
                {
                    self.stage = Stage::Act(action);
                    return None;
                }
                _ => self.call(text, extent, |scanner| Lexer::__act(scanner, action)),
            };
            if item.is_some() {
                return item;
            }
        }
    }

    /// Handles the end of the text at hand.
    #[cold]
    fn run_out<'a>(&mut self, buffer: &'a Storage<T>, extent: Extent) -> Option<StreamItem<'a, T>> {
        if extent == Extent::Complete {
            return self.report_fault(buffer).or_else(|| self.cursor.finish().map(Ok));
        }
        let undecided = self.cursor.start..buffer.text().as_ref().len();
        if undecided.len() > self.token_limit {
            self.cursor.jump(undecided);
            return Some(self.reject(ErrorKind::TokenTooLong(self.token_limit)));
        }
        self.stage = Stage::Match;
        None
    }

    #[cold]
    fn report_fault<'a>(&mut self, buffer: &Storage<T>) -> Option<StreamItem<'a, T>> {
        let fault = buffer.fault()?;
        self.cursor.jump(fault.range.clone());
        self.stage = Stage::PassFault;
        Some(self.reject(ErrorKind::InvalidEncoding(fault.cause)))
    }

    /// Lends the cursor and the extras to user code, as a scanner.
    #[inline(always)]
    fn call<'a>(
        &mut self,
        source: &'a T::Text,
        extent: Extent,
        callback: impl FnOnce(&mut Scanner<'a, Token<'a, T>>) -> Outcome<Token<'a, T>, Error<'a, T>>,
    ) -> Option<StreamItem<'a, T>> {
        let extras = self.extras.take().expect(POISONED);
        let cursor = core::mem::replace(&mut self.cursor, Cursor::new());
        let mut scanner = Scanner { source, cursor, extras };
        scanner.cursor.looked_ahead.set(false);
        let outcome = callback(&mut scanner);
        let is_same_input = core::ptr::eq(scanner.source, source);
        (self.cursor, self.extras) = (scanner.cursor, Some(scanner.extras));
        assert!(is_same_input, "a callback replaced the scanner of a stream");
        if extent == Extent::Partial && self.cursor.looked_ahead.get() {
            let failed = matches!(outcome, Outcome::Error(_) | Outcome::Custom(_));
            if failed || self.cursor.end == source.as_ref().len() {
                return Some(self.reject(ErrorKind::WindowExceeded(self.window)));
            }
        }
        self.deliver(outcome, source)
    }

    #[inline(always)]
    fn deliver<'a>(
        &self,
        outcome: Outcome<Token<'a, T>, Error<'a, T>>,
        text: &'a T::Text,
    ) -> Option<StreamItem<'a, T>> {
        Some(outcome.into_item(&self.cursor, text)?.map_err(StreamError::Lex))
    }

    fn reject<'a>(&self, kind: ErrorKind) -> StreamItem<'a, T> {
        Err(StreamError::Input(self.cursor.error(kind)))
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

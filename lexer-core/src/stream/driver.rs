//! The loop of `Scanner::next`, made able to stop and wait for input.

use super::lend::{Idle, lend};
use super::{Buffer, StreamError};
use crate::runtime::{Action, Automaton, BLOCK, Extent, Outcome};
use crate::source::Sealed;
use crate::{ErrorKind, LexError, Lexer, Scanner, Streaming};

const DEFAULT_TOKEN_LIMIT: usize = 64 << 20;
const DEFAULT_WINDOW: usize = 64 << 10;

/// A token of `T` that borrows from a stream for `'a`, or an error.
pub type StreamItem<'a, T> = Result<Token<'a, T>, StreamError<Error<'a, T>>>;

pub type Token<'a, T> = <T as Streaming>::Token<'a>;
pub type Storage<T> = <<T as Streaming>::Text as Sealed>::Buffer;
type Error<'a, T> = <Token<'a, T> as Lexer<'a>>::Error;
type Verdict<'a, T> = Outcome<Token<'a, T>, Error<'a, T>>;

/// The same item. Taking it apart lets a token travel in registers, where the
/// compiler would otherwise copy as much memory as an error needs.
#[inline(always)]
pub fn rebuilt<T, E>(item: Option<Result<T, E>>) -> Option<Result<T, E>> {
    match item? {
        Ok(token) => Some(Ok(token)),
        Err(error) => Some(Err(error)),
    }
}

/// The part of a stream that changes while tokens borrow from its buffer.
pub struct Driver<T: Streaming> {
    pub scanner: Idle<T>,
    stage: Stage,
    /// Whether the input has ended.
    pub closed: bool,
    /// How much of the buffer can be scanned, and whether more may follow it.
    visible: usize,
    extent: Extent,
    token_limit: usize,
    /// Whether a token of the sieve needs no check: it cannot be out of turn, invalid or over the limit.
    is_clear: bool,
    pub window: usize,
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

impl<T: Streaming> Driver<T> {
    pub fn new(extras: T::State) -> Self {
        Self {
            scanner: Scanner::new(T::Text::EMPTY, extras),
            stage: Stage::Hook,
            closed: false,
            token_limit: DEFAULT_TOKEN_LIMIT,
            is_clear: false,
            visible: 0,
            extent: Extent::Partial,
            window: DEFAULT_WINDOW,
        }
    }

    pub fn set_token_limit(&mut self, bytes: usize) {
        (self.token_limit, self.is_clear) = (bytes, false);
    }

    /// Call this whenever `buffer` has changed.
    pub fn attach(&mut self, buffer: &Storage<T>) {
        let bytes = buffer.text().as_ref();
        // No token crosses invalid bytes: to the scanner they end the input.
        (self.visible, self.extent) = match buffer.fault() {
            Some(fault) => (fault.range.start, Extent::Complete),
            None => (bytes.len(), if self.closed { Extent::Complete } else { Extent::Partial }),
        };
        self.scanner.cursor.attach(bytes.part(0..self.visible));
        self.is_clear = false;
    }

    /// Goes on after the fault that was reported last, if any.
    #[inline(always)]
    pub fn pass_fault(&mut self, buffer: &mut Storage<T>) {
        if self.stage == Stage::PassFault {
            buffer.take_fault();
            self.attach(buffer);
            self.stage = Stage::Hook;
        }
    }

    /// The next token, if it is a plain one from the sieve.
    #[inline(always)]
    pub fn sift<'a>(&mut self, buffer: &'a Storage<T>) -> Option<Token<'a, T>> {
        if self.is_clear { self.scanner.cursor.sift(buffer.text()) } else { None }
    }

    /// The next item, or `None` if more input is needed or all has been scanned.
    #[inline(always)]
    pub fn next<'a>(&mut self, buffer: &'a Storage<T>) -> Option<StreamItem<'a, T>> {
        match self.sift(buffer) {
            Some(token) => Some(Ok(token)),
            None => rebuilt(self.next_unsifted(buffer)),
        }
    }

    /// Keeps the large `next_item` from being forced into every caller of `next`.
    #[inline]
    fn next_unsifted<'a>(&mut self, buffer: &'a Storage<T>) -> Option<StreamItem<'a, T>> {
        self.next_item(buffer)
    }

    /// As `next`, without the shortcut.
    #[inline(always)]
    pub fn next_item<'a>(&mut self, buffer: &'a Storage<T>) -> Option<StreamItem<'a, T>> {
        if !self.is_clear {
            self.is_clear = buffer.fault().is_none() && self.token_limit >= BLOCK;
        }
        let text = if self.is_clear { buffer.text() } else { buffer.text().part(0..self.visible) };
        let extent = self.extent;
        loop {
            if T::Core::HAS_HOOK && self.stage == Stage::Hook && self.scanner.cursor.prepare_hook()
            {
                if self.is_at_fault(buffer) {
                    return self.report_fault(buffer);
                }
                // Whether it is at the end is the least that a hook must know.
                if T::Core::HOOK_LOOKS_AHEAD && self.lacks(self.window.max(1), text, extent) {
                    return None;
                }
                if let Some(item) = self.call(text, extent, Lexer::__before) {
                    return Some(item);
                }
            }
            let cursor = &mut self.scanner.cursor;
            let action = match core::mem::replace(&mut self.stage, Stage::Hook) {
                Stage::Act(action) => action,
                _ => cursor.advance::<true>(text.as_ref(), extent),
            };

            if cursor.range().len() > self.token_limit {
                return Some(self.reject(ErrorKind::TokenTooLong(self.token_limit)));
            }
            if let Some(token) = cursor.plain_token(action, text) {
                return Some(Ok(token));
            }
            let item = match action {
                Action::SKIP => None,
                Action::END => return self.run_out(buffer, extent),
                Action::NONE => match self.scanner.cursor.mismatch(text) {
                    ErrorKind::Unterminated(_) if self.is_at_fault(buffer) => {
                        return self.report_fault(buffer);
                    }
                    kind => self.deliver(Outcome::Error(kind), text),
                },
                _ if T::Core::looks_ahead(action) && self.lacks(self.window, text, extent) => {
                    (self.stage, self.is_clear) = (Stage::Act(action), false);
                    return None;
                }
                _ => self.call(text, extent, |scanner| Lexer::__act(scanner, action)),
            };
            if item.is_some() {
                return item;
            }
        }
    }

    /// Whether fewer than `count` bytes follow the cursor, and more may come.
    #[inline(always)]
    fn lacks(&self, count: usize, text: &T::Text, extent: Extent) -> bool {
        extent == Extent::Partial
            && text.as_ref().len().saturating_sub(self.scanner.cursor.end) < count
    }

    /// Handles the end of the text at hand.
    #[cold]
    fn run_out<'a>(&mut self, buffer: &'a Storage<T>, extent: Extent) -> Option<StreamItem<'a, T>> {
        if extent == Extent::Complete {
            return self.report_fault(buffer).or_else(|| self.scanner.cursor.finish().map(Ok));
        }
        let undecided = self.scanner.cursor.start..buffer.text().as_ref().len();
        if undecided.len() > self.token_limit {
            self.scanner.cursor.jump(undecided);
            return Some(self.reject(ErrorKind::TokenTooLong(self.token_limit)));
        }
        (self.stage, self.is_clear) = (Stage::Match, false);
        None
    }

    #[inline]
    fn is_at_fault(&self, buffer: &Storage<T>) -> bool {
        buffer.fault().is_some_and(|fault| fault.range.start == self.scanner.cursor.end)
    }

    /// The item covers the fault and any token that it cuts short. The error has the fault's own span.
    #[cold]
    fn report_fault<'a>(&mut self, buffer: &Storage<T>) -> Option<StreamItem<'a, T>> {
        let (fault, cursor) = (buffer.fault()?, &mut self.scanner.cursor);
        cursor.jump(cursor.start..fault.range.end);
        self.stage = Stage::PassFault;
        let span = cursor.absolute(fault.range.clone());
        let error = LexError::new(ErrorKind::InvalidEncoding(fault.cause), span);
        Some(Err(StreamError::Input(error.into())))
    }

    /// Runs user code, and checks that the end of the buffer made no difference to it.
    #[inline(always)]
    fn call<'a>(
        &mut self,
        text: &'a T::Text,
        extent: Extent,
        callback: impl FnOnce(&mut Scanner<'a, Token<'a, T>>) -> Verdict<'a, T>,
    ) -> Option<StreamItem<'a, T>> {
        self.scanner.cursor.looked_ahead.set(false);
        let outcome = lend::<T, _>(&mut self.scanner, text, callback);
        if extent == Extent::Partial && self.scanner.cursor.looked_ahead.get() {
            let failed = matches!(outcome, Outcome::Error(_) | Outcome::Custom(_));
            if failed || self.lacks(1, text, extent) {
                return Some(self.reject(ErrorKind::WindowExceeded(self.window)));
            }
        }
        self.deliver(outcome, text)
    }

    #[inline(always)]
    fn deliver<'a>(&self, outcome: Verdict<'a, T>, text: &'a T::Text) -> Option<StreamItem<'a, T>> {
        Some(outcome.into_item(&self.scanner.cursor, text)?.map_err(StreamError::Lex))
    }

    fn reject<'a>(&self, kind: ErrorKind) -> StreamItem<'a, T> {
        Err(StreamError::Input(self.scanner.cursor.error(kind).into()))
    }
}

//! The last error.
//!
//! A scanner notes each error in a few bytes, with its offset. No token clears that note: it is
//! about the last item for as long as the cursor is still there.
//!
//! **The invariant:** whatever makes an item that may begin where an error did, and is as empty or
//! not, clears the note. That is an empty match, user code, `seek`, and the scanner's own tokens.

use core::ops::Range;

use super::Item;
use crate::cursor::{Automaton, Call, Cursor, Optional, Stack, Trace, Use};
use crate::error::{Cause, Fault, Goal};
use crate::lexer::Actions;
use crate::offset::Offset;
use crate::vector::cold;
use crate::walker::{Query, Walk, Walker};
use crate::{ErrorKind, LexError, Lexer, Scanner, Source};

#[derive(Clone, Copy)]
pub(crate) struct LastError {
    fault: Option<Fault>,
    start: Offset,
    /// A later item may begin at the same place only then.
    is_empty: bool,
}

impl LastError {
    pub const NONE: Self = Self { fault: None, start: Offset::ZERO, is_empty: false };

    #[inline(always)]
    pub fn forget(&mut self) {
        self.fault = None;
    }

    /// The error, if it is that of the item at `cursor`.
    pub fn error<A: Automaton, S: ?Sized + Source>(
        self,
        source: &S,
        trace: Option<&Trace>,
        cursor: &Cursor<A>,
        call: &A::Call,
    ) -> Option<LexError> {
        let is_same =
            self.start.get() == cursor.start && self.is_empty == cursor.range().is_empty();
        let fault = self.fault.filter(|_| is_same)?;
        Some(call.get().and_then(|call| call.error.clone()).unwrap_or_else(|| LexError {
            cause: cause(fault, source, cursor, &mut { Walker::NEW }),
            span: span(fault, source, trace, cursor),
        }))
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    #[cfg(feature = "alloc")]
    pub(crate) const HAS_CALLS: bool = <T::Automaton as Automaton>::Call::IS_PRESENT;

    /// What went wrong, if the last item was an error or the `fallback` variant.
    ///
    /// It is the same whatever the error type, and costs a token nothing. So a parser can take
    /// the small items of `error = ()`, and still print a full message.
    ///
    /// ```
    /// use lexer_core::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(error = ())]
    /// enum Token {
    ///     #[token("&&")]
    ///     And,
    /// }
    ///
    /// let mut scanner = Token::lex("&&&");
    /// assert_eq!((scanner.next(), scanner.last_error()), (Some(Ok(Token::And)), None));
    /// assert_eq!(scanner.next(), Some(Err(())));
    /// assert_eq!(scanner.last_error().unwrap().to_string(), "expected `&&` at byte 2");
    /// ```
    pub fn last_error(&self) -> Option<LexError> {
        self.note(Use::Position);
        self.last.error(self.source, self.trace, &self.cursor, &self.call)
    }

    /// Notes that the match at the cursor is an error.
    #[inline(always)]
    pub(super) fn record(&mut self, fault: Fault) {
        let start = Offset::new(self.cursor.start);
        let is_empty = self.cursor.range().is_empty();
        self.last = LastError { fault: Some(fault), start, is_empty };
        if let Some(Call { error, is_new, .. }) = self.call.get_mut() {
            error.take_if(|_| !core::mem::take(is_new));
        }
    }

    /// The item for an error over the match at the cursor.
    #[inline(always)]
    pub(super) fn fail(&mut self, fault: Fault) -> Item<'s, T> {
        cold();
        self.record(fault);
        if let (Fault::Kept, Some(Call { error: Some(error), .. })) = (fault, self.call.get()) {
            self.note(Use::Error);
            return T::Actions::error(error.clone(), self.slice());
        }
        let cause = match T::Automaton::SHOWS_ERRORS {
            true => {
                // A callback that has called `next` gets this error, with its position.
                self.note(Use::Error);
                cause(fault, self.source, &self.cursor, &mut self.walker)
            }
            false => Cause::Stuck(&Goal::Unknown, None),
        };
        T::Actions::error(LexError { cause, span: self.span_with(fault) }, self.slice())
    }

    #[inline(always)]
    pub(super) fn span_with(&self, fault: Fault) -> Range<usize> {
        span(fault, self.source, self.trace, &self.cursor)
    }

    /// The error that a change of modes has failed with.
    #[cold]
    pub(crate) fn mode_error(&self, fault: Fault) -> LexError {
        self.error(cause(fault, self.source, &self.cursor, &mut { Walker::NEW }).kind())
    }
}

/// What `fault` covers: the match at `cursor`, or all from the outermost open push on.
#[inline(always)]
fn span<A: Automaton, S: ?Sized + Source>(
    fault: Fault,
    source: &S,
    trace: Option<&Trace>,
    cursor: &Cursor<A>,
) -> Range<usize> {
    let span = trace.map_or(cursor.range(), |trace| trace.absolute(cursor.range()));
    match (fault, cursor.modes.outermost(), trace) {
        (Fault::Unclosed(_), Some((_, opener)), Some(_)) => opener.min(span.end)..span.end,
        // After `set_state`, the push may be one in another text.
        (Fault::Unclosed(_), Some((_, opener)), None) => source.boundary_from(opener)..span.end,
        _ => span,
    }
}

/// All that is known about `fault`, which is that of the match at `cursor`.
#[inline]
fn cause<A: Automaton, S: ?Sized + Source>(
    fault: Fault,
    source: &S,
    cursor: &Cursor<A>,
    walker: &mut Walker<<A as Walk>::Machine>,
) -> Cause {
    let goal = |index: u16| A::GOALS.get(usize::from(index)).unwrap_or(&Goal::Unknown);
    Cause::Plain(match fault {
        Fault::Unmatched(mode) => {
            let query =
                Query { bytes: source.as_ref(), edges: cursor.edges, start: cursor.start, mode };
            return walker.diagnose::<A>(&query, cursor.end);
        }
        Fault::InvalidValue(index) => match goal(index) {
            Goal::Field(names) => return Cause::Field(names),
            goal @ Goal::Labelled(..) => return Cause::Invalid(goal),
            Goal::Message(message) => ErrorKind::Other(message),
            goal => ErrorKind::InvalidValue(goal.variant()),
        },
        Fault::OutOfRange(index) => return Cause::OutOfRange(goal(index)),
        Fault::Unterminated(index) => return Cause::Stuck(goal(index), None),
        Fault::Kept => ErrorKind::InvalidEscape,
        Fault::NothingToPop => ErrorKind::NothingToPop,
        Fault::NestingTooDeep => ErrorKind::NestingTooDeep,
        Fault::Unclosed(mode) => {
            ErrorKind::Unclosed(A::MODE_NAMES.get(usize::from(mode)).copied().unwrap_or_default())
        }
        Fault::Stalled => {
            ErrorKind::Other("user code keeps changing the mode without taking any text")
        }
        Fault::Misaligned => ErrorKind::Misaligned,
        Fault::IndentTooDeep => ErrorKind::IndentTooDeep,
    })
}

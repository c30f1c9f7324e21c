//! The errors that only a stream has: for invalid bytes, and for its limits.

use alloc::boxed::Box;

use super::{Step, StreamFeed};
use crate::batch::Batch;
use crate::cursor::Optional;
use crate::error::Cause;
use crate::scanner::Stop;
use crate::source::Buffer;
use crate::tables::Action;
use crate::{ErrorKind, LexError, Lexer, Scanner};

impl<'a, T: Lexer<'a>, B: Buffer<Text = T::Source>> StreamFeed<'a, '_, T, B> {
    /// A match that holds invalid bytes becomes an error. So does a token that they cut short.
    #[cold]
    pub(super) fn review_faults(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
    ) -> Step<()> {
        let Some(fault) = self.buffer.faults().next() else { return Ok(()) };
        if scanner.cursor.end == fault.range.start {
            if action != Action::ERROR || !is_cut_short(scanner) {
                return Ok(());
            }
            scanner.cursor.end = fault.range.end;
        }
        scanner.cursor.start = scanner.cursor.start.min(fault.range.start);
        let start = self.trace.absolute(fault.range.clone()).start;
        let mut error = self.rejection(scanner, ErrorKind::InvalidEncoding(fault.cause));
        error.span = start..start.wrapping_add(fault.len);
        Err(Stop::Rejected(error))
    }

    /// Stops the loop, with an error as the item for the cursor's match.
    pub(super) fn reject<V>(&mut self, scanner: &mut Scanner<'a, T>, kind: ErrorKind) -> Step<V> {
        Err(Stop::Rejected(self.rejection(scanner, kind)))
    }

    pub(super) fn reject_as_too_long<V>(&mut self, scanner: &mut Scanner<'a, T>) -> Step<V> {
        self.reject(scanner, ErrorKind::TokenTooLong(self.state.token_limit))
    }

    #[cold]
    fn rejection(&mut self, scanner: &mut Scanner<'a, T>, kind: ErrorKind) -> Box<LexError> {
        let range = scanner.cursor.range();
        // Invalid bytes within the match move its end, since what stands for them has another length.
        let start_base = self.trace.base;
        let faults = self.buffer.faults().take_while(|fault| fault.range.start < range.end);
        let end_base = faults.fold(start_base, |base, fault| fault.shift(base));
        self.state.bases = [start_base, end_base];
        self.state.with_batch(Batch::pause);
        scanner.call = Optional::NEW;
        scanner.begin_line();
        let span = start_base.wrapping_add(range.start)..end_base.wrapping_add(range.end);
        Box::new(LexError::new(kind, span))
    }
}

/// Whether the error at the cursor is the start of a token, which the character after it has stopped,
/// and that character begins no token itself.
fn is_cut_short<'a, T: Lexer<'a>>(scanner: &mut Scanner<'a, T>) -> bool {
    let own = scanner.query(scanner.cursor.start);
    let next = scanner.query(scanner.cursor.end);
    matches!(scanner.walker.diagnose::<T::Automaton>(&own, next.start), Cause::Stuck(..))
        && !scanner.walker.could_begin::<T::Automaton>(&next)
}

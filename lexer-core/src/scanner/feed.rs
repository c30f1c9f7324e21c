//! The one loop from matches to items. Slices, batches, streams and documents differ only in
//! the [`Feed`] that they give it.

use crate::error::{Cause, Goal};
use crate::runtime::actions::Outcome;
use crate::runtime::cursor::{Automaton, Progress, Stack, Use};
use crate::runtime::tables::{Action, Match};
use crate::runtime::vector::cold;
use crate::runtime::walker::Query;
use crate::source::Sealed;
use crate::{ErrorKind, LexError, Lexer, Scanner};

/// Where the loop gets its matches. A method that returns `None` stops it without an item.
pub(crate) trait Feed<'s, T: Lexer<'s>> {
    /// Whether the `before` hook is to be called at the cursor.
    #[inline(always)]
    fn hook_is_due(&mut self, _: &mut Scanner<'s, T>) -> Option<bool> {
        Some(true)
    }

    /// The same as `find`, where that takes no call. `None` leaves it to `find`.
    #[inline(always)]
    fn find_quickly(&mut self, _: &mut Scanner<'s, T>) -> Option<Match> {
        None
    }

    /// The match whose action is to be performed next.
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match>;

    /// Whether the result of `action` stands.
    #[inline(always)]
    fn review(&mut self, _: &mut Scanner<'s, T>, _: Action, _has_failed: bool) -> Option<()> {
        Some(())
    }
}

/// One match at a time.
pub(crate) struct Plain;

impl<'s, T: Lexer<'s>> Feed<'s, T> for Plain {
    #[inline(always)]
    fn find_quickly(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match> {
        let Scanner { source, cursor, walker, .. } = scanner;
        walker.scan::<T::Automaton, true>(
            (*source).as_ref(),
            &cursor.edges,
            cursor.end,
            cursor.automaton_mode(),
        )
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match> {
        let Scanner { source, cursor, walker, .. } = scanner;
        let bytes = (*source).as_ref();
        Some(walker.find::<T::Automaton>(bytes, &cursor.edges, cursor.end, cursor.automaton_mode()))
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The next item. The usual one takes one turn of the loop, which is peeled off here: without
    /// a loop or a call, there are no constants to hoist and no registers to save.
    #[inline(always)]
    pub(crate) fn next_quickly<F: Feed<'s, T>>(
        &mut self,
        feed: &mut F,
    ) -> Option<Result<T, T::Error>> {
        if !T::Automaton::HAS_HOOK
            && let Some(found) = feed.find_quickly(self)
        {
            match self.perform(feed, found)? {
                Outcome::Token(token) => return Some(Ok(token)),
                Outcome::Custom(error) => return Some(Err(error)),
                Outcome::Error(cause) => return Some(self.fail(cause)),
                Outcome::Skip | Outcome::NoMatch => {}
            }
        }
        self.next_in_general(feed)
    }

    #[inline(never)]
    fn next_in_general(&mut self, feed: &mut impl Feed<'s, T>) -> Option<Result<T, T::Error>> {
        self.next_from(feed)
    }

    /// The loop.
    #[inline(always)]
    pub(crate) fn next_from(&mut self, feed: &mut impl Feed<'s, T>) -> Option<Result<T, T::Error>> {
        loop {
            if T::Automaton::HAS_HOOK
                && self.cursor.progress == Progress::Scanning
                && feed.hook_is_due(self)?
            {
                self.cursor.start = self.cursor.end;
                let outcome = T::__before(self);
                feed.review(self, Action::HOOK, outcome.has_failed())?;
                match outcome {
                    Outcome::Token(token) => return Some(Ok(token)),
                    Outcome::Custom(error) => return Some(Err(error)),
                    Outcome::Error(cause) => return Some(self.fail(cause)),
                    Outcome::Skip | Outcome::NoMatch => {}
                }
            }
            let found = feed.find(self)?;
            return match self.perform(feed, found)? {
                Outcome::Token(token) => Some(Ok(token)),
                Outcome::Skip => continue,
                Outcome::Custom(error) => Some(Err(error)),
                Outcome::Error(cause) => Some(self.fail(cause)),
                Outcome::NoMatch if found.action == Action::END => self.finish(),
                Outcome::NoMatch if found.action == Action::ERROR => {
                    let cause = if T::Automaton::HAS_FALLBACK {
                        Cause::Stuck(&Goal::Unknown, None)
                    } else {
                        self.diagnose()
                    };
                    Some(self.fail(cause))
                }
                // A callback has scanned to the end of a stream's buffer.
                Outcome::NoMatch => {
                    self.note(Use::All);
                    None
                }
            };
        }
    }

    /// Once this is inlined, each state that accepts knows its action, and so jumps straight
    /// to that arm of `__act`.
    #[inline(always)]
    fn perform(
        &mut self,
        feed: &mut impl Feed<'s, T>,
        found: Match,
    ) -> Option<Outcome<T, T::Error>> {
        (self.cursor.start, self.cursor.end) = (found.start, found.end);
        let outcome = T::__act(self, found.action);
        feed.review(self, found.action, outcome.has_failed())?;
        Some(outcome)
    }

    /// The item for an error over the last match.
    #[inline(always)]
    fn fail(&self, cause: Cause) -> Result<T, T::Error> {
        cold();
        T::__error(LexError { cause, span: self.absolute(self.cursor.range()) }, self.slice())
    }

    /// Why nothing matches at the start of the last match.
    #[inline(always)]
    pub(crate) fn diagnose(&mut self) -> Cause {
        let (query, end) = (self.query(self.cursor.start), self.cursor.end);
        self.walker.diagnose::<T::Automaton>(&query, end)
    }

    #[inline(always)]
    pub(crate) fn query(&self, start: usize) -> Query<'s> {
        let (edges, mode) = (self.cursor.edges, self.cursor.automaton_mode());
        Query { bytes: self.source.as_ref(), edges, start, mode }
    }

    /// The items at the end of the input: an error for an open mode, and then the `eof` token.
    #[inline(always)]
    fn finish(&mut self) -> Option<Result<T, T::Error>> {
        if self.cursor.progress == Progress::Scanning
            && let Some((mode, opener)) = self.cursor.modes.outermost()
        {
            self.cursor.progress = Progress::Unclosed;
            let name = T::Automaton::MODE_NAMES.get(usize::from(mode)).copied().unwrap_or_default();
            let span = opener..self.absolute(self.cursor.range()).end;
            let item = T::__error(LexError::new(ErrorKind::Unclosed(name), span), T::Source::EMPTY);
            if item.is_err() && self.window.is_none() {
                self.cursor.start = opener;
            }
            return Some(item);
        }
        match core::mem::replace(&mut self.cursor.progress, Progress::Finished) {
            Progress::Finished => None,
            _ => T::__eof().map(Ok),
        }
    }
}

/// The same item. Taking it apart lets a token travel in registers, where the
/// compiler would otherwise copy as much memory as an error needs.
#[inline(always)]
pub(crate) fn rebuilt<T, E>(item: Option<Result<T, E>>) -> Option<Result<T, E>> {
    match item? {
        Ok(token) => Some(Ok(token)),
        Err(error) => Some(Err(error)),
    }
}

//! Where matches come from. Slices, batches, streams and documents differ only in the [`Feed`]
//! that they give the loop.

use core::convert::Infallible;

use crate::closer::{Closing, Memories, Pursue};
use crate::cursor::{Automaton, Stack, Use};
use crate::goto::Input;
use crate::tables::{Action, Match};
use crate::walker::{Scan, Walker};
use crate::{Lexer, Scanner};

/// Why the loop has no item.
pub(crate) enum Stop<R> {
    /// All items have been given.
    Done,
    /// The next one takes more input.
    Wait,
    /// The feed has an error of its own in its place.
    #[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only streams reject"))]
    Rejected(R),
}

pub(crate) type Step<V, R> = Result<V, Stop<R>>;

/// The loop calls these in order for each match.
pub(crate) trait Feed<'s, T: Lexer<'s>> {
    type Rejection;

    /// The same as `find`, where that takes no call and a rule matches. `None` leaves it to `find`.
    #[inline(always)]
    fn find_quickly(&mut self, _: &mut Scanner<'s, T>) -> Option<Match> {
        None
    }

    /// Whether the `before` hook is to be called at the cursor.
    #[inline(always)]
    fn hook_is_due(&mut self, _: &mut Scanner<'s, T>) -> Step<bool, Self::Rejection> {
        Ok(true)
    }

    /// The hook has yielded an item, and so is due again.
    #[inline(always)]
    fn hook_has_item(&mut self) {}

    /// The next match.
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Step<Match, Self::Rejection>;

    /// The closer of the opener at the cursor.
    #[inline(always)]
    fn close(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        action: Action,
    ) -> Step<Closing, Self::Rejection> {
        scanner.close(action)
    }

    /// The match has been given back, for an indent or dedent to come first.
    #[inline(always)]
    fn give_back(&mut self, _: &mut Scanner<'s, T>) {}

    /// Whether the action of the match at the cursor may run.
    #[inline(always)]
    fn admit(
        &mut self,
        _: &mut Scanner<'s, T>,
        _: Action,
        _: Option<&Closing>,
    ) -> Step<(), Self::Rejection> {
        Ok(())
    }

    /// Whether its result stands.
    #[inline(always)]
    fn review(
        &mut self,
        _: &mut Scanner<'s, T>,
        _: Action,
        _has_failed: bool,
    ) -> Step<(), Self::Rejection> {
        Ok(())
    }
}

/// One match at a time.
pub(crate) struct Plain;

impl<'s, T: Lexer<'s>> Feed<'s, T> for Plain {
    type Rejection = Infallible;

    #[inline(always)]
    fn find_quickly(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match> {
        if T::Automaton::HAS_EMPTY_SWITCH && !Scanner::<T>::HAS_LAYOUT {
            scanner.take_empty_switch();
        }
        let Scanner { source, cursor, walker, .. } = scanner;
        let bytes = (*source).as_ref();
        let mode = cursor.automaton_mode();
        walker.scan::<T::Automaton, true>(bytes, &cursor.edges, cursor.end, mode)
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Step<Match, Infallible> {
        let Scanner { source, cursor, walker, .. } = scanner;
        let bytes = (*source).as_ref();
        Ok(walker.find::<T::Automaton>(bytes, &cursor.edges, cursor.end, cursor.automaton_mode()))
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Takes an empty skip that switches the mode, so that the token after it needs no second turn.
    #[inline(always)]
    fn take_empty_switch(&mut self) {
        let cursor = &mut self.cursor;
        let input = Input::new(self.source.as_ref(), &cursor.edges, self.walker.horizon());
        if let Some((mode, at)) =
            T::Automaton::empty_switch(cursor.automaton_mode(), &input, cursor.end)
        {
            cursor.end = at;
            cursor.modes.switch(mode);
            self.last.forget();
        }
    }

    /// Seeks the closer of the opener at the cursor, in one go.
    #[inline(always)]
    pub(crate) fn close<R>(&mut self, action: Action) -> Step<Closing, R> {
        let mut pursuit = T::Automaton::pursue(action, self.lexeme()).ok_or(Stop::Done)?;
        self.pursue(&mut pursuit).ok_or_else(|| self.overrun())
    }

    #[inline(always)]
    pub(crate) fn pursue(&mut self, pursuit: &mut impl Pursue) -> Option<Closing> {
        let input = Input::new(self.source.as_ref(), &self.cursor.edges, self.walker.horizon());
        let closing = pursuit.run::<T::Automaton>(&input, self.memories.as_mut());
        if cfg!(debug_assertions) {
            self.walker.count_steps(pursuit.take_steps());
        }
        closing
    }

    /// Forgets where scans have failed. Call it when offsets have changed their meaning.
    pub(crate) fn forget_failures(&mut self) {
        (self.walker, self.memories) = (Walker::NEW, Memories::NEW);
    }

    /// Gives the match back for lack of input. With a plain feed, that happens only where a
    /// callback has scanned to the end of a stream's buffer.
    #[cold]
    pub(crate) fn overrun<R>(&mut self) -> Stop<R> {
        self.note(Use::Overrun);
        self.cursor.end = self.cursor.start;
        Stop::Wait
    }
}

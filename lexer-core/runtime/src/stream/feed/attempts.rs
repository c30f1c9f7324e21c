//! User code in a stream. It runs once it has the input that it needs. Its footprint then shows
//! whether the end of the buffer has made a difference to it, and if so it is undone.

use core::mem::needs_drop;

use super::{Step, StreamFeed};
use crate::cursor::{Automaton, Cursor, Need, Optional, Sight, Use};
use crate::lexer::Actions;
use crate::source::Buffer;
use crate::stream::state::{Habit, Stage};
use crate::tables::Action;
use crate::{ErrorKind, Lexer, Scanner};

const NO_COPY: &str = "a callback needs more than the stream's window, and cannot run again \
                       without a copy of the extras (raise the window, or use `until`)";

/// What user code started from.
pub struct Attempt<A: Automaton, X> {
    pub cursor: Cursor<A>,
    /// A copy, if the code may change the extras and they allow one.
    extras: Option<X>,
}

impl<'a, T: Lexer<'a>, B: Buffer<Text = T::Source>> StreamFeed<'a, '_, T, B> {
    /// Lets user code run if it has the input that it needs, and at least `wanted` bytes.
    #[inline(always)]
    pub(super) fn prepare(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        wanted: usize,
    ) -> Step<()> {
        let need = T::Automaton::need(action);
        let after = match need {
            Need::Nothing => 0,
            Need::Character => 1,
            Need::Window | Need::WindowAndExtras => self.state.window,
        };
        let wanted = wanted.max(scanner.cursor.range().len().saturating_add(after));
        if self.lacks(&scanner.cursor, wanted) {
            return self.wait_to_run(scanner, action, wanted);
        }
        if need != Need::Nothing {
            self.begin_attempt(scanner, action);
        }
        Ok(())
    }

    /// Makes the user code of `action` wait until `wanted` bytes follow the start of its match.
    fn wait_to_run(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        wanted: usize,
    ) -> Step<()> {
        let stage = match action {
            Action::HOOK => Stage::Hook { wanted },
            _ => Stage::Act { action, len: self.len, wanted },
        };
        self.wait(scanner, stage)
    }

    /// Clears the footprint, and saves what it takes to undo the user code of `action`.
    #[inline(always)]
    fn begin_attempt(&mut self, scanner: &Scanner<'a, T>, action: Action) {
        self.trace.take(false);
        // Extras that own memory are not copied for a callback that has never read ahead.
        let needs_copy = T::Automaton::need(action) == Need::WindowAndExtras
            && scanner.cursor.edges.is_partial
            && !(needs_drop::<T::Extras>() && *self.habit(action) == Habit::Quiet);
        let extras = if needs_copy { T::Actions::duplicate(&scanner.extras) } else { None };
        self.attempt = Some(Attempt { cursor: scanner.cursor.clone(), extras });
    }

    fn habit(&mut self, action: Action) -> &mut Habit {
        let habits = &mut self.state.habits;
        let index = action.0 as usize;
        habits.resize(habits.len().max(index + 1), Habit::Unknown);
        &mut habits[index]
    }

    /// Decides by its footprint whether the result of user code stands.
    #[inline(always)]
    pub(super) fn review_attempt(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        has_failed: bool,
        attempt: Attempt<T::Automaton, T::Extras>,
    ) -> Step<()> {
        let text = self.buffer.text();
        let has_sought = self.trace.has(Use::Seek);
        let sight = self.trace.take(has_failed).sight;
        if needs_drop::<T::Extras>() {
            let seen = if sight == Sight::Nothing { Habit::Quiet } else { Habit::ReadsAhead };
            let habit = self.habit(action);
            *habit = seen.max(*habit);
        }
        if has_sought || !scanner.is_over(text, self.trace) {
            self.bring_back(scanner, action, attempt.cursor);
            let message = match has_sought {
                true => "a callback cannot seek in a stream",
                false => "a callback replaced the scanner of a stream",
            };
            return self.reject(scanner, ErrorKind::Other(message));
        }
        if !attempt.cursor.edges.is_partial {
            return Ok(());
        }
        match sight {
            Sight::Nothing => Ok(()),
            Sight::Ahead if scanner.cursor.end < text.as_ref().len() => Ok(()),
            Sight::Ahead | Sight::Overrun => {
                scanner.cursor.start = attempt.cursor.start;
                self.reject(scanner, ErrorKind::WindowExceeded(self.state.window))
            }
            Sight::End => self.undo(scanner, action, attempt),
        }
    }

    /// Puts a scanner that a callback has moved or replaced back at the match of `cursor`.
    #[inline(always)]
    fn bring_back(
        &self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        cursor: Cursor<T::Automaton>,
    ) {
        scanner.source = self.buffer.text();
        scanner.trace = Some(self.trace);
        scanner.cursor = cursor;
        scanner.forget_failures();
        // Without its rule's change of mode, an empty match would come again.
        if scanner.cursor.range().is_empty() {
            T::Automaton::guess(action, scanner.lexeme(), &mut scanner.cursor.modes);
        }
    }

    /// Lets user code run again when there is more input.
    #[cold]
    fn undo(
        &mut self,
        scanner: &mut Scanner<'a, T>,
        action: Action,
        Attempt { cursor, extras }: Attempt<T::Automaton, T::Extras>,
    ) -> Step<()> {
        let seen = self.at_hand(&cursor);
        let limit = self.state.token_limit;
        let lacks_copy = extras.is_none()
            && T::Automaton::need(action) == Need::WindowAndExtras
            && size_of::<T::Extras>() > 0;
        scanner.cursor = cursor;
        scanner.call = Optional::NEW;
        if let Some(extras) = extras {
            scanner.extras = extras;
        }
        if lacks_copy || seen > limit {
            scanner.cursor.end = scanner.cursor.start + seen;
            let kind =
                if lacks_copy { ErrorKind::Other(NO_COPY) } else { ErrorKind::TokenTooLong(limit) };
            return self.reject(scanner, kind);
        }
        let after = seen.saturating_sub(scanner.cursor.range().len());
        let most = if self.state.doubles_window { (limit - seen).saturating_add(1) } else { 1 };
        self.wait_to_run(scanner, action, seen + after.clamp(1, most))
    }
}

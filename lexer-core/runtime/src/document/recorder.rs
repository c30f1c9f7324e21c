//! The feed of a document. It adds up the footprints of a chunk's items.

use core::convert::Infallible;

use crate::closer::Closing;
use crate::cursor::{Automaton, Footprint, Sight, Trace, Use};
use crate::scanner::{Feed, Plain, Step};
use crate::tables::{Action, Match};
use crate::{Lexer, Scanner};

pub struct Recorder<'s, S: ?Sized> {
    pub text: &'s S,
    pub trace: &'s Trace,
    /// How far a callback that reads ahead and succeeds is taken to look.
    pub window: usize,
    /// Its sight is part of its reach.
    pub footprint: Footprint,
    /// Whether a callback has put another scanner in its place. Offsets then say nothing of the text.
    pub is_adrift: bool,
}

impl<S: ?Sized> Recorder<'_, S> {
    #[inline(always)]
    fn read(&mut self, offset: usize) {
        self.footprint.reach = self.footprint.reach.max(offset);
    }

    /// Adds the footprint of the user code that has run, up to `end`.
    #[inline(always)]
    pub fn collect(&mut self, end: usize, has_failed: bool) {
        let Footprint { reach, sight, is_positional } = self.trace.take(has_failed);
        self.read(match sight {
            Sight::Nothing => reach,
            Sight::Ahead => reach.max(end).saturating_add(self.window),
            Sight::Overrun | Sight::End => usize::MAX,
        });
        self.footprint.is_positional |= is_positional;
    }
}

impl<'s, T: Lexer<'s>> Feed<'s, T> for Recorder<'s, T::Source> {
    type Rejection = Infallible;

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Step<Match, Infallible> {
        Plain.find(scanner).inspect(|found| self.read(found.reach))
    }

    fn close(&mut self, scanner: &mut Scanner<'s, T>, action: Action) -> Step<Closing, Infallible> {
        scanner.close(action).inspect(|closing| self.read(closing.reach))
    }

    #[inline(always)]
    fn review(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        action: Action,
        has_failed: bool,
    ) -> Step<(), Infallible> {
        if Scanner::<T>::HAS_CALLS {
            // An error that is the item moves with it. One that is kept in the extras would not.
            self.footprint.is_positional |=
                self.trace.has(Use::Error) && T::Automaton::uses_extras(action);
            self.collect(scanner.cursor.end, has_failed);
            self.is_adrift |=
                T::Automaton::steers(action) && !scanner.is_over(self.text, self.trace);
        }
        Ok(())
    }
}

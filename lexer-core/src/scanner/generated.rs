//! What generated actions ask of the scanner. None of it is public API.

use crate::error::Fault;
use crate::runtime::actions::Outcome;
use crate::runtime::cursor::{Optional, Progress, Stack, Use};
use crate::runtime::lexeme::Lexeme;
use crate::source::Sealed;
use crate::{LexError, Lexer, Scanner};

/// What a callback interrupts: the start of its match, and the goal of a callback around it.
pub struct Entry(usize, Option<u16>);

#[doc(hidden)]
impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Comes before a callback that may read ahead, with the goal of its rule.
    #[inline(always)]
    pub fn __begin(&mut self, goal: u16) -> Entry {
        let outer = self.call.get_mut().and_then(|call| {
            call.is_unterminated.set(false);
            call.running.replace(goal)
        });
        Entry(self.cursor.start, outer)
    }

    /// Comes after it.
    #[inline(always)]
    pub fn __conclude(&mut self, Entry(start, outer): Entry, outcome: &Outcome<T, T::Error>) {
        if self.cursor.modes.outermost().is_some() && self.cursor.progress == Progress::Unclosed {
            (self.cursor.progress, self.cursor.start) = (Progress::Ending, self.cursor.end);
        }
        // It has taken more items, which costs `next` nothing to report.
        if self.trace.is_some() && self.cursor.start != start {
            self.note(Use::Ahead);
        }
        let Some(call) = self.call.get_mut() else { return };
        call.running = outer;
        if outcome.has_failed() && call.is_unterminated.get() {
            self.cursor.end = self.source.as_ref().len();
            self.note(Use::End);
        }
    }

    /// Keeps the error that a callback has returned, for `last_error`.
    #[inline(always)]
    pub fn __keep(&mut self, error: Option<LexError>) {
        if let (Some(call), Some(error)) = (self.call.get_mut(), error) {
            (call.error, call.is_new) = (Some(error), true);
        }
    }

    #[inline(always)]
    pub fn __push(&mut self, mode: u8) -> Result<(), Fault> {
        self.cursor.modes.push(mode, self.absolute(self.cursor.range()).start)
    }

    #[inline(always)]
    pub fn __pop(&mut self) -> Result<(), Fault> {
        self.cursor.modes.pop()
    }

    #[inline(always)]
    pub fn __switch(&mut self, mode: u8) {
        self.cursor.modes.switch(mode);
    }

    #[inline(always)]
    pub fn __lexeme(&self) -> Lexeme<'s> {
        Lexeme::new(self.source.as_ref(), self.cursor.range(), self.cursor.edges.has_bom)
    }

    /// Gives back the trailing context, from `end` on.
    #[inline(always)]
    pub fn __split(&mut self, end: usize) {
        self.cursor.end = end;
    }

    /// The text of a group.
    #[inline(always)]
    pub fn __group(&self, start: usize, end: usize) -> &'s T::Source {
        self.source.part(start..end)
    }

    /// The text of a group that may have taken no part in the match.
    #[inline(always)]
    pub fn __optional_group(&self, start: usize, end: usize) -> Option<&'s T::Source> {
        (end != Lexeme::UNSET).then(|| self.__group(start, end))
    }
}

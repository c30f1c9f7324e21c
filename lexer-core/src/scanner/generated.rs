//! What generated actions ask of the scanner. None of it is public API.

use crate::runtime::actions::{Lexeme, Outcome};
use crate::runtime::cursor::{Progress, Stack, Use};
use crate::source::Sealed;
use crate::{Lexer, Scanner};

#[doc(hidden)]
impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Comes before a callback that may read ahead, with the goal of its rule.
    #[inline(always)]
    pub fn __begin(&self, goal: u16) {
        self.cursor.begin_callback(goal);
    }

    /// Comes after it.
    #[inline(always)]
    pub fn __conclude(&mut self, outcome: &Outcome<T, T::Error>) {
        if self.cursor.modes.outermost().is_some() && self.cursor.progress == Progress::Unclosed {
            (self.cursor.progress, self.cursor.start) = (Progress::Ending, self.cursor.end);
        }
        if outcome.has_failed() {
            if self.cursor.is_unterminated() {
                self.cursor.end = self.source.as_ref().len();
            }
            // What it missed may lie any distance ahead.
            if self.window.is_some_and(|window| window.was(Use::Ahead)) {
                self.note(Use::All);
            }
        }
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

//! What an edit changes among the items.

use core::ops::Range;

use crate::Lexer;
use crate::document::chunk::{Item, Summary};
use crate::edit::Edit;
use crate::lexer::Actions;

/// The longest character. Assertions see one before a match, and a scan one at its reach.
pub const CHARACTER: usize = 4;

/// The items that an edit has replaced. Those before and after them are as they were, but for
/// their offsets.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// The indices that they had.
    pub removed: Range<usize>,
    /// The indices of those that took their place.
    pub inserted: Range<usize>,
}

impl Edit {
    /// Whether a chunk among those that started at `base` may have other items now.
    pub fn affects(self, base: usize, chunks: Summary) -> bool {
        base < self.old_end + CHARACTER && base.saturating_add(chunks.reach) >= self.start
            || base + chunks.bytes >= self.old_end && chunks.is_positional
    }

    /// The new offset of the old `offset`, if a scan from there sees what it saw before it.
    pub fn follow(self, offset: usize) -> Option<usize> {
        if offset <= self.start {
            return Some(offset);
        }
        (offset >= self.old_end + CHARACTER).then(|| self.shift(offset))
    }

    /// Whether `new` is `old`, but for its offsets.
    pub fn keeps<T: Lexer<'static>>(
        self,
        (old, old_span): &Item<'_, T>,
        (new, new_span): &Item<'_, T>,
    ) -> bool {
        let is_before = old_span == new_span && old_span.end <= self.start;
        let is_after = old_span.start >= self.old_end
            && *new_span == (self.shift(old_span.start)..self.shift(old_span.end));
        (is_before || is_after)
            && match (old, new) {
                (Ok(old), Ok(new)) => !T::Actions::differs(old, new),
                (Err(old), Err(new)) => {
                    match (T::Actions::as_lex_error(old), T::Actions::as_lex_error(new)) {
                        (Some(old), Some(new)) => {
                            old.cause == new.cause
                                && (old.span == new.span
                                    || (&old.span, &new.span) == (old_span, new_span))
                        }
                        _ => !T::Actions::errors_differ(old, new),
                    }
                }
                _ => false,
            }
    }
}

//! An edit of the text, and what it changes among the items.

use core::fmt;
use core::ops::Range;

use crate::Lexer;
use crate::document::chunk::{Item, Summary};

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

/// Why the arguments of [`Document::edit`](crate::Document::edit) do not fit together.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EditError {
    /// The replaced range is not one within the old text.
    OutOfRange {
        /// The range as given.
        replaced: Range<usize>,
        /// The length of the old text.
        len: usize,
    },
    /// The new text is not as long as the edit makes it.
    WrongLength {
        /// The length that the edit gives.
        expected: usize,
        /// The length of the new text.
        actual: usize,
    },
    /// The inserted bytes begin or end at this offset of the new text, inside a character.
    InsideCharacter(usize),
}

impl fmt::Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { replaced, len } => {
                write!(
                    f,
                    "the replaced bytes {replaced:?} are not a range within the old text of {len} bytes"
                )
            }
            Self::WrongLength { expected, actual } => {
                write!(
                    f,
                    "the edit makes a text of {expected} bytes, but the new text has {actual}"
                )
            }
            Self::InsideCharacter(offset) => {
                write!(f, "the edit cuts the character at byte {offset} of the new text")
            }
        }
    }
}

impl core::error::Error for EditError {}

/// The bytes `start..old_end` have become `start..new_end`.
#[derive(Clone, Copy, Debug)]
pub struct Edit {
    pub start: usize,
    pub old_end: usize,
    pub new_end: usize,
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
        (offset >= self.old_end + CHARACTER).then(|| offset - self.old_end + self.new_end)
    }

    /// How many items the two lists have in common at the front, and then at the back.
    pub fn compare<'a, T: Lexer<'static> + 'a>(
        self,
        old: &[Item<'a, T>],
        new: &[Item<'a, T>],
    ) -> (usize, usize) {
        let is_same = |&((old, old_span), (new, new_span)): &(&Item<'a, T>, &Item<'a, T>)| {
            let is_before = old_span == new_span && old_span.end <= self.start;
            let is_after = old_span.start >= self.old_end
                && new_span.start == old_span.start - self.old_end + self.new_end
                && new_span.len() == old_span.len();
            match (old, new) {
                (Ok(old), Ok(new)) => (is_before || is_after) && !old.__differs(new),
                // An error's message may name the character after it.
                (Err(_), Err(_)) => is_before && old_span.end < self.start || is_after,
                _ => false,
            }
        };
        let front = old.iter().zip(new).take_while(is_same).count();
        (
            front,
            old[front..].iter().rev().zip(new[front..].iter().rev()).take_while(is_same).count(),
        )
    }
}

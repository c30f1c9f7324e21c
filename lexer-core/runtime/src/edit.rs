//! An edit of a text.

use core::fmt;
use core::ops::Range;

use crate::Source;

/// Why the arguments of [`Document::edit`](crate::Document::edit) or
/// [`LineIndex::edit`](crate::LineIndex::edit) do not fit together.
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
    /// The edit of a text of `len` bytes, if the arguments fit together.
    pub fn new<S: ?Sized + Source>(
        len: usize,
        new_text: &S,
        replaced: Range<usize>,
        inserted: usize,
    ) -> Result<Self, EditError> {
        if replaced.start > replaced.end || replaced.end > len {
            return Err(EditError::OutOfRange { replaced, len });
        }
        let expected = (len - replaced.len()).saturating_add(inserted);
        let actual = new_text.as_ref().len();
        if expected != actual {
            return Err(EditError::WrongLength { expected, actual });
        }
        let start = replaced.start;
        let new_end = replaced.start + inserted;
        match [start, new_end].into_iter().find(|&at| new_text.boundary_from(at) != at) {
            Some(cut) => Err(EditError::InsideCharacter(cut)),
            None => Ok(Self { start, old_end: replaced.end, new_end }),
        }
    }

    /// The new offset of an old one that is not before `old_end`.
    pub fn shift(self, offset: usize) -> usize {
        offset - self.old_end + self.new_end
    }
}

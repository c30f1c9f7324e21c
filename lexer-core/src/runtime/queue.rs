//! Matches that were found ahead of the cursor.
//!
//! Finding many per call keeps the generated code's state in registers, and
//! leaves `next` small enough to be inlined wherever a parser calls it.

use core::ops::Range;

use super::Action;

const SLOTS: usize = 64;
/// The slot after the last match holds [`Action::NONE`], so taking one needs no other test.
pub(super) const CAPACITY: usize = SLOTS - 1;

/// No queued match ends further than this from the queue's base.
pub const LONGEST_QUEUED: usize = u16::MAX as usize;

/// A match, with offsets from the queue's base.
#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    pub action: u16,
    pub start: u16,
    pub end: u16,
}

pub(super) type Entries = [Entry; SLOTS];

#[derive(Clone)]
pub(super) struct Queue {
    pub entries: Entries,
    base: usize,
    front: usize,
}

impl Queue {
    #[inline]
    pub fn new() -> Self {
        Self { entries: [Entry::default(); SLOTS], base: 0, front: 0 }
    }

    /// Makes the first `len` entries the contents.
    #[inline]
    pub fn restart(&mut self, base: usize, len: usize) {
        (self.base, self.front) = (base, 0);
        self.entries[len % SLOTS].action = Action::NONE.0 as u16;
    }

    /// The action of the next match, or `NONE` if the queue is empty.
    #[inline(always)]
    pub fn peek(&self) -> Action {
        Action(self.entries[self.front % SLOTS].action.into())
    }

    /// Removes the next match, which must exist, and returns its range.
    #[inline(always)]
    pub fn pop(&mut self) -> Range<usize> {
        let Entry { start, end, .. } = self.entries[self.front % SLOTS];
        self.front += 1;
        self.base.wrapping_add(start.into())..self.base.wrapping_add(end.into())
    }

    /// Adjusts the offsets for the removal of `count` bytes from the front of the input.
    #[cfg(feature = "alloc")]
    pub fn discard(&mut self, count: usize) {
        self.base = self.base.wrapping_sub(count);
    }
}

//! Finds the simple tokens of 64 bytes at once, without a branch on their kind.
//!
//! Most tokens are a word, a plain string or a single byte, with blanks between
//! them. A DFA mispredicts about one branch for each. Here vector tests turn a
//! block into two bit masks, of the first and last byte of each likely token:
//!
//! ```text
//! input   if (x1 <= 10)
//! starts  1..11..11.1.1
//! ends    .1.1.1.11..11
//! ```
//!
//! Tables made from the DFA then confirm each by its first byte and the byte
//! after it. What they do not confirm, here `<=` and `10`, is left to the DFA.

use super::input::BLOCK;
use super::{Action, Block, Column, Keywords};

/// The likely tokens of a block. Each end pairs with the start of the same rank.
#[derive(Clone, Copy, Debug)]
pub struct Candidates {
    starts: u64,
    ends: u64,
    /// The bytes at which the masks do not hold if a token ends just before:
    /// those within a word or a string.
    inner: u64,
}

impl Candidates {
    pub const NONE: Self = Self { starts: 0, ends: 0, inner: 0 };

    /// Each run of word bytes is a candidate, and so is each other byte that is not blank.
    #[inline(always)]
    pub fn words(blank: u64, word: u64) -> Self {
        let inner = word & word << 1;
        // A word that reaches the last byte may go on.
        Self { starts: !blank & !inner, ends: !blank & !(word & (word >> 1 | 1 << 63)), inner }
    }

    /// The same with strings, up to the first that holds an `odd` byte such as an escape.
    #[inline(always)]
    pub fn strings(blank: u64, quote: u64, odd: u64) -> Self {
        let mut open = quote;
        for shift in [1, 2, 4, 8, 16, 32] {
            open ^= open << shift;
        }
        let (inner, spoilt) = (open << 1, odd & open);
        Self {
            starts: !blank & !inner,
            ends: !blank & !open & !spoilt & spoilt.wrapping_sub(1),
            inner,
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.ends == 0
    }

    /// The offsets of the first, which must exist.
    #[inline(always)]
    pub(super) fn first(&self) -> (usize, usize) {
        (self.starts.trailing_zeros() as usize, self.ends.trailing_zeros() as usize + 1)
    }

    #[inline(always)]
    pub(super) fn remove_first(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
    }

    /// Removes those before `offset`, where a token has ended, or all if the masks do not hold from there.
    #[inline(always)]
    pub(super) fn remove_before(&mut self, offset: usize) {
        if offset < BLOCK && self.inner >> offset & 1 == 0 {
            self.starts &= u64::MAX << offset;
            self.ends &= u64::MAX << offset;
        } else {
            self.clear();
        }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.ends = 0;
    }
}

/// The tables that confirm a candidate. Each has a cell per byte.
#[derive(Debug)]
pub struct Sieve {
    /// By first byte: the action, or `NONE` if the DFA must decide.
    pub actions: Column,
    /// Whether the other tables are needed.
    pub extensible: bool,
    /// By first byte: a bit that stands for the bytes which could extend the token.
    pub groups: Column,
    /// By following byte: the bits of the groups that it is in.
    pub extends: Column,
}

impl Sieve {
    /// The action of a candidate, or `NONE` if it is not confirmed.
    #[inline(always)]
    pub fn confirm(
        &self,
        block: Block<'_>,
        start: usize,
        end: usize,
        keywords: Option<&Keywords>,
    ) -> Action {
        let (Some(window), Some(&following)) =
            (block.0.get(start..).and_then(<[u8]>::first_chunk), block.0.get(end))
        else {
            return Action::NONE;
        };
        let first = window[0].into();
        if self.extensible && self.groups.get(first) & self.extends.get(following.into()) != 0 {
            return Action::NONE;
        }
        let action = Action(self.actions.get(first));
        match keywords {
            // Sparing punctuation the look-up is worth a branch that is often mispredicted.
            Some(keywords) if end.wrapping_sub(start) >= keywords.least_len => {
                keywords.find(window, end.wrapping_sub(start), action)
            }
            _ => action,
        }
    }
}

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

use super::{Action, Column, Keywords};

pub(super) const BLOCK: usize = 64;
/// A block, and room to read 16 bytes from its end.
const WINDOW: usize = BLOCK + 16;

#[derive(Clone, Copy)]
pub struct Block<'a>(pub(super) &'a [u8; WINDOW]);

impl<'a> Block<'a> {
    #[inline(always)]
    pub(super) fn new(bytes: &'a [u8]) -> Option<Self> {
        bytes.first_chunk().map(Self)
    }
}

/// The likely tokens of a block. Each end pairs with the start of the same rank.
#[derive(Clone, Copy, Debug)]
pub struct Candidates {
    starts: u64,
    ends: u64,
    /// The bytes that are not blank.
    solid: u64,
    /// The bytes after which a string is open.
    quoted: u64,
}

impl Candidates {
    pub(super) const NONE: Self = Self { starts: 1, ends: 0, solid: 0, quoted: 0 };

    /// Each run of word bytes is a candidate, and so is each other byte that is not blank.
    #[inline(always)]
    pub fn words(blank: u64, word: u64) -> Self {
        // A word that reaches the last byte may go on.
        let ends = !blank & !(word & (word >> 1 | 1 << 63));
        Self { starts: !blank & !(word & word << 1), ends, solid: !blank, quoted: 0 }
    }

    /// The same with strings, up to the first that holds an `odd` byte such as an escape.
    #[inline(always)]
    pub fn strings(blank: u64, quote: u64, odd: u64) -> Self {
        let quoted =
            [1, 2, 4, 8, 16, 32].into_iter().fold(quote, |parity, shift| parity ^ parity << shift);
        let spoilt = odd & quoted;
        let ends = !blank & !quoted & !spoilt & spoilt.wrapping_sub(1);
        Self { starts: !blank & !(quoted << 1), ends, solid: !blank, quoted }
    }

    /// Those that are left after a token that ended at `offset`, if the masks still hold there.
    #[inline(always)]
    pub(super) fn from(self, offset: usize) -> Option<Self> {
        if offset >= BLOCK || (self.quoted << 1) >> offset & 1 == 1 {
            return None;
        }
        let (here, later) = (1 << offset, u64::MAX << offset);
        Some(Self {
            starts: self.starts & later | self.solid & here,
            ends: self.ends & later,
            ..self
        })
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<(usize, usize)> {
        // The last bit changes nothing here, and tells the compiler that a start exists.
        let start = (self.starts | 1 << 63).trailing_zeros() as usize;
        (self.ends != 0).then(|| (start, self.ends.trailing_zeros() as usize + 1))
    }

    #[inline(always)]
    pub(super) fn remove_first(&mut self) {
        self.starts &= self.starts.wrapping_sub(1);
        self.ends &= self.ends.wrapping_sub(1);
    }

    /// With no ends left: the start of the token that has none, or the end of the block.
    #[inline(always)]
    pub(super) fn unfinished(self) -> usize {
        self.starts.trailing_zeros() as usize
    }
}

/// The tables that confirm a candidate. Each has a cell per byte.
#[derive(Debug)]
pub struct Sieve {
    /// By first byte: the action, or `NONE` if the DFA must decide.
    pub actions: Column,
    /// By first byte: a bit that stands for the bytes which could extend the token.
    pub groups: Column,
    /// By following byte: the bits of the groups that it is in.
    pub extends: Column,
}

impl Sieve {
    /// The action of a candidate, or `NONE` if it is not confirmed.
    #[inline(always)]
    pub(super) fn action(
        &self,
        block: Block<'_>,
        start: usize,
        end: usize,
        keywords: Option<&Keywords>,
    ) -> Action {
        let (first, following) = (block.0[start].into(), block.0[end].into());
        if self.groups.get(first) & self.extends.get(following) != 0 {
            return Action::NONE;
        }
        let action = Action(self.actions.get(first));
        match (keywords, block.0[start..].first_chunk()) {
            (Some(keywords), Some(window)) => {
                keywords.find(window, end.wrapping_sub(start), action)
            }
            _ => action,
        }
    }
}

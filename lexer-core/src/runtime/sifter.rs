//! The cursor's use of the sieve: the block at hand, and when to make a new one.

use super::input::{BLOCK, BlockPosition};
use super::{Action, Automaton, Candidates, Match};

/// A block was in vain if this many of its bytes were dropped, or were tokens for the DFA.
const MOST_MISSED: usize = BLOCK * 5 / 8;
/// After this many such blocks in a row, the sieve rests for `REST` bytes.
/// Text that is all numbers, or not ASCII, is scanned faster without it.
const PATIENCE: u32 = 3;
const REST: usize = 2 << 10;

#[derive(Clone, Copy)]
pub(super) struct Sifter {
    position: BlockPosition,
    candidates: Candidates,
    missed: usize,
    vain_blocks: u32,
    rest_until: usize,
}

impl Sifter {
    pub const NEW: Self = Self {
        position: BlockPosition::new(0),
        candidates: Candidates::NONE,
        missed: 0,
        vain_blocks: 0,
        rest_until: 0,
    };

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.candidates.is_empty()
    }

    #[inline(always)]
    pub fn rests_at(&self, offset: usize) -> bool {
        offset < self.rest_until
    }

    /// The next candidate. Its action is `NONE` if it is not confirmed.
    #[inline(always)]
    pub fn peek<A: Automaton>(&self, bytes: &[u8], mode: u8) -> Option<Match> {
        if !A::has_sieve(mode) || self.is_empty() {
            return None;
        }
        let (block, offset) = (self.position.block(bytes)?, self.position.offset());
        let (start, end) = self.candidates.first();
        Some(Match::new(A::confirm(mode, block, start, end), offset + start, offset + end))
    }

    /// Passes over that candidate.
    #[inline(always)]
    pub fn pop(&mut self) {
        self.candidates.remove_first();
    }

    /// Moves to the block at `at`, if this one is used up and that seems worthwhile.
    #[inline(always)]
    pub fn refill<A: Automaton>(&mut self, bytes: &[u8], at: usize, mode: u8) {
        if !A::has_sieve(mode) || self.rests_at(at) || !self.is_empty() {
            return;
        }
        let position = BlockPosition::new(at);
        let was_vain = core::mem::take(&mut self.missed) >= MOST_MISSED;
        self.vain_blocks = if was_vain { self.vain_blocks + 1 } else { 0 };
        match position.block(bytes) {
            Some(block) if self.vain_blocks < PATIENCE => {
                (self.position, self.candidates) = (position, A::candidates(mode, block))
            }
            _ => self.rest_until = at.saturating_add(REST),
        }
    }

    /// Passes over a match of the DFA.
    #[inline(always)]
    pub fn pass(&mut self, found: Match) {
        if !self.is_empty() {
            self.candidates.remove_before(found.end.wrapping_sub(self.position.offset()));
            if found.action != Action::SKIP {
                self.missed += found.end.wrapping_sub(found.start);
            }
        }
    }

    /// Drops the block, and makes no new one before `offset`.
    pub fn rest_until(&mut self, offset: usize) {
        self.clear();
        self.rest_until = self.rest_until.max(offset);
    }

    /// Drops the block, after a change of mode or position that it did not foresee.
    #[inline(always)]
    pub fn clear(&mut self) {
        if !self.is_empty() {
            self.missed += BLOCK - self.candidates.first().0.min(BLOCK);
            self.candidates.clear();
        }
    }
}

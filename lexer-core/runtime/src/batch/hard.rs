//! The second pass: the goto code decides the hard candidates.
//!
//! ```text
//! text     if x<=2.5;
//! hard     ......11..    from `masks`
//! toggles  ......1..1    the goto code takes over at `2`, and matches `2.5`
//! ```

use crate::batch::entries::{BLOCKS, WINDOW};
use crate::batch::masks::Masks;
use crate::batch::passes::Passes;
use crate::goto::Input;
use crate::tables::Action;
use crate::vector::BLOCK;

/// A window with more hard tokens ends early.
const MOST_HARD: usize = 128;

/// A match, with offsets from the start of the window.
#[derive(Clone, Copy, Default)]
pub struct Entry {
    pub start: u16,
    pub end: u16,
    pub action: u16,
}

pub struct Hard {
    /// A bit at each place where the goto code took over, and at each where it stopped.
    pub toggles: [u64; BLOCKS + 1],
    /// Where its tokens start and end.
    pub starts: [u64; BLOCKS + 1],
    pub ends: [u64; BLOCKS + 1],
    /// The start and action of each.
    tokens: [[u16; 2]; MOST_HARD],
    count: usize,
    /// How often the goto code ran, skips included.
    pub scans: usize,
    pub read: usize,
    /// The match that reaches the end of the window, if it is decided.
    pub last: Option<Entry>,
}

impl Hard {
    pub const EMPTY: Self = {
        let none = [0; BLOCKS + 1];
        let tokens = [[0; 2]; MOST_HARD];
        Self {
            toggles: none,
            starts: none,
            ends: none,
            tokens,
            count: 0,
            scans: 0,
            read: 0,
            last: None,
        }
    };

    pub fn tokens(&self) -> &[[u16; 2]] {
        &self.tokens[..self.count]
    }

    /// Scans the window from `base`, and covers all that is left of it then.
    #[inline(always)]
    pub fn scan(&mut self, passes: &Passes, masks: &mut Masks, input: Input<'_>, base: usize) {
        // Nothing is known of what follows the last byte.
        set(&mut masks.hard, WINDOW - 1);
        let blocks = (0..BLOCKS).map(|block| u32::from(masks.hard[block] != 0) << block);
        let (blocks_with_hard, mut at) = (blocks.sum(), 0);
        loop {
            let from = masks.candidate_start(masks.next_hard(at, blocks_with_hard), at);
            toggle(&mut self.toggles, from);
            self.scans += 1;
            let found = (passes.scan)(input, base + from);
            if cfg!(debug_assertions) {
                self.read += found.map_or(input.bytes().len(), |found| found.reach) - base - from;
            }
            let Some(found) =
                found.filter(|found| !matches!(found.action, Action::NONE | Action::END))
            else {
                return;
            };
            let (start, end) = (found.start.wrapping_sub(base), found.end.wrapping_sub(base));
            let entry =
                Entry { start: start as u16, end: end as u16, action: found.action.0 as u16 };
            if end >= WINDOW || end <= from || self.count == MOST_HARD {
                self.last = Some(entry);
                return;
            }
            toggle(&mut self.toggles, end);
            let is_kept = found.action != Action::SKIP;
            self.starts[start / BLOCK % BLOCKS] |= u64::from(is_kept) << (start % BLOCK);
            self.ends[end / BLOCK % BLOCKS] |= u64::from(is_kept) << (end % BLOCK);
            self.tokens[self.count % MOST_HARD] = [entry.start, entry.action];
            self.count += usize::from(is_kept);
            at = end;
        }
    }
}

impl Masks {
    /// The first hard byte from `at` on. If `at` is inside a candidate, it is hard itself.
    #[inline(always)]
    fn next_hard(&self, at: usize, blocks_with_hard: u32) -> usize {
        let (block, bit) = (at / BLOCK % BLOCKS, at % BLOCK);
        let here = self.hard[block] >> bit | self.inner[block] >> bit & 1;
        let later = (blocks_with_hard & !1 << block).trailing_zeros() as usize % BLOCKS;
        let there = later * BLOCK + self.hard[later].trailing_zeros() as usize;
        core::hint::select_unpredictable(here != 0, at + here.trailing_zeros() as usize, there)
    }

    /// The last start up to `at`, but not before `least`.
    #[inline(always)]
    fn candidate_start(&self, mut at: usize, least: usize) -> usize {
        loop {
            let below = self.starts[at / BLOCK % BLOCKS] << (BLOCK - 1 - at % BLOCK);
            if below != 0 {
                return least.max(at - below.leading_zeros() as usize);
            }
            at -= at % BLOCK;
            if at <= least {
                return least;
            }
            at -= 1;
        }
    }
}

#[inline(always)]
fn toggle(masks: &mut [u64; BLOCKS + 1], at: usize) {
    masks[at / BLOCK % BLOCKS] ^= 1 << (at % BLOCK);
}

#[inline(always)]
fn set(masks: &mut [u64; BLOCKS + 1], at: usize) {
    masks[at / BLOCK % BLOCKS] |= 1 << (at % BLOCK);
}

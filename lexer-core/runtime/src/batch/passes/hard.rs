//! The second pass: the goto code decides the hard candidates.
//!
//! In the copy of the window, the first byte of each token that it finds is replaced by a code
//! past ASCII. The last pass looks that up like any other first byte, and so gets the action.
//!
//! ```text
//! text     if x<=2.5;
//! hard     ......11..    from `masks`
//! toggles  ......1..1    the goto code takes over at `2`, and matches `2.5`
//! copy     if x<=#.5;    `#` is the byte 128, whose action is now `Number`
//! ```

use core::hint::select_unpredictable;

use super::masks::{BLOCKS, MOST_HARD, Masks};
use crate::batch::entries::{BLOCK, WINDOW};
use crate::batch::tables::Passes;
use crate::goto::{Input, LONG_FALL_BACK};
use crate::tables::{Action, Match};
use crate::walker::{Scan, scan_by_code};

/// The code of a window's first hard token.
const FIRST_CODE: usize = 256 - MOST_HARD;

pub struct Hard {
    /// A bit at each place where the goto code took over, and at each where it stopped.
    pub toggles: [u64; BLOCKS],
    /// Where its tokens start and end.
    pub starts: [u64; BLOCKS],
    pub ends: [u64; BLOCKS],
    /// The action for each first byte, and for each code.
    pub actions: [u16; 256],
    /// The start, end and action of the match that ends the window, if it is decided.
    pub last: Option<[u16; 3]>,
    /// How often the goto code ran, and how many bytes it read.
    pub scans: usize,
    pub read: usize,
}

impl Hard {
    #[inline(always)]
    pub fn new(passes: &Passes) -> Self {
        let (none, mut actions) = ([0; BLOCKS], [0; 256]);
        for (action, &bytes) in actions.iter_mut().zip(passes.actions.as_chunks().0) {
            *action = u16::from_le_bytes(bytes);
        }
        Self { toggles: none, starts: none, ends: none, actions, last: None, scans: 0, read: 0 }
    }

    /// Scans the window at `base`. The last toggle covers all that is left of it then.
    #[inline(always)]
    pub fn scan<A: Scan>(&mut self, mode: u16, masks: &mut Masks, input: &Input<'_>, base: usize) {
        let (mut blocks_with_hard, mut at, mut code) = (0, 0, FIRST_CODE);
        for (block, &hard) in masks.hard.iter().enumerate() {
            blocks_with_hard |= u32::from(hard != 0) << block;
        }
        loop {
            let from = masks.candidate_start(masks.next_hard(at, blocks_with_hard), at);
            toggle(&mut self.toggles, from, true);
            self.scans += 1;
            let found = scan_by_code::<A, false>(mode, input, base + from);
            if cfg!(debug_assertions) {
                self.read += found.map_or(input.bytes().len(), |found| found.reach) - base - from;
            }
            let Some(Match { action, start, mut end, reach }) = found else { return };
            if action == Action::NONE {
                // This is most likely an error of one character. The scanner will find out.
                if reach - start > LONG_FALL_BACK {
                    return;
                }
                end = input.boundary_from::<A>(start + 1);
            }
            let (start, end) = (start - base, end - base);
            if end >= masks.len || end <= start || code > u8::MAX.into() {
                self.last = (end > start).then_some([start as u16, end as u16, action.0 as u16]);
                return;
            }
            let is_kept = action != Action::SKIP;
            toggle(&mut self.toggles, end, true);
            toggle(&mut self.starts, start, is_kept);
            toggle(&mut self.ends, end, is_kept);
            (masks.text[start % WINDOW], self.actions[code]) = (code as u8, action.0 as u16);
            (at, code) = (end, code + usize::from(is_kept));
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
        select_unpredictable(here != 0, at + here.trailing_zeros() as usize, there)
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
fn toggle(masks: &mut [u64; BLOCKS], at: usize, if_so: bool) {
    masks[at / BLOCK % BLOCKS] ^= u64::from(if_so) << (at % BLOCK);
}

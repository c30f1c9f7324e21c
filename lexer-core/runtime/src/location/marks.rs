//! What a line index knows of a few kilobytes of text, as a bit for each byte.

use alloc::vec::Vec;
use core::ops::Range;

use crate::vector::{Chunk, Lanes};

/// The bytes of a block. A mask has a bit for each.
const BLOCK: usize = u64::BITS as usize;

/// The kinds of byte that are marked.
#[derive(Clone, Copy)]
pub enum Mark {
    /// The last of a line.
    LineEnd,
    /// A CR before an LF.
    Return,
    /// Any but the first of a character.
    Continuation,
    /// The first of a character that takes two UTF-16 code units.
    Pair,
}

/// A mask for each block, by kind. Those of a kind that does not occur are left out.
#[derive(Clone, Debug)]
pub struct Marks([Vec<u64>; 4]);

impl Marks {
    pub fn new(text: &[u8], range: Range<usize>) -> Self {
        let (blocks, rest) = text[range.clone()].as_chunks::<BLOCK>();
        let last: [u8; BLOCK] = core::array::from_fn(|at| rest.get(at).copied().unwrap_or(0));
        let masks = |test: &dyn Fn(&[u8; BLOCK]) -> u64| {
            Vec::from_iter(blocks.iter().chain([&last]).map(test))
        };
        let mut rare = 0;
        let mut ends = Vec::with_capacity(blocks.len() + 1);
        for block in blocks.iter().chain([&last]) {
            ends.push(mask(block, |chunk| chunk.is(b'\n')));
            rare |= mask(block, |chunk| chunk.is(b'\r') | chunk.within(0x80, 0xFF));
        }
        if rare == 0 {
            return Self([ends, Vec::new(), Vec::new(), Vec::new()]);
        }
        let mut returns = masks(&|block| mask(block, |chunk| chunk.is(b'\r')));
        let feed_after = u64::from(text.get(range.end) == Some(&b'\n')) << rest.len();
        let feeds = |ends: &[u64], at: usize| {
            ends.get(at).map_or(0, |own| own | if at == blocks.len() { feed_after } else { 0 })
        };
        for (at, own) in returns.iter_mut().enumerate() {
            let before_feed = feeds(&ends, at) >> 1 | feeds(&ends, at + 1) << 63;
            ends[at] |= *own & !before_feed;
            *own &= before_feed;
        }
        let continuations = masks(&|block| mask(block, |chunk| chunk.within(0x80, 0xBF)));
        Self([
            ends,
            returns,
            continuations,
            masks(&|block| mask(block, |chunk| chunk.within(0xF0, 0xFF))),
        ])
    }

    pub fn has(&self, mark: Mark, at: usize) -> bool {
        self.0[mark as usize].get(at / BLOCK).is_some_and(|mask| mask >> (at % BLOCK) & 1 == 1)
    }

    /// How many bytes before `at` have `mark`.
    pub fn rank(&self, mark: Mark, at: usize) -> usize {
        let masks = &self.0[mark as usize];
        let whole: u32 = masks.iter().take(at / BLOCK).map(|mask| mask.count_ones()).sum();
        (whole
            + masks.get(at / BLOCK).map_or(0, |mask| (mask & !(!0 << (at % BLOCK))).count_ones()))
            as usize
    }

    /// The offset of the byte with `mark` that has `rank` others before it.
    pub fn select(&self, mark: Mark, mut rank: usize) -> Option<usize> {
        self.0[mark as usize].iter().enumerate().find_map(|(index, &mask)| {
            if let Some(rest) = rank.checked_sub(mask.count_ones() as usize) {
                rank = rest;
                return None;
            }
            Some(
                index * BLOCK
                    + (0..rank).fold(mask, |mask, _| mask & (mask - 1)).trailing_zeros() as usize,
            )
        })
    }
}

#[inline(always)]
fn mask(block: &[u8; BLOCK], test: impl Fn(Chunk) -> Lanes) -> u64 {
    let mut mask = 0;
    for (index, window) in block.as_chunks::<16>().0.iter().enumerate() {
        mask |= u64::from(Chunk::bits(window, &test)) << (16 * index);
    }
    mask
}

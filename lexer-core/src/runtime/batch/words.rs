//! The last pass: keywords and operators, by hash.

use crate::runtime::batch::masks::{View, WINDOW};
use crate::runtime::goto::Keywords;
use crate::runtime::tables::Action;
use crate::runtime::vector::BLOCK;

/// A cell per match of a window, and room to write a block's worth past the last.
pub type Cells = [u16; WINDOW + BLOCK];

/// The matches of a window, with offsets from its start.
pub struct Entries {
    pub starts: Cells,
    pub ends: Cells,
    pub actions: Cells,
}

/// The entries that are to be hashed.
pub struct Words<'a> {
    pub(super) indices: &'a [u16],
    pub(super) entries: &'a mut Entries,
    pub(super) view: &'a View,
    pub(super) kinds: &'a [u8; 1024],
}

/// The cell of `Passes::kinds` for `byte`. Those past ASCII begin hard tokens, for which any will do.
#[inline(always)]
pub fn kind(kinds: &[u8; 1024], byte: u8) -> u64 {
    u64::from_le_bytes(kinds.as_chunks().0[usize::from(byte & 0x7F)])
}

impl Words<'_> {
    #[inline(always)]
    pub fn look_up(self, keywords: &Keywords) {
        let Entries { starts, ends, actions } = self.entries;
        for &index in self.indices {
            let index = usize::from(index) % WINDOW;
            let start = usize::from(starts[index]) % WINDOW;
            let Some(window) = self.view[start..].first_chunk() else { continue };
            let otherwise = Action((kind(self.kinds, window[0]) >> 48) as u32);
            let len = usize::from(ends[index]).wrapping_sub(start);
            actions[index] = keywords.find(window, len, otherwise).0 as u16;
        }
    }
}

//! The last pass: keywords and operators, by hash.
//!
//! Of `if x<=2.5;` it gets `if` and `<=`, whose actions `Name` and `Less` become `If` and `AtMost`.

use crate::batch::entries::{BLOCKS, Entries, View, WINDOW};
use crate::goto::Keywords;
use crate::tables::Action;
use crate::vector::BLOCK;

/// The entries that are to be hashed.
pub struct Words<'a> {
    /// A bit for each entry.
    pub(super) marks: &'a [u64; BLOCKS],
    pub(super) entries: &'a mut Entries,
    pub(super) view: &'a View,
    pub(super) unhashed: &'a [u8; 256],
}

impl Words<'_> {
    #[inline(always)]
    pub fn look_up(self, keywords: &Keywords) {
        let Entries { starts, ends, actions } = self.entries;
        for (block, &(mut marks)) in self.marks.iter().enumerate() {
            while marks != 0 {
                let index = block * BLOCK + marks.trailing_zeros() as usize;
                marks &= marks - 1;
                let start = usize::from(starts[index]) % WINDOW;
                let Some(window) = self.view[start..].first_chunk() else { continue };
                // Bytes past ASCII begin hard tokens, for which any cell will do.
                let cell = self.unhashed.as_chunks().0[usize::from(window[0] & 0x7F)];
                let otherwise = Action(u16::from_le_bytes(cell).into());
                let len = usize::from(ends[index]).wrapping_sub(start);
                actions[index] = keywords.find(window, len, otherwise).0 as u16;
            }
        }
    }
}

//! What the passes read and write: a window of the input, and its matches.

use crate::vector::{BLOCK, Blocks};

/// The bytes that are scanned together. Larger windows are no faster.
pub const WINDOW: usize = 1024;
pub const BLOCKS: usize = WINDOW / BLOCK;

/// A window, and room to read past it.
pub type View = [u8; WINDOW + BLOCK];

/// A cell per match of a window, and room to write a block's worth past the last.
pub type Cells = [u16; WINDOW + BLOCK];

/// The matches of a window, with offsets from its start.
pub struct Entries {
    pub starts: Cells,
    pub ends: Cells,
    pub actions: Cells,
}

/// Adds the positions of the bits of `mask`, which belongs to `block`, to the `count` in `cells`.
#[inline(always)]
pub fn append<B: Blocks>(
    vectors: B,
    mask: u64,
    block: usize,
    cells: &mut Cells,
    count: &mut usize,
) {
    if let Some(cells) = cells[(*count).min(WINDOW)..].first_chunk_mut() {
        vectors.positions(mask, (block * BLOCK) as u16, cells);
    }
    *count += mask.count_ones() as usize;
}

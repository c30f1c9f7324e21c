//! The third pass: from bits to offsets.
//!
//! ```text
//! text     if x<=2.5;
//! toggles  ......1..1    from `hard`
//! cover    ......111.    their prefix XOR
//! starts   1..11.1..1    the candidates outside the cover, and the hard token: 0 3 4 6 9
//! ends     ..1.1.1..11   the same for ends: 2 4 6 9 10
//! ```

use super::hard::Hard;
use super::masks::{BLOCKS, Masks};
use crate::batch::entries::{BLOCK, Entries, MOST_ENTRIES};
use crate::vector::avx2::Avx2;

/// Puts the hard tokens in the place of the candidates that they cover, and lists the starts and
/// ends of all tokens. Returns their number.
#[inline(always)]
pub fn list(avx2: Avx2, masks: &mut Masks, hard: &Hard, entries: &mut Entries) -> usize {
    let (mut is_covered, mut busy) = (0_u64, 0_u32);
    for block in 0..BLOCKS.min(masks.len / BLOCK) {
        let cover = avx2.prefix_xor(hard.toggles[block]) ^ is_covered.wrapping_neg();
        masks.starts[block] = masks.starts[block] & !cover | hard.starts[block];
        masks.ends[block] = masks.ends[block] & !(cover << 1 | is_covered) | hard.ends[block];
        is_covered = cover >> 63;
        busy |= u32::from(masks.starts[block] | masks.ends[block] != 0) << block;
    }
    // The blocks within a long comment have no token, and are passed over.
    let (mut started, mut ended) = (0, 0);
    while busy != 0 {
        let block = busy.trailing_zeros() as usize % BLOCKS;
        busy &= busy - 1;
        for (mask, cells, count) in [
            (&masks.starts[block], &mut entries.starts, &mut started),
            (&masks.ends[block], &mut entries.ends, &mut ended),
        ] {
            if let Some(cells) = cells[MOST_ENTRIES.min(*count)..].first_chunk_mut() {
                avx2.positions(mask, (block * BLOCK) as u16, cells);
            }
            *count += mask.count_ones() as usize;
        }
    }
    ended
}

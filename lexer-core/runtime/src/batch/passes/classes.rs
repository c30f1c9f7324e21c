//! The first pass: a class for each byte.
//!
//! Shuffles find most classes. A character of several bytes has its class at its first byte, where
//! it is looked up unless all such characters are of one class. Its other bytes get the class `~`,
//! which changes no state.
//!
//! ```text
//! text      éé = 1..2    `é` has two bytes
//! shuffled  ?~_=_0..0
//! classes   a~_=_0..0
//! ```

use super::listing::append_offsets;
use super::{Grammar, Marks};
use crate::batch::entries::{Cells, MOST_ENTRIES};
use crate::batch::transducer::Tables;
use crate::vector::{BLOCK, Block, Blocks, Simd};

/// Classifies the first `len` bytes of `text`. Returns how many characters had to be looked up.
#[inline(always)]
pub fn find(
    simd: Simd,
    tables: &Tables,
    grammar: &Grammar<'_>,
    (text, len): (&[u8], usize),
    classes: &mut Marks,
    offsets: &mut Cells,
) -> usize {
    let (blocks, rest) = text[..len].as_chunks();
    let mut last: Block = [0; BLOCK];
    last[..rest.len()].copy_from_slice(rest);
    let (first_classes, last_classes) = classes.as_chunks_mut().0.split_at_mut(blocks.len());
    let has_high = simd.translate(blocks, &tables.low_classes, first_classes);
    if !(simd.translate(&[last], &tables.low_classes, last_classes) || has_high) {
        return 0;
    }

    // Listing the characters first leaves one loop over them, whose end is the only branch to miss.
    let mut total = 0;
    let mut count = 0;
    for index in 0..=blocks.len() {
        let block = blocks.get(index).unwrap_or(&last);
        let values = &mut classes.as_chunks_mut().0[index];
        *values = simd.add_by_nibble(block, &tables.high_classes, values);
        let mask = tables.looked_up_from.map_or(0, |least| simd.at_least(block, least));
        if mask != 0 {
            count = append_offsets(simd, mask, index * BLOCK, offsets, count);
        }
        if count > MOST_ENTRIES - BLOCK || index == blocks.len() {
            (grammar.look_up)(text, &offsets[..count], classes);
            total += core::mem::take(&mut count);
        }
    }
    total
}

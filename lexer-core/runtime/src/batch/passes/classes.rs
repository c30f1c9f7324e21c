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
use crate::batch::entries::{Cells, MOST_ENTRIES, WINDOW};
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
    let map = tables.classes;
    let least = tables.looked_up_from.unwrap_or(u8::MAX);
    let (blocks, rest) = text[..len].as_chunks();
    let mut masks = [0; WINDOW / BLOCK + 1];
    let mut outputs = classes.as_chunks_mut().0.iter_mut().zip(&mut masks);
    let mut any = 0;
    for (block, (classes, mask)) in blocks.iter().zip(&mut outputs) {
        *classes = simd.translate(block, &map);
        *mask = simd.at_least(block, least);
        any |= *mask;
    }
    if let Some((classes, mask)) = outputs.next().filter(|_| !rest.is_empty()) {
        let mut block: Block = [0; BLOCK];
        block[..rest.len()].copy_from_slice(rest);
        *classes = simd.translate(&block, &map);
        *mask = simd.at_least(&block, least);
        any |= *mask;
    }
    if any == 0 || tables.looked_up_from.is_none() {
        return 0;
    }

    // Listing the characters first leaves one loop over them, whose end is the only branch to miss.
    let mut total = 0;
    let mut count = 0;
    for (index, &mask) in masks[..len.div_ceil(BLOCK)].iter().enumerate() {
        if mask != 0 {
            count = append_offsets(simd, mask, index * BLOCK, offsets, count);
        }
        if count > MOST_ENTRIES - BLOCK {
            (grammar.look_up)(text, &offsets[..count], classes);
            total += core::mem::take(&mut count);
        }
    }
    (grammar.look_up)(text, &offsets[..count], classes);
    total + count
}

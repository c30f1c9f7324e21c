//! The fourth pass: actions by first byte, for a block of entries at a time.
//!
//! ```text
//! entries  if    x     <=    2.5     ;
//! action   Name  Name  Less  Number  Semicolon
//! hashed   1     .     1     .       .            a key has this first byte and length
//! ```

use core::array::from_fn;

use crate::runtime::batch::entries::{Cells, Entries, View, WINDOW, append};
use crate::runtime::batch::passes::Passes;
use crate::runtime::vector::{BLOCK, Blocks};

/// For each length, its bit in `Passes::lengths`.
const LENGTH_BITS: [u8; 128] = {
    let (mut bits, mut len) = ([0; 128], 0);
    while len < 128 {
        bits[len] = 1 << (len % 8);
        len += 1;
    }
    bits
};

/// Gives `count` entries their actions, and lists in `words` those to hash. Returns their number.
#[inline(always)]
pub fn find<B: Blocks>(
    vectors: B,
    passes: &Passes,
    view: &View,
    entries: &mut Entries,
    count: usize,
    words: &mut Cells,
) -> usize {
    let Some(window) = view.first_chunk::<WINDOW>() else { return 0 };
    let (starts, ends) = (entries.starts.as_chunks().0, entries.ends.as_chunks::<BLOCK>().0);
    let (actions, mut listed) = (entries.actions.as_chunks_mut::<BLOCK>().0, 0);
    let (low, high) = (vectors.table(passes.actions[0]), vectors.table(passes.actions[1]));
    let (length_bits, key_lengths) = (vectors.table(&LENGTH_BITS), vectors.table(passes.lengths));
    for index in 0..count.min(WINDOW).div_ceil(BLOCK) {
        let (starts, ends) = (&starts[index], &ends[index]);
        let firsts = vectors.gather(window, starts);
        let low = vectors.store(vectors.look_up(firsts, &low));
        let high = vectors.store(vectors.look_up(firsts, &high));
        for at in 0..BLOCK {
            actions[index][at] = u16::from(low[at]) | u16::from(high[at]) << 8;
        }

        let lengths = from_fn(
            #[inline(always)]
            |at| ends[at].wrapping_sub(starts[at]) as u8 % 8,
        );
        let bits = vectors.look_up(vectors.load(&lengths), &length_bits);
        let hashed = vectors.overlap(bits, vectors.look_up(firsts, &key_lengths), !0);
        let real = !0 >> ((index + 1) * BLOCK).saturating_sub(count);
        append(vectors, hashed & real, index, words, &mut listed);
    }
    listed
}

//! The fourth pass: actions by first byte, for a block of entries at a time.
//!
//! ```text
//! entries  if    x     <=    2.5     ;
//! action   Name  Name  Less  Number  Semicolon
//! hashed   1     .     1     .       .            a key has this first byte and length
//! ```

use core::array::from_fn;

use crate::batch::entries::{BLOCKS, Entries, View, WINDOW};
use crate::batch::passes::Passes;
use crate::vector::{BLOCK, Blocks, CLASSES};

/// For each length modulo 8, its bit in `Passes::lengths`.
const LENGTH_BITS: [u8; CLASSES] = {
    let (mut bits, mut len) = ([0; CLASSES], 0);
    while len < 8 {
        bits[len] = 1 << len;
        len += 1;
    }
    bits
};

/// Gives `count` entries their actions. Returns a bit for each that is to be hashed.
#[inline(always)]
pub fn find<B: Blocks>(
    vectors: B,
    passes: &Passes,
    view: &View,
    entries: &mut Entries,
    count: usize,
) -> [u64; BLOCKS] {
    let mut words = [0; BLOCKS];
    let Some(window) = view.first_chunk::<WINDOW>() else { return words };
    let (starts, ends) = (entries.starts.as_chunks().0, entries.ends.as_chunks::<BLOCK>().0);
    let actions = entries.actions.as_chunks_mut::<BLOCK>().0;
    let (low, key_lengths) = (vectors.table(passes.actions.0), vectors.table(passes.lengths));
    for index in 0..count.min(WINDOW).div_ceil(BLOCK) {
        let (starts, ends, actions) = (&starts[index], &ends[index], &mut actions[index]);
        let firsts = vectors.gather(window, starts);
        let low = vectors.store(vectors.look_up(firsts, &low));
        (0..BLOCK).for_each(
            #[inline(always)]
            |at| actions[at] = low[at].into(),
        );
        if let Some(high) = passes.actions.1 {
            let high = vectors.store(vectors.look_up(firsts, &vectors.table(high)));
            (0..BLOCK).for_each(
                #[inline(always)]
                |at| actions[at] |= u16::from(high[at]) << 8,
            );
        }

        let lengths = from_fn(
            #[inline(always)]
            |at| ends[at].wrapping_sub(starts[at]) as u8 % 8,
        );
        let bits = vectors.look_up_class(vectors.load(&lengths), &LENGTH_BITS);
        let real = !0 >> ((index + 1) * BLOCK).saturating_sub(count);
        words[index] = vectors.overlap(bits, vectors.look_up(firsts, &key_lengths), !0) & real;
    }
    words
}

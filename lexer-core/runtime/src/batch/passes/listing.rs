//! The last pass: from marks to entries. Shuffles squeeze out the gaps between the marks, eight
//! bytes at a time, and then the skips.
//!
//! ```text
//! marks    ..n_=_1.r
//! ends     2 3 4 5 6 8    actions  n _ = _ 1 r
//! starts   0 3 5 6        without the skips
//! ends     2 4 6 8        actions  n = 1 r
//! ```

use super::Marks;
use crate::batch::entries::{Cells, Entries, Filled, MOST_ENTRIES};
use crate::batch::transducer::NONE;
use crate::tables::Action;
use crate::vector::{BLOCK, Blocks, Half, Simd, to_half, to_words, words};

/// As an index of a shuffle, this gives a zero.
const ZERO: u8 = 128;

#[repr(align(16))]
struct Patterns([Half; 256]);

/// For each mask, the shuffle that picks its bytes, and widens them to words.
static PICK_BYTES: Patterns = patterns(false);
/// The same for picking words.
static PICK_WORDS: Patterns = patterns(true);

const fn patterns(of_words: bool) -> Patterns {
    let mut patterns = [[0; 16]; 256];
    let mut mask = 1_usize;
    while mask < 256 {
        let bit = mask.trailing_zeros() as u8;
        let first = u16::from_le_bytes(if of_words { [2 * bit, 2 * bit + 1] } else { [bit, ZERO] });
        let others = u128::from_le_bytes(patterns[mask & (mask - 1)]);
        patterns[mask] = (others << 16 | first as u128).to_le_bytes();
        mask += 1;
    }
    Patterns(patterns)
}

/// Lists the first `len` marks, or as many as fit.
#[inline(always)]
pub fn list(
    simd: Simd,
    marks: &Marks,
    len: usize,
    has_skips: bool,
    entries: &mut Entries,
) -> Filled {
    let mut count = 0;
    let mut base = first_base(0);
    for block in marks.as_chunks::<BLOCK>().0.iter().take(len.div_ceil(BLOCK)) {
        if count > MOST_ENTRIES - BLOCK {
            break;
        }
        let masks = (!simd.equal(block, NONE)).to_le_bytes();
        for (group, mask) in block.as_chunks::<8>().0.iter().zip(masks) {
            let pattern = &PICK_BYTES.0[usize::from(mask)];
            let group = u128::from(u64::from_le_bytes(*group)).to_le_bytes();
            put(&mut entries.actions, count, simd.shuffle(&group, pattern));
            put(&mut entries.ends, count, simd.add_words(pattern, &base));
            base = simd.add_words(&base, &words(8));
            count += mask.count_ones() as usize;
        }
    }
    // Each match starts where the one before it ends.
    entries.starts[0] = 0;
    entries.starts[1..=count].copy_from_slice(&entries.ends[..count]);
    let covered = entries.starts[count].into();
    let kept = if has_skips { drop_skips(simd, entries, count) } else { count };
    Filled { count: kept, matches: count, covered, ..Filled::default() }
}

/// Returns how many of the `count` entries are left.
#[inline(always)]
fn drop_skips(simd: Simd, entries: &mut Entries, count: usize) -> usize {
    let Entries { starts, ends, actions } = entries;
    put(actions, count.min(MOST_ENTRIES), words(Action::SKIP.0 as u16));
    let mut kept = 0;
    for group in 0..count.min(MOST_ENTRIES).div_ceil(8) {
        let [start, end, action] = [get(starts, group), get(ends, group), get(actions, group)];
        let mask = !simd.equal_words(&action, Action::SKIP.0 as u16);
        let pattern = &PICK_WORDS.0[usize::from(mask)];
        let at = kept.min(MOST_ENTRIES);
        put(starts, at, simd.shuffle(&start, pattern));
        put(ends, at, simd.shuffle(&end, pattern));
        put(actions, at, simd.shuffle(&action, pattern));
        kept += mask.count_ones() as usize;
    }
    kept
}

/// Writes `first` plus the position of each bit of `mask` after `count` cells. Returns the new count.
#[inline(always)]
pub fn append_offsets(
    simd: Simd,
    mask: u32,
    first: usize,
    cells: &mut Cells,
    count: usize,
) -> usize {
    let mut count = count.min(MOST_ENTRIES - BLOCK);
    let mut base = first_base(first as u16);
    for mask in mask.to_le_bytes() {
        put(cells, count, simd.add_words(&PICK_BYTES.0[usize::from(mask)], &base));
        base = simd.add_words(&base, &words(8));
        count += mask.count_ones() as usize;
    }
    count
}

/// What turns a pattern of `PICK_BYTES`, read as words, into offsets from `first`.
#[inline(always)]
fn first_base(first: u16) -> Half {
    words(first.wrapping_sub(u16::from_le_bytes([0, ZERO])))
}

#[inline(always)]
fn get(cells: &Cells, group: usize) -> Half {
    to_half(&cells.as_chunks().0[group])
}

#[inline(always)]
fn put(cells: &mut Cells, at: usize, words: Half) {
    cells[at..][..8].copy_from_slice(&to_words(&words));
}

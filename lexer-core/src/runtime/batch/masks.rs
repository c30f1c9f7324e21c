//! The first pass: candidates, as a bit for each byte.
//!
//! A candidate is a run of bytes of one set, a plain string, an operator of two bytes, or one byte.

use crate::runtime::batch::entries::{BLOCKS, View};
use crate::runtime::batch::passes::Passes;
use crate::runtime::vector::{BLOCK, Blocks};

// The bits of `Passes::flags`.
/// It is skipped, whatever is around it.
const BLANK: u8 = 0;
/// The candidate that it begins is a token.
const EASY: u8 = 1;
/// That holds only if the run ends after it.
const ALONE: u8 = 2;
/// That holds only if the whole run has this bit.
const DIGIT: u8 = 3;
/// It makes a string hard.
const ODD: u8 = 4;
/// It is in the first set that forms runs. The next two bits are for two more.
const RUN: u8 = 5;

const OPERATOR_BITS: u8 = 0x0F;

/// Each array has a mask per block, and one more that stays empty.
pub struct Masks {
    /// The first byte of each candidate, and the byte after its last.
    pub starts: [u64; BLOCKS + 1],
    pub ends: [u64; BLOCKS + 1],
    /// The other bytes of candidates.
    pub inner: [u64; BLOCKS + 1],
    /// A bit anywhere in a candidate makes it hard.
    pub hard: [u64; BLOCKS + 1],
}

/// The last bit of a mask, on its way to the next block.
#[derive(Clone, Copy, Default)]
struct Carry(u64);

impl Carry {
    /// The bytes after those of `mask`.
    #[inline(always)]
    fn after(&mut self, mask: u64) -> u64 {
        mask << 1 | core::mem::replace(&mut self.0, mask >> 63)
    }
}

impl Masks {
    pub const EMPTY: Self = {
        let none = [0; BLOCKS + 1];
        Self { starts: none, ends: none, inner: none, hard: none }
    };

    #[inline(always)]
    pub fn find<B: Blocks>(&mut self, vectors: B, passes: &Passes, view: &View, blocks: usize) {
        let [mut escape, mut string, mut operator, mut body, mut alone] = [Carry::default(); 5];
        let (mut runs, mut in_number) = ([Carry::default(); 3], false);
        // Copies can stay in registers.
        let (flag_table, firsts, seconds) = (*passes.flags, *passes.firsts, *passes.seconds);
        for index in 0..blocks.min(BLOCKS) {
            let [block, next] = [0, 1].map(
                #[inline(always)]
                |shift| *view[index * BLOCK + shift..].first_chunk().unwrap_or(&[0; BLOCK]),
            );
            let (block, next) = (vectors.load(&block), vectors.load(&next));
            let flags = vectors.look_up(block, &flag_table);

            // `open` runs from an opening quote up to the closing one, and `quoted` a byte later.
            let (mut open, mut quoted, mut hard) = (0, 0, 0);
            if let Some(quote) = passes.quote {
                let quotes = vectors.equals(block, quote);
                let escaped = quotes & escape.after(vectors.equals(block, b'\\'));
                open = vectors.prefix_xor(quotes & !escaped) ^ string.0.wrapping_neg();
                quoted = string.after(open);
                hard = escaped | open & vectors.has_bit(flags, ODD);
            }

            let (first, second) =
                (vectors.look_up(block, &firsts), vectors.look_up(next, &seconds));
            let joined = vectors.overlap(first, second, OPERATOR_BITS) & !open;
            let joined_on = operator.after(joined);
            hard |= vectors.overlap(first, second, !OPERATOR_BITS) & !open | joined & joined_on;

            let mut inner = joined_on | quoted;
            for (set, carry) in (0..3).zip(&mut runs) {
                if set < passes.runs {
                    let run = vectors.has_bit(flags, RUN + set);
                    inner |= run & carry.after(run);
                }
            }
            let solid = !vectors.has_bit(flags, BLANK) | quoted;
            let starts = solid & !inner;

            // Adding the first bit of a run of digits carries into the byte after it.
            let digits = vectors.has_bit(flags, DIGIT);
            let (sum, first_carry) = digits.overflowing_add(starts & digits);
            let (sum, second_carry) = sum.overflowing_add(in_number.into());
            in_number = first_carry | second_carry;
            hard |= (sum & !digits | alone.after(starts & vectors.has_bit(flags, ALONE))) & inner;

            self.starts[index] = starts;
            self.ends[index] = body.after(solid) & !inner;
            self.inner[index] = inner;
            self.hard[index] = hard | starts & !(vectors.has_bit(flags, EASY) | joined);
        }
    }
}

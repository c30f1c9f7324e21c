//! The first pass: candidates, as a bit for each byte.
//!
//! A candidate is a run of bytes of one set, a plain string, an operator of two bytes, or one byte.
//!
//! ```text
//! text     if x<=2.5;
//! run      11.1..1.1.    bytes of words and numbers
//! joined   ....1.....    the first byte of an operator of two
//! inner    .1...1....    a run byte after another, or the byte after `joined`
//! starts   1..11.1111    neither blank nor inner
//! ends     ..1.1.11111   after a byte that is not blank, and not inner
//! hard     ......11..    `2` may go on with `.`, and `.` with `5`
//! ```

use crate::batch::entries::{BLOCKS, View};
use crate::batch::passes::Passes;
use crate::vector::{BLOCK, Blocks, CLASSES};

/// Sets of bytes, with a bit for each class.
pub struct Sets {
    /// These are skipped, whatever is around them.
    pub blank: u32,
    /// The candidate that one of these begins is a token.
    pub easy: u32,
    /// For these, that holds only if the run ends after them.
    pub alone: u32,
    /// For these, it holds only if the whole run is in this set.
    pub digit: u32,
    /// These make a string hard.
    pub odd: u32,
    /// Each of these sets forms runs.
    pub runs: [u32; 3],
}

// The bit of each set in `Passes::flags`.
const BLANK: u8 = 0;
const EASY: u8 = 1;
const ALONE: u8 = 2;
const DIGIT: u8 = 3;
const ODD: u8 = 4;
const RUN: u8 = 5;

impl Sets {
    pub const fn flags(self) -> [u8; CLASSES] {
        let Self { blank, easy, alone, digit, odd, runs: [first, second, third] } = self;
        let (sets, mut flags, mut at) =
            ([blank, easy, alone, digit, odd, first, second, third], [0; CLASSES], 0);
        while at < 8 * CLASSES {
            flags[at / 8] |= (sets[at % 8] >> (at / 8) & 1) as u8 * (1 << (at % 8));
            at += 1;
        }
        flags
    }
}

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
    pub fn find<B: Blocks>(&mut self, vectors: B, passes: &Passes, view: &View) {
        let [mut escape, mut string, mut operator, mut body, mut alone] = [Carry::default(); 5];
        let (mut runs, mut in_number) = ([Carry::default(); 3], false);
        // A table of all bytes is slow with AVX2, so there is only one, and it has a loop to itself.
        let (table, mut classes) = (vectors.table(passes.classes), [[0; BLOCK]; BLOCKS + 1]);
        for (classes, block) in classes.iter_mut().zip(view.as_chunks().0) {
            *classes = vectors.store(vectors.look_up(vectors.load(block), &table));
        }
        let (&flag_table, &firsts, &seconds) = (passes.flags, passes.firsts, passes.seconds);
        for index in 0..BLOCKS {
            let next = classes.as_flattened()[index * BLOCK + 1..].first_chunk();
            let (block, own) =
                (vectors.load(&view.as_chunks().0[index]), vectors.load(&classes[index]));
            let flags = vectors.look_up_class(own, &flag_table);

            // `open` runs from an opening quote up to the closing one, and `quoted` a byte later.
            let (mut open, mut quoted, mut hard) = (0, 0, 0);
            if let Some(quote) = passes.quote {
                let quotes = vectors.equals(block, quote);
                let escaped = quotes & escape.after(vectors.equals(block, b'\\'));
                open = vectors.prefix_xor(quotes & !escaped) ^ string.0.wrapping_neg();
                quoted = string.after(open);
                hard = escaped | open & vectors.has_bit(flags, ODD);
            }

            let first = vectors.look_up_class(own, &firsts);
            let second = vectors.look_up_class(vectors.load(next.unwrap_or(&[0; BLOCK])), &seconds);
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

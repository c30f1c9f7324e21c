//! The first pass: the candidates, as a bit for each byte.
//!
//! A candidate is a word, a whole number, a run of blanks, a plain string, an operator of two
//! bytes, or else one byte. The pass also copies the window, for the later ones to mark and read.
//!
//! ```text
//! text     if x<=2.5;
//! word     11.1..1.1.    bytes of words and numbers
//! joined   ....1.....    the first byte of an operator of two
//! inner    .1...1....    a word's byte after another, or the byte after `joined`
//! starts   1..11.1111    neither blank nor inner
//! ends     ..1.1.11111   after a byte that is not blank, and not inner
//! hard     ......11..    `2` may go on with `.`, and `.` with `5`
//! ```

use crate::batch::entries::{BLOCK, MOST_ENTRIES, WINDOW};
use crate::batch::tables::{AsciiSet, Passes};
use crate::vector::avx2::{Avx2, Bytes};

pub const BLOCKS: usize = WINDOW / BLOCK;
/// The most tokens that the goto code may add to a window.
pub const MOST_HARD: usize = 128;
/// The processor does not read ahead across pages, so it is told to, by this distance.
const READ_AHEAD: usize = 2 * WINDOW;

/// A copy of the window, with room to read 16 bytes from any offset.
pub type Text = [u8; WINDOW + 16];

#[repr(C, align(32))]
pub struct Masks {
    pub text: Text,
    /// The first byte of each candidate, and the byte after its last.
    pub starts: [u64; BLOCKS],
    pub ends: [u64; BLOCKS],
    /// The other bytes of candidates.
    pub inner: [u64; BLOCKS],
    /// A bit anywhere in a candidate makes it hard.
    pub hard: [u64; BLOCKS],
    /// The length of the window: a whole number of blocks.
    pub len: usize,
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
    #[inline(always)]
    pub fn new() -> Self {
        let none = [0; BLOCKS];
        Self { text: [0; _], starts: none, ends: none, inner: none, hard: none, len: 0 }
    }

    #[inline(always)]
    pub fn find(&mut self, avx2: Avx2, passes: &Passes, text: &[u8]) {
        let [mut in_word, mut in_digits, mut in_blanks, mut in_pair, mut in_string] =
            [Carry::default(); 5];
        let [mut in_token, mut at_sign, mut at_backslash] = [Carry::default(); 3];
        let (mut in_number, mut count) = (false, 0);
        let (blocks, shifted) =
            (text.as_chunks().0, text.get(1..).unwrap_or_default().as_chunks().0);
        for index in 0..BLOCKS.min(blocks.len()).min(shifted.len()) {
            avx2.prefetch(text, index * BLOCK + READ_AHEAD);
            let (block, next) =
                (Block::new(avx2, &blocks[index]), Block::new(avx2, &shifted[index]));
            block.copy(passes.folds_case, &mut self.text.as_chunks_mut().0[index]);

            // `open` runs from an opening quote up to the closing one, and `quoted` a byte later.
            let (mut open, mut quoted, mut hard) = (0, 0, 0);
            if let Some(strings) = &passes.strings {
                let quotes = block.equal_to(strings.quote);
                let escaped = quotes & at_backslash.after(block.equal_to(b'\\'));
                open = avx2.prefix_xor(quotes & !escaped) ^ in_string.0.wrapping_neg();
                quoted = in_string.after(open);
                let wide = if strings.wide_is_odd { block.wide() } else { 0 };
                hard = escaped | open & (block.members(Some(&strings.odd)) | wide);
            }

            let (joined, hard_pairs) = block.pairs(&next, passes);
            let (joined, seconds) = (joined & !open, in_pair.after(joined & !open));
            let (word, digit) = (block.members(passes.words.as_ref()), block.digits());
            let after_word = in_word.after(word);
            let mut inner = word & after_word | digit & in_digits.after(digit) | seconds | quoted;

            // A bit of `late` says that the candidate before that byte may go on.
            let (mut solid, mut late) = (!0, 0);
            if let Some(blanks) = &passes.blanks {
                let blank = block.members(Some(&blanks.bytes));
                let after_blank = in_blanks.after(blank);
                if blanks.are_tokens {
                    inner |= blank & after_blank;
                } else {
                    solid = !blank | quoted;
                }
                if blanks.may_be_wide {
                    late = after_blank & block.wide();
                }
            }
            let starts = solid & !inner;

            // Adding the first bit of a run of digits carries into the byte after it.
            let (sum, first_carry) = digit.overflowing_add(starts & digit);
            let (sum, second_carry) = sum.overflowing_add(in_number.into());
            in_number = first_carry | second_carry;
            let (odd, sign) =
                (!block.members(Some(&passes.easy)), block.members(passes.signs.as_ref()));
            late |= sum & !digit & (word | sign | odd)
                | digit & at_sign.after(sign)
                | after_word & odd & !word;
            late &= !quoted;

            self.starts[index] = starts;
            self.ends[index] = in_token.after(solid) & !inner;
            self.inner[index] = inner;
            self.hard[index] = hard | starts & odd | joined & (hard_pairs | seconds) | late >> 1;
            self.hard[index.wrapping_sub(1) % BLOCKS] |= late << 63;
            self.len = (index + 1) * BLOCK;
            count += starts.count_ones() as usize;
            if count >= MOST_ENTRIES - MOST_HARD - BLOCK {
                break;
            }
        }
        // Nothing is known of what follows the last byte.
        self.hard[(self.len / BLOCK).wrapping_sub(1) % BLOCKS] |= 1 << 63;
    }
}

/// Sixty-four bytes of the input. Each test gives a mask.
struct Block {
    avx2: Avx2,
    halves: [Bytes; 2],
}

/// The mask of the lanes that pass a test on each half. A closure would not be inlined.
macro_rules! mask {
    ($block:expr, |$half:ident| $lanes:expr) => {{
        let $half = $block.halves[0];
        let low = $lanes.bits();
        let $half = $block.halves[1];
        u64::from(low) | u64::from($lanes.bits()) << 32
    }};
}

impl Block {
    #[inline(always)]
    fn new(avx2: Avx2, bytes: &[u8; BLOCK]) -> Self {
        let halves = bytes.as_chunks().0;
        Self { avx2, halves: [avx2.load(&halves[0]), avx2.load(&halves[1])] }
    }

    #[inline(always)]
    fn copy(&self, folds_case: bool, to: &mut [u8; BLOCK]) {
        for (&half, to) in self.halves.iter().zip(to.as_chunks_mut().0) {
            let case_bits = half.within(b'A', b'Z') & self.avx2.splat(0x20);
            *to = if folds_case { half | case_bits } else { half }.to_array();
        }
    }

    #[inline(always)]
    fn equal_to(&self, byte: u8) -> u64 {
        mask!(self, |half| half.equals(self.avx2.splat(byte)))
    }

    #[inline(always)]
    fn digits(&self) -> u64 {
        mask!(self, |half| half.within(b'0', b'9'))
    }

    /// The bytes past ASCII.
    #[inline(always)]
    fn wide(&self) -> u64 {
        mask!(self, |half| half)
    }

    #[inline(always)]
    fn members(&self, set: Option<&AsciiSet>) -> u64 {
        const BITS: &[u8; 16] = &[1, 2, 4, 8, 16, 32, 64, 128, 1, 1, 1, 1, 1, 1, 1, 1];
        let Some(AsciiSet(cells)) = set else { return 0 };
        mask!(self, |half| {
            let bit = half.high_nibbles().look_up(BITS);
            (half.look_up(cells) & bit).equals(bit)
        })
    }

    /// The bytes that form a pair with the `next` one, and the bytes whose pairs are hard.
    #[inline(always)]
    fn pairs(&self, next: &Self, passes: &Passes) -> (u64, u64) {
        let Some(pairs) = &passes.pairs else { return (0, 0) };
        let (mut joined, mut hard) = (0, 0);
        for (index, (&half, &next)) in self.halves.iter().zip(&next.halves).enumerate() {
            let (cell, mut follows) =
                (half.plus(half.high_nibbles().look_up(pairs.offsets)), self.avx2.splat(0));
            for seconds in pairs.seconds {
                follows = follows | cell.look_up(seconds).equals(next);
            }
            joined |= u64::from((cell.look_up(pairs.firsts).equals(half) & follows).bits())
                << (32 * index);
            hard |= u64::from(cell.look_up(pairs.are_hard).bits()) << (32 * index);
        }
        (joined, hard)
    }
}

//! A block in an AVX2 register.

#![allow(unsafe_code)]

use core::arch::x86_64::*;
use core::mem::transmute;

use super::blocks::{Block, Blocks, Half, Rows};
use super::hints::opaque;

// The passes read the words of a `Half` as little-endian, and hold a cell in a `usize`.
const _: () = assert!(cfg!(target_endian = "little") && usize::BITS >= 32);

/// Only `detect` makes one, on finding AVX2 and the instructions that came with it.
#[derive(Clone, Copy, Debug)]
pub struct Simd(());

/// `T`, since this target can have batches.
pub type WithSimd<T> = T;

impl Blocks for Simd {
    /// Without `std`, the processor is known to have only what the build enables.
    #[inline]
    fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let is_present = std::is_x86_feature_detected!("avx2")
            && std::is_x86_feature_detected!("bmi1")
            && std::is_x86_feature_detected!("popcnt");
        #[cfg(not(feature = "std"))]
        let is_present =
            cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "popcnt"));
        is_present.then_some(Self(()))
    }

    #[inline(always)]
    fn run<R>(self, task: impl FnOnce() -> R) -> R {
        #[inline(never)]
        #[target_feature(enable = "avx2,bmi1,popcnt")]
        fn enabled<R>(task: impl FnOnce() -> R) -> R {
            task()
        }
        // SAFETY: `self` proves these features.
        unsafe { enabled(task) }
    }

    /// A shuffle takes the low nibble of an index, and gives 0 for a negative one. So a byte finds
    /// a cell in each row up to its own. Each row is XORed with the one before, and the others cancel.
    #[inline(always)]
    fn translate(self, blocks: &[Block], rows: &Rows, values: &mut [Block]) -> bool {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let mut differences = [_mm256_setzero_si256(); 8];
            let mut previous = _mm256_setzero_si256();
            for (difference, row) in differences.iter_mut().zip(rows) {
                let row = _mm256_broadcastsi128_si256(narrow(row));
                *difference = _mm256_xor_si256(row, previous);
                previous = row;
            }
            // A constant would be folded into seven others, for which there are no registers.
            let sixteen = _mm256_set1_epi8(opaque(16) as i8);
            let mut all = _mm256_setzero_si256();
            for (block, values) in blocks.iter().zip(values) {
                let mut indices = wide(block);
                let mut sum = _mm256_setzero_si256();
                all = _mm256_or_si256(all, indices);
                for difference in differences {
                    sum = _mm256_xor_si256(sum, _mm256_shuffle_epi8(difference, indices));
                    indices = _mm256_subs_epi8(indices, sixteen);
                }
                *values = to_block(sum);
            }
            _mm256_movemask_epi8(all) != 0
        }
    }

    #[inline(always)]
    fn add_by_nibble(self, block: &Block, cells: &Half, values: &Block) -> Block {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let nibbles =
                _mm256_and_si256(_mm256_srli_epi16::<4>(wide(block)), _mm256_set1_epi8(15));
            let cells = _mm256_broadcastsi128_si256(narrow(cells));
            to_block(_mm256_add_epi8(wide(values), _mm256_shuffle_epi8(cells, nibbles)))
        }
    }

    #[inline(always)]
    fn limit(self, block: &Block, most: u8) -> Block {
        // SAFETY: `self` proves the instructions.
        to_block(unsafe { _mm256_min_epu8(wide(block), _mm256_set1_epi8(most as i8)) })
    }

    #[inline(always)]
    fn pair(self, block: &Block, radix: u8) -> Block {
        let weights = i16::from_le_bytes([radix, 1]);
        // SAFETY: `self` proves the instructions.
        to_block(unsafe { _mm256_maddubs_epi16(wide(block), _mm256_set1_epi16(weights)) })
    }

    #[inline(always)]
    fn equal(self, block: &Block, byte: u8) -> u32 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(wide(block), _mm256_set1_epi8(byte as i8)))
                as u32
        }
    }

    #[inline(always)]
    fn at_least(self, block: &Block, least: u8) -> u32 {
        self.equal(&self.limit(block, least), least)
    }

    #[inline(always)]
    fn shuffle(self, bytes: &Half, indices: &Half) -> Half {
        // SAFETY: `self` proves the instruction.
        to_half(unsafe { _mm_shuffle_epi8(narrow(bytes), narrow(indices)) })
    }

    #[inline(always)]
    fn add_words(self, words: &Half, others: &Half) -> Half {
        // SAFETY: `self` proves the instruction.
        to_half(unsafe { _mm_add_epi16(narrow(words), narrow(others)) })
    }

    #[inline(always)]
    fn equal_words(self, words: &Half, word: u16) -> u8 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let equal = _mm_cmpeq_epi16(narrow(words), _mm_set1_epi16(word as i16));
            _mm_movemask_epi8(_mm_packs_epi16(equal, _mm_setzero_si128())) as u8
        }
    }
}

#[inline(always)]
fn wide(block: &Block) -> __m256i {
    // SAFETY: both types have 32 bytes, and every bit pattern is a valid vector.
    unsafe { transmute::<Block, __m256i>(*block) }
}

#[inline(always)]
fn narrow(half: &Half) -> __m128i {
    // SAFETY: both types have 16 bytes, and every bit pattern is a valid vector.
    unsafe { transmute::<Half, __m128i>(*half) }
}

#[inline(always)]
fn to_block(vector: __m256i) -> Block {
    // SAFETY: both types have 32 bytes, without padding.
    unsafe { transmute::<__m256i, Block>(vector) }
}

#[inline(always)]
fn to_half(vector: __m128i) -> Half {
    // SAFETY: both types have 16 bytes, without padding.
    unsafe { transmute::<__m128i, Half>(vector) }
}

//! Blocks in two AVX2 registers.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::proof::proof;
use crate::vector::{BLOCK, Blocks, CLASSES};

proof!(Avx2: "avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq");

/// The positions of the bits of each byte.
static POSITIONS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut count) = (byte as u8, 0);
        while rest != 0 {
            table[byte][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        byte += 1;
    }
    table
};

impl Blocks for Avx2 {
    type Block = [__m256i; 2];
    /// Each row of 16 cells, as its difference from the row before.
    type Table = [__m256i; 8];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block {
        // SAFETY: both types are 64 bytes, and every bit pattern is a valid vector.
        unsafe { transmute::<[u8; BLOCK], Self::Block>(*bytes) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, block: Self::Block) -> [u8; BLOCK] {
        // SAFETY: both types are 64 bytes, without padding.
        unsafe { transmute::<Self::Block, [u8; BLOCK]>(block) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn table(self, cells: &[u8; 128]) -> Self::Table {
        // SAFETY: `self` proves the instructions. A row is 16 bytes, as its vector is.
        unsafe {
            let rows = transmute::<[u8; 128], [__m128i; 8]>(*cells);
            let (mut table, mut below) = ([_mm256_setzero_si256(); 8], _mm_setzero_si128());
            for (difference, &row) in table.iter_mut().zip(&rows) {
                (*difference, below) =
                    (_mm256_broadcastsi128_si256(_mm_xor_si128(row, below)), row);
            }
            table
        }
    }

    /// A shuffle gives 0 for a negative index. So as 16 is taken off for each row of the table,
    /// a byte gets the rows up to its own, and their differences add up to that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(self, mut block: Self::Block, table: &Self::Table) -> Self::Block {
        for part in &mut block {
            // SAFETY: `self` proves the instructions.
            unsafe {
                let mut index = _mm256_min_epu8(*part, _mm256_set1_epi8(127));
                *part = _mm256_setzero_si256();
                for &row in table {
                    *part = _mm256_xor_si256(*part, _mm256_shuffle_epi8(row, index));
                    index = _mm256_sub_epi8(index, _mm256_set1_epi8(16));
                }
            }
        }
        block
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up_class(self, mut block: Self::Block, cells: &[u8; CLASSES]) -> Self::Block {
        // SAFETY: `self` proves the instructions. A row is 16 bytes, as its vector is.
        unsafe {
            let [low, high] = transmute::<[u8; CLASSES], [__m128i; 2]>(*cells);
            let difference = _mm256_broadcastsi128_si256(_mm_xor_si128(low, high));
            for part in &mut block {
                *part = _mm256_xor_si256(
                    _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(low), *part),
                    _mm256_shuffle_epi8(difference, _mm256_sub_epi8(*part, _mm256_set1_epi8(16))),
                );
            }
        }
        block
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn overlap(self, mut block: Self::Block, other: Self::Block, bits: u8) -> u64 {
        for (part, other) in block.iter_mut().zip(other) {
            // SAFETY: `self` proves the instructions.
            *part = unsafe {
                _mm256_and_si256(_mm256_and_si256(*part, other), _mm256_set1_epi8(bits as i8))
            };
        }
        !self.equals(block, 0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_bit(self, [low, high]: Self::Block, bit: u8) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let shift = _mm_cvtsi32_si128(7 - i32::from(bit));
            let low = _mm256_movemask_epi8(_mm256_sll_epi16(low, shift)) as u32;
            let high = _mm256_movemask_epi8(_mm256_sll_epi16(high, shift)) as u32;
            u64::from(low) | u64::from(high) << 32
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equals(self, mut block: Self::Block, byte: u8) -> u64 {
        for part in &mut block {
            // SAFETY: `self` proves the instructions.
            *part = unsafe { _mm256_cmpeq_epi8(*part, _mm256_set1_epi8(byte as i8)) };
        }
        self.has_bit(block, 7)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather<const N: usize>(self, bytes: &[u8; N], offsets: &[u16; BLOCK]) -> Self::Block {
        let mut block = [0; BLOCK];
        for (byte, &offset) in block.iter_mut().zip(offsets) {
            *byte = bytes[usize::from(offset) % N];
        }
        self.load(&block)
    }

    /// A carry-less product with all ones.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prefix_xor(self, mask: u64) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (mask, ones) = (_mm_cvtsi64_si128(mask as i64), _mm_set1_epi8(-1));
            _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(mask, ones)) as u64
        }
    }

    /// Eight bits at a time, from a table.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn positions(self, mask: u64, base: u16, cells: &mut [u16; BLOCK]) {
        // SAFETY: `self` proves the instructions. At most 56 bits come before a byte of the mask,
        // so its eight cells are within the 64.
        unsafe {
            let (mut next, mut base) = (cells.as_mut_ptr(), _mm_set1_epi16(base as i16));
            for byte in mask.to_le_bytes() {
                let positions = transmute::<[u16; 8], __m128i>(POSITIONS[usize::from(byte)]);
                _mm_storeu_si128(next.cast(), _mm_add_epi16(positions, base));
                next = next.add(u64::from(byte).count_ones() as usize);
                base = _mm_add_epi16(base, _mm_set1_epi16(8));
            }
        }
    }
}

impl Avx2 {
    /// # Safety
    ///
    /// The processor must have the features of this proof.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) unsafe fn assume() -> Self {
        Self(())
    }
}

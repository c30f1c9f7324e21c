//! Blocks in one AVX-512 register.

use core::arch::x86_64::*;

use super::avx2::Avx2;
use super::proof::proof;
use crate::vector::{BLOCK, Blocks, CLASSES};

proof!(Avx512: "avx512f", "avx512bw", "avx512vl", "avx512vbmi", "avx512vbmi2", "avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq");

const INDICES: [u8; BLOCK] = {
    let (mut indices, mut index) = ([0; BLOCK], 0);
    while index < BLOCK {
        indices[index] = index as u8;
        index += 1;
    }
    indices
};

impl Blocks for Avx512 {
    type Block = __m512i;
    type Table = [__m512i; 2];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8; BLOCK]) -> __m512i {
        // SAFETY: both types are 64 bytes, and every bit pattern is a valid vector.
        unsafe { core::mem::transmute::<[u8; BLOCK], __m512i>(*bytes) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn store(self, block: __m512i) -> [u8; BLOCK] {
        // SAFETY: both types are 64 bytes, without padding.
        unsafe { core::mem::transmute::<__m512i, [u8; BLOCK]>(block) }
    }

    /// A permutation reaches 128 bytes, so there is one for each such part.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gather<const N: usize>(self, bytes: &[u8; N], offsets: &[u16; BLOCK]) -> __m512i {
        let (mut within, mut parts) = ([0; BLOCK], [0; BLOCK]);
        for (index, &offset) in offsets.iter().enumerate() {
            (within[index], parts[index]) = (offset as u8, (offset % N as u16 / 128) as u8);
        }
        let (within, parts, mut block) =
            (self.load(&within), self.load(&parts), self.load(&[0; BLOCK]));
        for (index, [low, high]) in bytes.as_chunks().0.as_chunks().0.iter().enumerate() {
            // SAFETY: `self` proves the instructions.
            block = unsafe {
                let found = _mm512_permutex2var_epi8(self.load(low), within, self.load(high));
                _mm512_mask_blend_epi8(self.equals(parts, index as u8), block, found)
            };
        }
        block
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn table(self, cells: &[u8; 128]) -> Self::Table {
        // SAFETY: both types are 128 bytes, and every bit pattern is a valid vector.
        unsafe { core::mem::transmute::<[u8; 128], Self::Table>(*cells) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up(self, block: __m512i, &[low, high]: &Self::Table) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            _mm512_permutex2var_epi8(low, _mm512_min_epu8(block, _mm512_set1_epi8(127)), high)
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up_class(self, block: __m512i, cells: &[u8; CLASSES]) -> __m512i {
        // SAFETY: `self` proves the instructions, and the cells have the size of half a vector.
        unsafe {
            let cells = core::mem::transmute::<[u8; CLASSES], __m256i>(*cells);
            _mm512_permutexvar_epi8(block, _mm512_zextsi256_si512(cells))
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn overlap(self, block: __m512i, other: __m512i, bits: u8) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_test_epi8_mask(_mm512_and_si512(block, other), self.load(&[bits; BLOCK])) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn has_bit(self, block: __m512i, bit: u8) -> u64 {
        self.overlap(block, block, 1 << bit)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn equals(self, block: __m512i, byte: u8) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_cmpeq_epi8_mask(block, self.load(&[byte; BLOCK])) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn prefix_xor(self, mask: u64) -> u64 {
        // SAFETY: the features of this proof include those of that one.
        unsafe { Avx2::assume() }.prefix_xor(mask)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn positions(self, mask: u64, base: u16, cells: &mut [u16; BLOCK]) {
        // SAFETY: `self` proves the instructions, and the cells have the size of two vectors.
        *cells = unsafe {
            let packed = _mm512_maskz_compress_epi8(mask, self.load(&INDICES));
            let base = _mm512_set1_epi16(base as i16);
            let low = _mm512_cvtepu8_epi16(_mm512_castsi512_si256(packed));
            let high = _mm512_cvtepu8_epi16(_mm512_extracti64x4_epi64::<1>(packed));
            core::mem::transmute::<[__m512i; 2], [u16; BLOCK]>([
                _mm512_add_epi16(low, base),
                _mm512_add_epi16(high, base),
            ])
        };
    }
}

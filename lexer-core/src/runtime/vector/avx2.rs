//! Blocks in two AVX2 registers.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::x86::{proof, shuffling_blocks};

proof!(Avx2: "avx2", "bmi1", "bmi2", "lzcnt", "popcnt", "pclmulqdq");

shuffling_blocks! {
    Avx2, [__m256i; 2], _mm256_broadcastsi128_si256,
    _mm256_set1_epi8 _mm256_min_epu8 _mm256_shuffle_epi8 _mm256_sub_epi8 _mm256_xor_si256
    _mm256_and_si256 _mm256_sll_epi16 _mm256_cmpeq_epi8 _mm256_movemask_epi8;

    /// A carry-less product with all ones.
    #[inline(always)]
    fn prefix_xor(self, mask: u64) -> u64 {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (mask, ones) = (_mm_cvtsi64_si128(mask as i64), _mm_set1_epi8(-1));
            _mm_cvtsi128_si64(_mm_clmulepi64_si128::<0>(mask, ones)) as u64
        }
    }
}

impl Avx2 {
    /// # Safety
    ///
    /// The processor must have the features of this proof.
    #[inline(always)]
    pub(super) unsafe fn assume() -> Self {
        Self(())
    }
}

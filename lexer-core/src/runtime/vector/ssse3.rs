//! Blocks in four SSSE3 registers.

#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::x86::{proof, shuffling_blocks};

proof!(Ssse3: "ssse3", "popcnt");

shuffling_blocks! {
    Ssse3, [__m128i; 4], core::convert::identity,
    _mm_set1_epi8 _mm_min_epu8 _mm_shuffle_epi8 _mm_sub_epi8 _mm_xor_si128 _mm_and_si128
    _mm_sll_epi16 _mm_cmpeq_epi8 _mm_movemask_epi8;
}

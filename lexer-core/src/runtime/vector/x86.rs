//! Lanes in an SSE2 or AVX2 register. A marked lane is all ones.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::{Vector, first_bytes};

macro_rules! vector {
    ($name:ident, $register:ty, $lanes:literal: $or:ident $equal:ident $greater:ident $add:ident $bits:ident) => {
        #[derive(Clone, Copy)]
        pub struct $name($register);

        impl Vector for $name {
            const LANES: usize = $lanes;

            #[inline(always)]
            fn load(bytes: &[u8]) -> Self {
                // SAFETY: both types have one size, and every bit pattern is a valid vector.
                Self(unsafe { core::mem::transmute::<[u8; $lanes], $register>(first_bytes(bytes)) })
            }

            #[inline(always)]
            fn splat(byte: u8) -> Self {
                Self::load(&[byte; $lanes])
            }

            #[inline(always)]
            fn or(self, other: Self) -> Self {
                // SAFETY: the type exists only where its instructions are enabled.
                Self(unsafe { $or(self.0, other.0) })
            }

            #[inline(always)]
            fn equals(self, byte: u8) -> Self {
                // SAFETY: the type exists only where its instructions are enabled.
                Self(unsafe { $equal(self.0, Self::splat(byte).0) })
            }

            #[inline(always)]
            fn within(self, low: u8, high: u8) -> Self {
                // These sets compare only signed bytes, so move `high` to the greatest of them.
                let shift = 0x7F_u8.wrapping_sub(high);
                let below = Self::splat(low.wrapping_add(shift).wrapping_sub(1));
                // SAFETY: the type exists only where its instructions are enabled.
                Self(unsafe { $greater($add(self.0, Self::splat(shift).0), below.0) })
            }

            #[inline(always)]
            fn bits(self) -> u64 {
                // SAFETY: the type exists only where its instructions are enabled.
                u64::from(unsafe { $bits(self.0) } as u32)
            }
        }
    };
}

vector!(Sse2, __m128i, 16: _mm_or_si128 _mm_cmpeq_epi8 _mm_cmpgt_epi8 _mm_add_epi8 _mm_movemask_epi8);
#[cfg(all(target_feature = "avx2", not(lexer_core_portable)))]
vector!(Avx2, __m256i, 32: _mm256_or_si256 _mm256_cmpeq_epi8 _mm256_cmpgt_epi8 _mm256_add_epi8 _mm256_movemask_epi8);

//! Sixteen lanes in an SSE2 register. A marked lane is all ones.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use super::traits::Vector;

#[derive(Clone, Copy)]
pub struct Native(__m128i);

impl Vector for Native {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is a valid vector.
        Self(unsafe { core::mem::transmute::<[u8; 16], __m128i>(*bytes) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        // An array of sixteen copies would be a call in a debug build.
        let half = byte as u64 * const { u64::MAX / 0xFF };
        // SAFETY: both types are 16 bytes, and every bit pattern is a valid vector.
        Self(unsafe { core::mem::transmute::<[u64; 2], __m128i>([half, half]) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is compiled only with SSE2 enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: this module is compiled only with SSE2 enabled.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: this module is compiled only with SSE2 enabled.
        Self(unsafe { _mm_cmpeq_epi8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SSE2 compares only signed bytes, so move `high` to the greatest of them.
        let shift = 0x7F_u8.wrapping_sub(high);
        let below = Self::splat(low.wrapping_add(shift).wrapping_sub(1));
        // SAFETY: this module is compiled only with SSE2 enabled.
        Self(unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self.0, Self::splat(shift).0), below.0) })
    }

    #[inline(always)]
    fn first(self, marked: bool) -> Option<usize> {
        // SAFETY: this module is compiled only with SSE2 enabled.
        let bits = unsafe { _mm_movemask_epi8(self.0) } ^ if marked { 0 } else { 0xFFFF };
        if bits != 0 { Some(bits.trailing_zeros() as usize) } else { None }
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // SAFETY: this module is compiled only with SSE2 enabled.
        unsafe { _mm_movemask_epi8(self.0) as u16 }
    }
}

//! Sixteen lanes in a NEON register. A marked lane is all ones.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::traits::Vector;

#[derive(Clone, Copy)]
pub struct Native(uint8x16_t);

impl Vector for Native {
    const LANES: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is a valid vector.
        Self(unsafe { core::mem::transmute::<[u8; 16], uint8x16_t>(*bytes) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe { vceqq_u8(self.0, Self::splat(byte).0) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        let span = Self::splat(high.wrapping_sub(low));
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, Self::splat(low).0), span.0) })
    }

    #[inline(always)]
    fn first(self, marked: bool) -> Option<usize> {
        // NEON cannot gather a bit per lane, but a narrowing shift gathers four.
        // SAFETY: this module is compiled only with NEON enabled.
        let marks = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        };
        let bits = if marked { marks } else { !marks };
        (bits != 0).then(|| bits.trailing_zeros() as usize / 4)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        let weights = Self::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: this module is compiled only with NEON enabled.
        unsafe {
            let bits = vandq_u8(self.0, weights.0);
            u16::from_le_bytes([vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))])
        }
    }
}

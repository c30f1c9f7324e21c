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

/// The operations from which `halves` makes those on blocks.
impl Native {
    #[inline(always)]
    pub fn to_array(self) -> [u8; 16] {
        // SAFETY: both types are 16 bytes, without padding.
        unsafe { core::mem::transmute::<uint8x16_t, [u8; 16]>(self.0) }
    }

    /// The lanes at `indices`, or 0 for an index from 16 on.
    #[inline(always)]
    pub fn shuffle(self, indices: Self) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe { vqtbl1q_u8(self.0, indices.0) })
    }

    /// What `rows` have for each byte, or 0 for a byte from 128 on.
    #[inline(always)]
    pub fn look_up(self, rows: &[[u8; 16]; 8]) -> Self {
        let row = |index: usize| Self::load(&rows[index]).0;
        let first = uint8x16x4_t(row(0), row(1), row(2), row(3));
        let second = uint8x16x4_t(row(4), row(5), row(6), row(7));
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe {
            vqtbx4q_u8(vqtbl4q_u8(first, self.0), second, vsubq_u8(self.0, vdupq_n_u8(64)))
        })
    }

    #[inline(always)]
    pub fn high_nibbles(self) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe { vshrq_n_u8::<4>(self.0) })
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        Self(unsafe { vminq_u8(self.0, other.0) })
    }

    #[inline(always)]
    pub fn pair(self, radix: u8) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        unsafe {
            let words = vreinterpretq_u16_u8(self.0);
            let firsts = vandq_u16(words, vdupq_n_u16(0xFF));
            Self(vreinterpretq_u8_u16(vmlaq_n_u16(vshrq_n_u16::<8>(words), firsts, radix.into())))
        }
    }

    #[inline(always)]
    pub fn add_words(self, other: Self) -> Self {
        // SAFETY: this module is compiled only with NEON enabled.
        unsafe {
            let sums = vaddq_u16(vreinterpretq_u16_u8(self.0), vreinterpretq_u16_u8(other.0));
            Self(vreinterpretq_u8_u16(sums))
        }
    }

    #[inline(always)]
    pub fn equal_words(self, word: u16) -> u8 {
        let weights = Self::load(&[1, 0, 2, 0, 4, 0, 8, 0, 16, 0, 32, 0, 64, 0, 128, 0]);
        // SAFETY: this module is compiled only with NEON enabled.
        unsafe {
            let equal = vceqq_u16(vreinterpretq_u16_u8(self.0), vdupq_n_u16(word));
            vaddvq_u8(vandq_u8(vreinterpretq_u8_u16(equal), weights.0))
        }
    }
}

//! Sixteen lanes in a WebAssembly vector. A marked lane is all ones.

use core::arch::wasm32::*;

use super::traits::Vector;

#[derive(Clone, Copy)]
pub struct Native(v128);

impl Vector for Native {
    const LANES: usize = 16;

    #[allow(unsafe_code)]
    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        // SAFETY: both types are 16 bytes, and every bit pattern is a valid vector.
        Self(unsafe { core::mem::transmute::<[u8; 16], v128>(*bytes) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(v128_or(self.0, other.0))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(v128_and(self.0, other.0))
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        Self(u8x16_eq(self.0, u8x16_splat(byte)))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        Self(u8x16_le(u8x16_sub(self.0, u8x16_splat(low)), u8x16_splat(high.wrapping_sub(low))))
    }

    #[inline(always)]
    fn first(self, marked: bool) -> Option<usize> {
        let bits = u32::from(self.bits()) ^ if marked { 0 } else { 0xFFFF };
        (bits != 0).then(|| bits.trailing_zeros() as usize)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        u8x16_bitmask(self.0)
    }
}

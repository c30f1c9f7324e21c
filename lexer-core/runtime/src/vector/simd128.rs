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

/// The operations from which `halves` makes those on blocks.
impl Native {
    #[allow(unsafe_code)]
    #[inline(always)]
    pub fn to_array(self) -> [u8; 16] {
        // SAFETY: both types are 16 bytes, without padding.
        unsafe { core::mem::transmute::<v128, [u8; 16]>(self.0) }
    }

    /// The lanes at `indices`, or 0 for an index from 16 on.
    #[inline(always)]
    pub fn shuffle(self, indices: Self) -> Self {
        Self(u8x16_swizzle(self.0, indices.0))
    }

    /// What `rows` have for each byte, or 0 for a byte from 128 on.
    #[inline(always)]
    pub fn look_up(mut self, rows: &[[u8; 16]; 8]) -> Self {
        let mut values = Self::splat(0);
        for row in rows {
            values = values.or(Self::load(row).shuffle(self));
            self = Self(u8x16_sub(self.0, u8x16_splat(16)));
        }
        values
    }

    #[inline(always)]
    pub fn high_nibbles(self) -> Self {
        Self(u8x16_shr(self.0, 4))
    }

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self(u8x16_min(self.0, other.0))
    }

    #[inline(always)]
    pub fn pair(self, radix: u8) -> Self {
        let firsts = v128_and(self.0, u16x8_splat(0xFF));
        Self(u16x8_add(u16x8_mul(firsts, u16x8_splat(radix.into())), u16x8_shr(self.0, 8)))
    }

    #[inline(always)]
    pub fn add_words(self, other: Self) -> Self {
        Self(u16x8_add(self.0, other.0))
    }

    #[inline(always)]
    pub fn equal_words(self, word: u16) -> u8 {
        u16x8_bitmask(u16x8_eq(self.0, u16x8_splat(word)))
    }
}

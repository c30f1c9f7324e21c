//! Sixteen lanes in a NEON register, and blocks in four. A marked lane is all ones.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::traits::{BLOCK, Blocks, Vector};

#[derive(Clone, Copy)]
pub struct Neon(uint8x16_t);

impl Vector for Neon {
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
}

#[derive(Clone, Copy, Debug)]
pub struct NeonBlocks;

impl NeonBlocks {
    /// Gives each marked lane the weight of its bit, and adds neighbours until a byte has eight.
    #[inline(always)]
    fn mask(marks: [uint8x16_t; 4]) -> u64 {
        let weights = Neon::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]).0;
        // SAFETY: this module is compiled only with NEON enabled.
        unsafe {
            let [a, b, c, d] = marks.map(|part| vandq_u8(part, weights));
            let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)))
        }
    }
}

impl Blocks for NeonBlocks {
    type Block = [uint8x16_t; 4];

    #[inline(always)]
    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block {
        // SAFETY: both types are 64 bytes, and every bit pattern is a valid vector.
        unsafe { core::mem::transmute::<[u8; BLOCK], Self::Block>(*bytes) }
    }

    #[inline(always)]
    fn store(self, block: Self::Block) -> [u8; BLOCK] {
        // SAFETY: both types are 64 bytes, without padding.
        unsafe { core::mem::transmute::<Self::Block, [u8; BLOCK]>(block) }
    }

    #[inline(always)]
    fn look_up(self, block: Self::Block, table: &[u8; 128]) -> Self::Block {
        // SAFETY: this module is compiled only with NEON enabled, and each load is of 64 bytes.
        unsafe {
            let (low, high) = (vld1q_u8_x4(table.as_ptr()), vld1q_u8_x4(table[64..].as_ptr()));
            block.map(|part| {
                let index = vminq_u8(part, vdupq_n_u8(127));
                vqtbx4q_u8(vqtbl4q_u8(low, index), high, vsubq_u8(index, vdupq_n_u8(64)))
            })
        }
    }

    #[inline(always)]
    fn overlap(self, block: Self::Block, other: Self::Block, bits: u8) -> u64 {
        // SAFETY: this module is compiled only with NEON enabled.
        Self::mask(core::array::from_fn(|part| unsafe {
            vtstq_u8(vandq_u8(block[part], other[part]), vdupq_n_u8(bits))
        }))
    }

    #[inline(always)]
    fn has_bit(self, block: Self::Block, bit: u8) -> u64 {
        self.overlap(block, block, 1 << bit)
    }

    #[inline(always)]
    fn equals(self, block: Self::Block, byte: u8) -> u64 {
        Self::mask(block.map(|part| Neon(part).equals(byte).0))
    }
}

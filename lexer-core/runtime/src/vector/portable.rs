//! Eight lanes in a `u64`, for targets without vectors. A mark is a lane's top bit.

#![allow(dead_code, reason = "only tests use it on targets that have vectors")]

use super::traits::Vector;

const TOP: u64 = u64::from_le_bytes([0x80; 8]);

#[derive(Clone, Copy)]
pub struct Portable(u64);

impl Vector for Portable {
    const LANES: usize = 8;

    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        Self(u128::from_le_bytes(*bytes) as u64)
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    #[inline(always)]
    fn equals(self, byte: u8) -> Self {
        let difference = self.0 ^ Self::splat(byte).0;
        Self(!(((difference & !TOP) + !TOP) | difference))
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // The top bit of `low_bits` says whether the other seven reach the
        // bound's; setting it first keeps a borrow inside its lane.
        let at_least = |bound: u8| {
            let low_bits = (self.0 | TOP) - Self::splat(bound & 0x7F).0;
            if bound < 0x80 { self.0 | low_bits } else { self.0 & low_bits }
        };
        Self(at_least(low) & !high.checked_add(1).map_or(0, at_least))
    }

    #[inline(always)]
    fn first(self, marked: bool) -> Option<usize> {
        let bits = if marked { self.0 } else { !self.0 } & TOP;
        (bits != 0).then(|| bits.trailing_zeros() as usize / 8)
    }

    #[inline(always)]
    fn bits(self) -> u16 {
        // The product moves each top bit to its place in the highest byte.
        ((self.0 & TOP).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u16
    }
}

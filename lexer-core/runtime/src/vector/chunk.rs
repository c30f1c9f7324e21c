//! The tests that generated code writes, on the target's own vectors.

use core::ops::{BitAnd, BitOr};

use super::traits::Vector;

#[cfg(not(lexer_core_portable))]
type Selected = super::native::Native;
#[cfg(lexer_core_portable)]
type Selected = super::portable::Portable;

/// Some bytes of the input.
#[derive(Clone, Copy)]
pub struct Chunk(Selected);

/// The bytes of a [`Chunk`] that passed a test.
#[derive(Clone, Copy)]
pub struct Lanes(Selected);

impl Chunk {
    /// How many bytes it has: at most 16.
    pub(crate) const LANES: usize = Selected::LANES;

    #[inline(always)]
    pub(crate) fn new(window: &[u8; 16]) -> Self {
        Self(Selected::load(window))
    }

    /// A bit for each byte of `window` that passes `test`.
    #[inline(always)]
    pub(crate) fn bits(window: &[u8; 16], test: impl Fn(Self) -> Lanes) -> u16 {
        let first = test(Self::new(window)).0.bits();
        if Self::LANES == 16 {
            return first;
        }
        let rest = (u128::from_le_bytes(*window) >> 64).to_le_bytes();
        first | test(Self::new(&rest)).0.bits() << 8
    }

    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes {
        Lanes(self.0.equals(byte))
    }

    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes {
        Lanes(self.0.within(low, high))
    }

    /// Sets the bit that tells ASCII lower case from upper, so one test covers both.
    #[inline(always)]
    pub fn caseless(self) -> Self {
        Self(self.0.or(Selected::splat(0x20)))
    }
}

impl Lanes {
    /// The first byte that passed, or that failed if `passed` is false.
    #[inline(always)]
    pub(crate) fn first(self, passed: bool) -> Option<usize> {
        self.0.first(passed)
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self(self.0.and(other.0))
    }
}

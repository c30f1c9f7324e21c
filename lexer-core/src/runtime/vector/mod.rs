//! Tests on many bytes at once: the runs of a state that loops, and the masks of the sieve.

// The portable twin can be forced, which leaves the native type to the tests.
#![cfg_attr(lexer_core_portable, allow(dead_code, unused_imports))]

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(test)]
mod tests;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod x86;

use core::ops::BitOr;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon::Neon as Native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
)))]
use portable::Portable as Native;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
use x86::Sse2 as Native;

use super::input::BLOCK;
use super::{Block, Input};

/// For runs, which are mostly short.
#[cfg(not(lexer_core_portable))]
type Selected = Native;
#[cfg(lexer_core_portable)]
type Selected = portable::Portable;

/// For blocks.
#[cfg(all(target_feature = "avx2", not(lexer_core_portable)))]
type Widest = x86::Avx2;
#[cfg(not(all(target_feature = "avx2", not(lexer_core_portable))))]
type Widest = Selected;

/// Bytes in lanes. A test marks lanes, in a way that the implementation chooses.
pub trait Vector: Copy {
    /// At most 16, unless the type is only for blocks.
    const LANES: usize;

    /// Takes the first `LANES` of `bytes`, and panics if there are fewer.
    fn load(bytes: &[u8]) -> Self;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// Requires `low <= high`, and fewer than 256 values between them.
    fn within(self, low: u8, high: u8) -> Self;
    /// The first lane that is marked, or unmarked if `marked` is false.
    #[inline(always)]
    fn first(self, marked: bool) -> Option<usize> {
        let bits = self.bits() ^ if marked { 0 } else { (1 << Self::LANES) - 1 };
        (bits != 0).then(|| bits.trailing_zeros() as usize)
    }
    /// A bit for each marked lane.
    fn bits(self) -> u64;
}

/// Some bytes of the input.
#[derive(Clone, Copy)]
pub struct Chunk<V = Selected>(V);

/// The bytes of a [`Chunk`] that passed a test.
#[derive(Clone, Copy)]
pub struct Lanes<V = Selected>(V);

impl<V: Vector> Chunk<V> {
    #[inline(always)]
    pub fn is(self, byte: u8) -> Lanes<V> {
        Lanes(self.0.equals(byte))
    }

    #[inline(always)]
    pub fn within(self, low: u8, high: u8) -> Lanes<V> {
        Lanes(self.0.within(low, high))
    }

    /// Sets the bit that tells ASCII lower case from upper, so one test covers both.
    #[inline(always)]
    pub fn caseless(self) -> Self {
        Self(self.0.or(V::splat(0x20)))
    }
}

impl<V: Vector> BitOr for Lanes<V> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self(self.0.or(other.0))
    }
}

impl Input<'_> {
    /// Skips the bytes that pass `test`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_while(self, at: usize, test: impl Fn(Chunk) -> Lanes) -> usize {
        self.run(at, false, test)
    }

    /// Skips the bytes that fail `test`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_until(self, at: usize, test: impl Fn(Chunk) -> Lanes) -> usize {
        self.run(at, true, test)
    }

    /// The zeros past the end either stop the run at the first of them, or not at all.
    #[inline(always)]
    fn run<V: Vector>(
        self,
        mut at: usize,
        until: bool,
        test: impl Fn(Chunk<V>) -> Lanes<V>,
    ) -> usize {
        loop {
            if let Some(lane) = test(Chunk(V::load(self.window(at)))).0.first(until) {
                return at + lane;
            }
            at += V::LANES;
            if at >= self.bytes().len() {
                return self.bytes().len();
            }
        }
    }
}

impl Block<'_> {
    /// A bit for each byte that passes `test`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn mask(self, test: impl Fn(Chunk<Widest>) -> Lanes<Widest>) -> u64 {
        self.mask_with(test)
    }

    #[inline(always)]
    fn mask_with<V: Vector>(self, test: impl Fn(Chunk<V>) -> Lanes<V>) -> u64 {
        let mut mask = 0;
        for index in 0..BLOCK / V::LANES {
            let offset = index * V::LANES;
            mask |= test(Chunk(V::load(&self.0[offset..]))).0.bits() << offset;
        }
        mask
    }
}

/// The first `N` of `bytes`.
#[inline(always)]
fn first_bytes<const N: usize>(bytes: &[u8]) -> [u8; N] {
    *bytes.first_chunk().expect("a whole vector")
}

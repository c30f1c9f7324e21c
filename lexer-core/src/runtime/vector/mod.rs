//! Runs: a state that loops on a set of bytes tests many of them at once.

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod sse2;
#[cfg(test)]
mod tests;

use core::ops::BitOr;

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use neon::Neon as Native;
#[cfg(not(any(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
)))]
use portable::Portable as Native;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
use sse2::Sse2 as Native;

#[cfg(not(lexer_core_portable))]
type Selected = Native;
#[cfg(lexer_core_portable)]
type Selected = portable::Portable;

/// Bytes in lanes. A test marks lanes, in a way that the implementation chooses.
pub trait Vector: Copy {
    /// At most 16.
    const LANES: usize;

    fn load(bytes: [u8; 16]) -> Self;
    fn splat(byte: u8) -> Self;
    fn or(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// Requires `low <= high`, and fewer than 256 values between them.
    fn within(self, low: u8, high: u8) -> Self;
    /// The first lane that is marked, or unmarked if `marked` is false.
    fn first(self, marked: bool) -> Option<usize>;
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

/// Skips the bytes that pass `test`. The byte `stop` must fail it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_while(bytes: &[u8], at: usize, stop: u8, test: impl Fn(Chunk) -> Lanes) -> usize {
    run(bytes, at, stop, false, test)
}

/// Skips the bytes that fail `test`. The byte `stop` must pass it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_until(bytes: &[u8], at: usize, stop: u8, test: impl Fn(Chunk) -> Lanes) -> usize {
    run(bytes, at, stop, true, test)
}

/// The input reads as if padded with `stop`, so its end needs no test of its own.
#[inline(always)]
fn run<V: Vector>(
    bytes: &[u8],
    mut at: usize,
    stop: u8,
    until: bool,
    test: impl Fn(Chunk<V>) -> Lanes<V>,
) -> usize {
    loop {
        if let Some(lane) = test(Chunk(V::load(window(bytes, at, stop)))).0.first(until) {
            return at + lane;
        }
        at += V::LANES;
    }
}

/// The 16 bytes from `at`, with `padding` for those past the end.
#[inline(always)]
pub(super) fn window(bytes: &[u8], at: usize, padding: u8) -> [u8; 16] {
    match bytes.get(at..).and_then(<[u8]>::first_chunk) {
        Some(&window) => window,
        None => last_window(bytes, at, padding).to_le_bytes(),
    }
}

#[cold]
#[inline(never)]
fn last_window(bytes: &[u8], at: usize, padding: u8) -> u128 {
    let padding = u128::from_le_bytes([padding; 16]);
    let rest = bytes.get(at..).unwrap_or_default();
    match bytes.last_chunk() {
        Some(&last) if !rest.is_empty() => {
            let bits = 8 * rest.len();
            u128::from_le_bytes(last) >> (128 - bits) | padding << bits
        }
        _ => rest.iter().rfold(padding, |window, &byte| window << 8 | u128::from(byte)),
    }
}

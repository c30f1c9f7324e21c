//! The stack of start conditions.

use core::fmt::Debug;
use core::hash::Hash;

use crate::error::{Fault, MODE_DEPTH_LIMIT};

/// An enum of start conditions.
pub trait Mode: Copy + Eq + Debug {
    fn index(self) -> u8;
    fn from_index(index: u8) -> Self;
}

impl Mode for () {
    fn index(self) -> u8 {
        0
    }

    fn from_index(_: u8) -> Self {}
}

/// The current mode and the saved ones. Equal stacks scan alike.
pub trait Stack: Copy + Eq + Hash + Send + Sync {
    const NEW: Self;
    /// Whether there is room to save a mode.
    const HAS_MODES: bool;

    fn current(&self) -> u8;
    fn depth(&self) -> usize;
    /// `opener` is the offset of the token that pushes.
    fn push(&mut self, mode: u8, opener: usize) -> Result<(), Fault>;
    fn pop(&mut self) -> Result<(), Fault>;
    fn switch(&mut self, mode: u8);
    /// With `must_close`: the mode that the outermost open push entered, and its offset.
    fn outermost(&self) -> Option<(u8, usize)>;
    /// Moves that offset.
    fn set_opener(&mut self, opener: usize);
}

/// Saves each mode in `BYTES / 32` bits. `OPENER` is 8 with `must_close`, and otherwise 0.
/// All fields are bytes, so that it takes no padding, and unused bits are 0.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ModeStack<const BYTES: usize, const OPENER: usize> {
    current: u8,
    depth: [u8; 2],
    saved: [u8; BYTES],
    /// The mode, and the offset in seven bytes.
    opener: [u8; OPENER],
}

impl<const BYTES: usize, const OPENER: usize> ModeStack<BYTES, OPENER> {
    const BITS: usize = 8 * BYTES / MODE_DEPTH_LIMIT;

    /// Saves `mode` at `depth`, and returns what was there.
    #[inline]
    fn exchange(&mut self, depth: usize, mode: u8) -> Option<u8> {
        let byte = self.saved.get_mut(depth * Self::BITS / 8)?;
        let shift = depth * Self::BITS % 8;
        let mask = ((1_u16 << Self::BITS) - 1) as u8;
        let old = *byte >> shift & mask;
        *byte ^= (old ^ mode & mask) << shift;
        Some(old)
    }

    #[inline]
    fn set_outermost(&mut self, mode: u8, opener: usize) {
        let packed = (opener as u64) << 8 | u64::from(mode);
        self.opener.copy_from_slice(&packed.to_le_bytes()[..OPENER]);
    }
}

impl<const BYTES: usize, const OPENER: usize> Stack for ModeStack<BYTES, OPENER> {
    const NEW: Self = Self { current: 0, depth: [0; 2], saved: [0; BYTES], opener: [0; OPENER] };
    const HAS_MODES: bool = BYTES > 0;

    #[inline(always)]
    fn current(&self) -> u8 {
        if Self::HAS_MODES { self.current } else { 0 }
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        u16::from_ne_bytes(self.depth).into()
    }

    #[inline]
    fn push(&mut self, mode: u8, opener: usize) -> Result<(), Fault> {
        let depth = self.depth();
        self.exchange(depth, self.current).ok_or(Fault::NestingTooDeep)?;
        if depth == 0 {
            self.set_outermost(mode, opener);
        }
        (self.current, self.depth) = (mode, (depth as u16 + 1).to_ne_bytes());
        Ok(())
    }

    #[inline]
    fn pop(&mut self) -> Result<(), Fault> {
        let depth = self.depth().checked_sub(1).ok_or(Fault::NothingToPop)?;
        self.current = self.exchange(depth, 0).ok_or(Fault::NothingToPop)?;
        self.depth = (depth as u16).to_ne_bytes();
        if depth == 0 {
            self.set_outermost(0, 0);
        }
        Ok(())
    }

    #[inline]
    fn switch(&mut self, mode: u8) {
        self.current = mode;
    }

    #[inline(always)]
    fn outermost(&self) -> Option<(u8, usize)> {
        if OPENER == 0 {
            return None;
        }
        let packed = u64::from_le_bytes(*self.opener.first_chunk()?);
        (self.depth() > 0).then_some((packed as u8, (packed >> 8) as usize))
    }

    fn set_opener(&mut self, opener: usize) {
        if let Some((mode, _)) = self.outermost() {
            self.set_outermost(mode, opener);
        }
    }
}

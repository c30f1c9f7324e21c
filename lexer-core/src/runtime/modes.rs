//! The stack of start conditions.

use core::fmt::Debug;

use super::Automaton;
use crate::ErrorKind;

/// How many modes can be saved.
pub const MODE_DEPTH_LIMIT: usize = 256;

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

pub(crate) struct ModeStack<A: Automaton> {
    current: u8,
    depth: u16,
    saved: A::SavedModes,
}

impl<A: Automaton> ModeStack<A> {
    pub const NEW: Self = Self { current: 0, depth: 0, saved: A::NO_SAVED_MODES };

    #[inline]
    pub fn current(&self) -> u8 {
        self.current
    }

    #[inline]
    pub fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    pub fn push(&mut self, mode: u8) -> Result<(), ErrorKind> {
        let slot = self.saved.as_mut().get_mut(usize::from(self.depth));
        *slot.ok_or(ErrorKind::NestingTooDeep)? = self.current;
        self.depth += 1;
        self.current = mode;
        Ok(())
    }

    #[inline]
    pub fn pop(&mut self) -> Result<(), ErrorKind> {
        let slot = self.saved.as_mut().get(usize::from(self.depth).wrapping_sub(1));
        self.current = *slot.ok_or(ErrorKind::NothingToPop)?;
        self.depth -= 1;
        Ok(())
    }

    #[inline]
    pub fn switch(&mut self, mode: u8) {
        self.current = mode;
    }
}

impl<A: Automaton> Clone for ModeStack<A> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

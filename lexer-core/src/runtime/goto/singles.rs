//! Tokens of one byte, without a branch on which it is.

use crate::runtime::goto::input::Input;
use crate::runtime::tables::{Action, Column};

/// A byte is a token unless the byte after it may extend it. Each table has a cell per byte.
#[derive(Debug)]
pub struct Singles {
    /// By first byte: the action.
    pub actions: Column,
    /// By first byte: the bit of the set of bytes that may extend it. Bit 0 is for the set of
    /// all bytes, and so marks those that are no such token.
    pub groups: &'static [u8; 256],
    /// By following byte: the bits of the sets that it is in.
    pub followers: &'static [u8; 256],
}

impl Singles {
    /// The action of the token at `at`, if it is one of these.
    #[inline(always)]
    pub fn look_up<const QUICK: bool>(&self, input: Input<'_, QUICK>, at: usize) -> Option<Action> {
        let (&first, &next) = (input.bytes().get(at)?, input.bytes().get(at + 1)?);
        let is_whole = self.groups[usize::from(first)] & self.followers[usize::from(next)] == 0;
        is_whole.then(|| Action(self.actions.get(first.into())))
    }
}

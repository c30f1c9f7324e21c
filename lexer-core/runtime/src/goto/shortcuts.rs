//! What is tried before the jump on a token's first byte: blanks, words, and tokens of one byte.

use crate::goto::input::Input;
use crate::tables::Action;

/// Tables with a cell per byte, in one block, so that one register points to all.
///
/// The first says which bytes begin blanks, continue them, or begin a word. The others are there if the mode has
/// tokens of one byte. Such a byte is a token unless the byte after it may extend it:
///
/// | Table | By | Holds |
/// | --- | --- | --- |
/// | groups | first byte | the bit of the set of bytes that may extend it; bit 0 is for all bytes, and so marks those that are no such token |
/// | followers | following byte | the bits of the sets that it is in |
/// | actions | first byte | the action, in two bytes |
#[derive(Debug)]
pub struct Shortcuts(pub &'static [u8]);

const GROUPS: usize = 256;
const FOLLOWERS: usize = 512;
const ACTIONS: usize = 768;

impl Shortcuts {
    /// The bits of the first table.
    const BLANK: u8 = 1;
    const WORD: u8 = 2;
    const MORE_BLANK: u8 = 4;

    #[inline(always)]
    fn cell(&self, table: usize, index: usize) -> u8 {
        self.0.get(table + index).copied().unwrap_or(0)
    }

    #[inline(always)]
    fn kind<const QUICK: bool>(&self, input: &Input<'_, QUICK>, at: usize) -> u8 {
        input.bytes().get(at).map_or(0, |&byte| self.cell(0, byte.into()))
    }

    #[inline(always)]
    pub fn is_blank<const QUICK: bool>(&self, input: &Input<'_, QUICK>, at: usize) -> bool {
        self.kind(input, at) & Self::BLANK != 0
    }

    #[inline(always)]
    pub fn is_more_blank<const QUICK: bool>(&self, input: &Input<'_, QUICK>, at: usize) -> bool {
        self.kind(input, at) & Self::MORE_BLANK != 0
    }

    #[inline(always)]
    pub fn is_word<const QUICK: bool>(&self, input: &Input<'_, QUICK>, at: usize) -> bool {
        self.kind(input, at) & Self::WORD != 0
    }

    /// The action of the token at `at`, if it has one byte. It takes no branch on which that is.
    #[inline(always)]
    pub fn single<const QUICK: bool>(&self, input: &Input<'_, QUICK>, at: usize) -> Option<Action> {
        let (&first, &next) = (input.bytes().get(at)?, input.bytes().get(at + 1)?);
        let (first, next) = (usize::from(first), usize::from(next));
        let action = [self.cell(ACTIONS, 2 * first), self.cell(ACTIONS, 2 * first + 1)];
        let is_whole = self.cell(GROUPS, first) & self.cell(FOLLOWERS, next) == 0;
        is_whole.then(|| Action(u16::from_le_bytes(action).into()))
    }
}

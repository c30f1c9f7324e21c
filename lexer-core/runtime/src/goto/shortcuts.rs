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
    fn kind<const QUICK: bool>(&self, input: &Input<'_, QUICK>, at: usize) -> u8 {
        let bytes = input.bytes();
        if at < bytes.len() { self.0[bytes[at] as usize] } else { 0 }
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
        let bytes = input.bytes();
        if at >= bytes.len() {
            return None;
        }
        let follows = if at + 1 < bytes.len() {
            self.0[FOLLOWERS + bytes[at + 1] as usize]
        } else {
            // Only bit 0 is left, which every byte has.
            input.end()?;
            1
        };
        let first = bytes[at] as usize;
        if self.0[GROUPS + first] & follows != 0 {
            return None;
        }
        Some(Action(
            self.0[ACTIONS + 2 * first] as u32 | (self.0[ACTIONS + 2 * first + 1] as u32) << 8,
        ))
    }
}

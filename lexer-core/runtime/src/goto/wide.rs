//! Characters of several bytes, which the goto code passes to these functions.

use crate::tables::{Class, ClassSet, Classify};
use crate::vector::window;

/// The characters of several bytes in some classes.
pub struct WideSet {
    pub classes: ClassSet,
    /// A bit for each code point that takes two bytes, to spare those the trie.
    pub short: &'static [u8; 256],
}

/// The class and width of the character of several bytes at `at`.
#[inline(never)]
pub fn classify_wide<A: Classify>(bytes: &[u8], at: usize) -> (Class, usize) {
    A::ALPHABET.classify_wide(bytes, at)
}

impl WideSet {
    /// The width of the character that `bytes` begin with, if it is in the set.
    #[inline(always)]
    pub(super) fn width<A: Classify>(&self, bytes: &[u8; 4]) -> Option<usize> {
        if bytes[0] >= 0xE0 {
            let (class, width) = A::ALPHABET.classify_utf8(bytes);
            return if self.classes.contains(class) { Some(width) } else { None };
        }
        let cell = (bytes[0] as usize & 0x1F) << 3 | bytes[1] as usize >> 3 & 7;
        if bytes[0] >= 0x80 && self.short[cell] >> (bytes[1] & 7) & 1 == 1 { Some(2) } else { None }
    }
}

/// Skips the characters of `set`.
#[inline(never)]
pub fn run_wide<A: Classify>(bytes: &[u8], mut at: usize, set: &WideSet) -> usize {
    while let Some(character) = window(bytes, at) {
        let Some(width) = set.width::<A>(character) else { return at };
        at += width;
    }
    // Fewer than four bytes are left, and so one such character at most.
    let byte = |index: usize| bytes.get(at.wrapping_add(index)).copied().unwrap_or(0);
    at + set.width::<A>(&[byte(0), byte(1), byte(2), 0]).unwrap_or(0)
}

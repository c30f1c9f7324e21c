//! Characters of several bytes, which the goto code passes to these functions.

use crate::tables::{Class, ClassSet, Classify};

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

/// Skips the characters of `set`.
#[inline(never)]
pub fn run_wide<A: Classify>(bytes: &[u8], at: usize, set: &WideSet) -> usize {
    let mut rest = bytes.get(at..).unwrap_or_default();
    loop {
        rest = match *rest {
            [lead @ 0xC0..0xE0, last, ref after @ ..] => {
                let bits = set.short[usize::from((lead & 0x1F) << 3 | last >> 3 & 7)];
                if bits >> (last & 7) & 1 == 0 {
                    break;
                }
                after
            }
            [0xE0..=0xFF, ..] => match A::ALPHABET.classify_wide(rest, 0) {
                (class, width) if set.classes.contains(class) => rest.get(width..).unwrap_or_default(),
                _ => break,
            },
            _ => break,
        };
    }
    bytes.len() - rest.len()
}

//! From characters to the classes that a grammar tells apart.

use crate::source::{BOM, previous_character};
use crate::tables::column::Column;
use crate::vector::window;

/// A grammar's view of characters. Code that is generic over it sees the widths of its tables
/// as constants.
pub trait Classify: 'static {
    const ALPHABET: &'static Alphabet;
    const BEHIND: Behind;
}

/// How much the assertions of a grammar see of what comes before a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Behind {
    Nothing,
    /// Only whether the input starts there.
    Start,
    Character,
}

/// A set of characters that every rule treats alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Class(pub u32);

/// What assertions can see of a neighbouring character: whether it is a line
/// end, part of a word, and so on. The derive numbers the kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Side(pub u8);

impl Side {
    /// The start or end of the input.
    pub const EDGE: Self = Self(0);
    pub(crate) const OTHER: Self = Self(5);
    pub(crate) const COUNT: u32 = 6;

    /// What the assertions of `A` see before `at`. A stream always keeps the character there.
    #[inline(always)]
    pub(crate) fn before<A: Classify>(bytes: &[u8], at: usize, has_bom: bool) -> Self {
        let is_start = || at <= BOM.len() && (at == 0 || has_bom);
        match A::BEHIND {
            Behind::Start if !is_start() => Self::OTHER,
            Behind::Character if !is_start() => A::ALPHABET.side_before(bytes, at),
            _ => Self::EDGE,
        }
    }
}

/// A bit per class.
#[derive(Clone, Copy, Debug)]
pub struct ClassSet(pub &'static [u8]);

impl ClassSet {
    #[inline]
    pub fn contains(self, Class(class): Class) -> bool {
        self.0.get(class as usize / 8).is_some_and(|byte| byte >> (class % 8) & 1 == 1)
    }
}

/// A map from characters to classes. ASCII is looked up directly, and the rest in a trie whose equal
/// parts are shared. Each of its levels takes the six bits of one byte of UTF-8, so nothing is decoded.
#[derive(Debug)]
pub struct Alphabet {
    /// Whether the input is UTF-8, as opposed to bytes.
    pub text: bool,
    /// The class of the end of the input, which is the last one.
    pub end: Class,
    /// The class of each character that takes one byte.
    pub narrow: Column,
    /// The class of all wider characters, if they have only one. The trie is empty then.
    pub only_wide: Option<Class>,
    /// The page of each 4,096 code points; `last_page` covers all later ones. The first 16 pages,
    /// which hold the characters of up to three bytes, are numbered in order and need no look-up.
    pub pages: Column,
    pub last_page: u32,
    /// For each page, the leaf of each 64 code points. The first 32 leaves, which hold the characters
    /// of two bytes, are numbered in order too.
    pub leaves: Column,
    /// For each leaf, its 64 classes.
    pub classes: Column,
    /// The [`Side`] of each class.
    pub sides: Column,
}

impl Alphabet {
    /// The class of the character at `at`, and its width in bytes.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn classify(&self, bytes: &[u8], at: usize) -> (Class, usize) {
        if at >= bytes.len() {
            (self.end, 0)
        } else if bytes[at] < 0x80 || !self.text {
            (Class(self.narrow.get(bytes[at] as u32)), 1)
        } else {
            self.classify_slowly(bytes, at)
        }
    }

    #[inline(never)]
    fn classify_slowly(&self, bytes: &[u8], at: usize) -> (Class, usize) {
        self.classify_wide(bytes, at)
    }

    /// The same for a character of several bytes.
    #[inline(always)]
    pub(crate) fn classify_wide(&self, bytes: &[u8], at: usize) -> (Class, usize) {
        match window(bytes, at) {
            Some(character) => self.classify_utf8(character),
            None => self.classify_last(bytes, at),
        }
    }

    #[cold]
    #[inline(never)]
    fn classify_last(&self, bytes: &[u8], at: usize) -> (Class, usize) {
        let byte = |index: usize| bytes.get(at.wrapping_add(index)).copied().unwrap_or(0);
        self.classify_utf8(&[byte(0), byte(1), byte(2), 0])
    }

    /// The class and width of the character of several bytes that `bytes` begin with.
    #[inline(always)]
    pub(crate) fn classify_utf8(&self, bytes: &[u8; 4]) -> (Class, usize) {
        let first = bytes[0] as u32;
        let second = bytes[1] as u32 & 63;
        if first < 0xE0 {
            (self.class_in(first & 31, second), 2)
        } else if first < 0xF0 {
            (self.class_in(self.leaves.get((first & 15) << 6 | second), bytes[2] as u32 & 63), 3)
        } else {
            let page = self.pages.get(((first & 7) << 6 | second).min(self.last_page));
            let leaf = self.leaves.get(page << 6 | bytes[2] as u32 & 63);
            (self.class_in(leaf, bytes[3] as u32 & 63), 4)
        }
    }

    #[inline(always)]
    fn class_in(&self, leaf: u32, index: u32) -> Class {
        match self.only_wide {
            Some(class) => class,
            None => Class(self.classes.get(leaf << 6 | index)),
        }
    }

    /// The offset of the character that ends at `at`.
    #[inline]
    pub(crate) fn previous(&self, bytes: &[u8], at: usize) -> usize {
        if self.text { previous_character(bytes, at) } else { at.saturating_sub(1) }
    }

    #[inline]
    pub(crate) fn side(&self, Class(class): Class) -> Side {
        Side(self.sides.get(class) as u8)
    }

    /// The side of the character that ends at `at`.
    #[inline]
    pub(crate) fn side_before(&self, bytes: &[u8], at: usize) -> Side {
        self.side(self.classify(bytes, self.previous(bytes, at)).0)
    }
}

/// The code point and width of the character at `at`, unless it is ASCII.
#[inline(always)]
pub(crate) fn decode_wide(bytes: &[u8], at: usize) -> Option<(u32, usize)> {
    let bits = |byte: u8, count: u32| u32::from(byte) & ((1 << count) - 1);
    match *bytes.get(at..)? {
        [..0x80, ..] => None,
        [a @ ..0xE0, b, ..] => Some((bits(a, 5) << 6 | bits(b, 6), 2)),
        [a @ ..0xF0, b, c, ..] => Some((bits(a, 4) << 12 | bits(b, 6) << 6 | bits(c, 6), 3)),
        [a, b, c, d, ..] => {
            Some((bits(a, 3) << 18 | bits(b, 6) << 12 | bits(c, 6) << 6 | bits(d, 6), 4))
        }
        _ => None,
    }
}

//! The two kinds of input.

#[cfg(feature = "alloc")]
mod buffer;
#[cfg(feature = "alloc")]
mod decoder;

use core::ops::Range;

#[cfg(feature = "alloc")]
pub(crate) use buffer::Buffer;

/// What a scanner reads: `str` or `[u8]`. This trait is sealed.
pub trait Source: Sealed {}

impl Source for str {}
impl Source for [u8] {}

pub trait Sealed: AsRef<[u8]> + Sync + 'static {
    /// Whether a character is a Unicode scalar value, as opposed to a byte.
    const IS_TEXT: bool;
    const EMPTY: &'static Self;

    #[cfg(feature = "alloc")]
    type Buffer: Buffer<Text = Self>;

    /// The part in `range`. It is empty if the range is invalid, which a
    /// derived automaton never causes; having no panic lets an unused lexeme
    /// be optimized away.
    fn part(&self, range: Range<usize>) -> &Self;

    /// The first character boundary at or after `offset`, at most the length.
    fn boundary_from(&self, offset: usize) -> usize;

    fn to_text(&self) -> Option<&str>;
}

impl Sealed for str {
    const IS_TEXT: bool = true;
    const EMPTY: &'static Self = "";

    #[cfg(feature = "alloc")]
    type Buffer = decoder::Decoder;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        match text_part(self, range) {
            Some(part) => part,
            None => nothing(),
        }
    }

    #[inline]
    fn boundary_from(&self, offset: usize) -> usize {
        let mut offset = offset.min(self.len());
        while !self.is_char_boundary(offset) {
            offset += 1;
        }
        offset
    }

    #[inline]
    fn to_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl Sealed for [u8] {
    const IS_TEXT: bool = false;
    const EMPTY: &'static Self = &[];

    #[cfg(feature = "alloc")]
    type Buffer = alloc::vec::Vec<u8>;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn boundary_from(&self, offset: usize) -> usize {
        offset.min(self.len())
    }

    #[inline]
    fn to_text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }
}

/// `text.get(range)`, with half the tests where neither end is that of the text.
#[inline(always)]
pub fn text_part(text: &str, Range { start, end }: Range<usize>) -> Option<&str> {
    let bytes = text.as_bytes();
    if start <= end
        && end < bytes.len()
        && begins_character(bytes[start])
        && begins_character(bytes[end])
    {
        return text.get(start..end);
    }
    crate::vector::cold();
    text.get(start..end)
}

/// As this is cold, the tests for a part become branches, and not a chain of selections.
#[cold]
#[inline(always)]
fn nothing<'a>() -> &'a str {
    ""
}

/// U+FEFF in UTF-8.
pub(crate) const BOM: &[u8] = "\u{feff}".as_bytes();

/// Whether `byte` is the first of a character in UTF-8.
#[inline]
pub(crate) fn begins_character(byte: u8) -> bool {
    byte as i8 >= -0x40
}

/// The offset of the UTF-8 character that ends at `offset`, or 0 at the start.
#[inline]
pub(crate) fn previous_character(bytes: &[u8], offset: usize) -> usize {
    bytes.part(0..offset).iter().rposition(|&byte| begins_character(byte)).unwrap_or(0)
}

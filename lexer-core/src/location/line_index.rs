//! Locations of arbitrary offsets.

use alloc::vec::Vec;

use crate::location::counter::{Location, ends_line};
use crate::source::BOM;

/// Finds the line and column of any offset in a text, in logarithmic time.
///
/// Lines and columns count from 1, so subtract 1 from each for the Language
/// Server Protocol. A leading U+FEFF takes no column.
///
/// ```
/// let index = lexer_core::LineIndex::new("a\r\n𝄞b");
/// assert_eq!(index.location(7).unwrap().to_string(), "2:2");
/// assert_eq!(index.location_utf16(7).unwrap().to_string(), "2:3");
/// ```
#[derive(Clone, Debug)]
pub struct LineIndex {
    line_starts: Vec<usize>,
    /// The characters of several bytes, in order.
    wide: Vec<Wide>,
    len: usize,
}

#[derive(Clone, Copy, Debug, Default)]
struct Wide {
    start: usize,
    end: usize,
    /// How many characters, and how many UTF-16 code units, come before `end`.
    characters: usize,
    utf16_units: usize,
}

impl LineIndex {
    /// Indexes `text`.
    pub fn new(text: &str) -> Self {
        let origin = if text.as_bytes().starts_with(BOM) { BOM.len() } else { 0 };
        let mut index = Self { line_starts: [origin].into(), wide: Vec::new(), len: text.len() };
        let mut utf16_units = 0;
        for (characters, (start, c)) in (1..).zip(text.char_indices()) {
            let end = start + c.len_utf8();
            utf16_units += c.len_utf16();
            if !c.is_ascii() {
                index.wide.push(Wide { start, end, characters, utf16_units });
            } else if ends_line(text.as_bytes(), start) {
                index.line_starts.push(end);
            }
        }
        index
    }

    /// The location of `offset`, with the column in characters. `None` if the
    /// offset is past the end or inside a character.
    pub fn location(&self, offset: usize) -> Option<Location> {
        self.locate(offset, |wide| wide.characters)
    }

    /// The same with the column in UTF-16 code units, as language servers count.
    pub fn location_utf16(&self, offset: usize) -> Option<Location> {
        self.locate(offset, |wide| wide.utf16_units)
    }

    fn locate(&self, offset: usize, units: fn(Wide) -> usize) -> Option<Location> {
        if offset > self.len {
            return None;
        }
        let units_before = |offset: usize| {
            let count = self.wide.partition_point(|wide| wide.start < offset);
            let last = self.wide[..count].last().copied().unwrap_or_default();
            Some(units(last) + offset.checked_sub(last.end)?)
        };
        let line = self.line_starts.partition_point(|&start| start <= offset).max(1);
        let width = units_before(offset)?.saturating_sub(units_before(self.line_starts[line - 1])?);
        Some(Location { line, column: width + 1 })
    }
}

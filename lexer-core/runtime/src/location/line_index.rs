//! Locations of arbitrary offsets.

use alloc::vec::Vec;
use core::array::from_fn;
use core::ops::Range;

use crate::EditError;
use crate::bisect::partition_point;
use crate::edit::Edit;
use crate::location::counter::Location;
use crate::location::marks::{Mark, Marks};
use crate::source::BOM;

/// The most bytes of a part. An edit marks the parts that it touches again.
const PART: usize = 8 << 10;

/// Before a part: the number of bytes with each [`Mark`], and last that of all bytes.
type Counts = [usize; 5];
const BYTES: usize = 4;

/// Finds the line and column of any offset in a text, and the reverse, in logarithmic time.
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
    /// There is at least one.
    parts: Vec<Marks>,
    /// Before each part, and at the end.
    counts: Vec<Counts>,
    /// Where the first line starts.
    origin: usize,
}

impl LineIndex {
    /// Indexes `text`.
    pub fn new(text: &str) -> Self {
        let mut index = Self { parts: Vec::new(), counts: [[0; 5]].into(), origin: 0 };
        index.replace(0..0, text.as_bytes(), text.len());
        index
    }

    /// Brings the index up to date: the old bytes `replaced` have become `inserted` bytes of `new_text`.
    ///
    /// # Errors
    ///
    /// If the arguments do not fit together. Nothing changes then.
    pub fn edit(
        &mut self,
        new_text: &str,
        replaced: Range<usize>,
        inserted: usize,
    ) -> Result<(), EditError> {
        let edit = Edit::new(self.len(), new_text, replaced, inserted)?;
        // Whether a CR ends its line depends on the byte after it.
        let first = self.part_at(edit.start.saturating_sub(1));
        let mut last = self.part_at(edit.old_end);
        let end = |part: usize| edit.shift(self.counts[part + 1][BYTES]);
        if end(last) - self.counts[first][BYTES] < PART / 4 && last + 1 < self.parts.len() {
            last += 1;
        }
        self.replace(first..last + 1, new_text.as_bytes(), end(last));
        Ok(())
    }

    /// The location of `offset`, with the column in characters. `None` if the
    /// offset is past the end or inside a character.
    pub fn location(&self, offset: usize) -> Option<Location> {
        self.locate(offset, Self::characters)
    }

    /// The same with the column in UTF-16 code units, as language servers count.
    pub fn location_utf16(&self, offset: usize) -> Option<Location> {
        self.locate(offset, Self::utf16_units)
    }

    /// The offset of `location`, whose column is in characters. A column past the end of its line
    /// gives that end, before the line break. `None` if there is no such line, or the column is 0.
    pub fn offset(&self, location: Location) -> Option<usize> {
        self.find(location, Self::characters)
    }

    /// The same with the column in UTF-16 code units. It is also `None` between the two units of
    /// one character.
    pub fn offset_utf16(&self, location: Location) -> Option<usize> {
        self.find(location, Self::utf16_units)
    }

    /// Puts new parts in the place of `old`, for the text from their start to `end`.
    fn replace(&mut self, old: Range<usize>, text: &[u8], end: usize) {
        let mut sum = self.counts[old.start];
        let old_sum = self.counts[old.end];
        let count = (end - sum[BYTES]).div_ceil(PART).max(1);
        let mut counts = Vec::with_capacity(count);
        let parts = (1..=count).rev().map(|left| {
            let start = sum[BYTES];
            let len = (end - sum[BYTES]) / left;
            let marks = Marks::new(text, start..start + len);
            for mark in [Mark::LineEnd, Mark::Return, Mark::Continuation, Mark::Pair] {
                sum[mark as usize] += marks.rank(mark, len);
            }
            sum[BYTES] += len;
            counts.push(sum);
            marks
        });
        let parts = Vec::from_iter(parts);
        let change: Counts = from_fn(|kind| sum[kind].wrapping_sub(old_sum[kind]));
        for later in &mut self.counts[old.end + 1..] {
            *later = from_fn(|kind| later[kind].wrapping_add(change[kind]));
        }
        self.counts.splice(old.start + 1..old.end + 1, counts);
        self.parts.splice(old, parts);
        self.origin = if text.starts_with(BOM) { BOM.len() } else { 0 };
    }

    fn len(&self) -> usize {
        self.counts[self.parts.len()][BYTES]
    }

    fn part_at(&self, offset: usize) -> usize {
        self.counts[1..self.parts.len()].partition_point(|counts| counts[BYTES] <= offset)
    }

    fn has(&self, mark: Mark, offset: usize) -> bool {
        let part = self.part_at(offset);
        self.parts[part].has(mark, offset - self.counts[part][BYTES])
    }

    /// How many bytes before `offset` have `mark`.
    fn rank(&self, mark: Mark, offset: usize) -> usize {
        let part = self.part_at(offset);
        let counts = &self.counts;
        counts[part][mark as usize] + self.parts[part].rank(mark, offset - counts[part][BYTES])
    }

    /// How many characters begin before `offset`.
    fn characters(&self, offset: usize) -> usize {
        offset - self.rank(Mark::Continuation, offset)
    }

    fn utf16_units(&self, offset: usize) -> usize {
        self.characters(offset) + self.rank(Mark::Pair, offset)
    }

    /// The start of the line that has `earlier` lines before it.
    fn line_start(&self, earlier: usize) -> Option<usize> {
        let Some(rank) = earlier.checked_sub(1) else { return Some(self.origin) };
        let ends = |counts: &Counts| counts[Mark::LineEnd as usize];
        let part = self.counts[1..].partition_point(|counts| ends(counts) <= rank);
        let within =
            self.parts.get(part)?.select(Mark::LineEnd, rank - ends(&self.counts[part]))?;
        Some(self.counts[part][BYTES] + within + 1)
    }

    fn locate(&self, offset: usize, units: fn(&Self, usize) -> usize) -> Option<Location> {
        if offset > self.len() || self.has(Mark::Continuation, offset) {
            return None;
        }
        let earlier = self.rank(Mark::LineEnd, offset);
        let width = units(self, offset).saturating_sub(units(self, self.line_start(earlier)?));
        Some(Location { line: earlier + 1, column: width + 1 })
    }

    fn find(
        &self,
        Location { line, column }: Location,
        units: fn(&Self, usize) -> usize,
    ) -> Option<usize> {
        let start = self.line_start(line.checked_sub(1)?)?;
        let end = self.line_start(line).map_or(self.len(), |next| {
            next - 1 - usize::from(next > 1 && self.has(Mark::Return, next - 2))
        });
        let wanted =
            units(self, start).saturating_add(column.checked_sub(1)?).min(units(self, end));
        // The last offset with that count is the end of a character.
        let most = (end - start).min(column.saturating_mul(4));
        let offset = start + partition_point(most, |len| units(self, start + len + 1) <= wanted);
        (units(self, offset) == wanted).then_some(offset)
    }
}

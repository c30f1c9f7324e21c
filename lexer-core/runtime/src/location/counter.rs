//! Lines and columns, counted only on demand.

use core::cell::Cell;
use core::fmt;

use crate::offset::Offset;
use crate::source::{BOM, Sealed, Source, begins_character};

/// A line and a column, both from 1. It displays as `line:column`.
///
/// LF, CRLF and CR each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Location {
    /// The line.
    pub line: usize,
    /// The column, in characters; in bytes for a grammar over bytes.
    pub column: usize,
}

impl Location {
    /// The location with this line and column, both from 1.
    pub const fn new(line: usize, column: usize) -> Self {
        Self { line, column }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// An offset whose location is known. Others are counted from here, forward or back, so
/// asking for every token in turn reads the input once.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Counter {
    offset: Offset,
    line: Offset,
    column: Offset,
}

impl Counter {
    #[inline]
    pub fn new(offset: usize, Location { line, column }: Location) -> Self {
        Self { offset: Offset::new(offset), line: Offset::new(line), column: Offset::new(column) }
    }

    /// At the start of `source`. A byte order mark takes no column.
    #[inline]
    pub fn first<S: ?Sized + Source>(source: &S) -> Self {
        let offset = if S::IS_TEXT && source.as_ref().starts_with(BOM) { BOM.len() } else { 0 };
        Self::new(offset, Location { line: 1, column: 1 })
    }

    #[inline]
    pub fn offset(self) -> usize {
        self.offset.get()
    }

    pub fn location(self) -> Location {
        Location { line: self.line.get(), column: self.column.get() }
    }

    /// The location of `offset`. Moves `counter` there, but not past the last
    /// byte: in a stream, that could be a CR whose LF is still to come.
    pub fn locate<S: ?Sized + Source>(counter: &Cell<Self>, source: &S, offset: usize) -> Location {
        if offset < counter.get().offset() {
            counter.set(counter.get().retreated(source, offset));
        }
        counter.set(
            counter.get().advanced(source, offset.min(source.as_ref().len().saturating_sub(1))),
        );
        counter.get().advanced(source, offset).location()
    }

    /// Gives `counter` the lines that `other` has counted beyond it, in the same text.
    #[inline]
    pub fn catch_up(counter: &Cell<Self>, other: &Cell<Self>) {
        if other.get().offset() > counter.get().offset() {
            counter.set(other.get());
        }
    }

    /// Moves back to `offset`. If that is in an earlier line, it reads from the start of that line.
    fn retreated<S: ?Sized + Source>(self, source: &S, offset: usize) -> Self {
        let bytes = source.as_ref();
        let origin = Self::first(source).offset();
        let (Location { line, column }, offset) = (self.location(), offset.max(origin));
        let location = match count_line_ends(bytes, offset, self.offset()) {
            0 => Location::new(
                line,
                column.saturating_sub(columns::<S>(bytes.part(offset..self.offset()))),
            ),
            ended => {
                let start =
                    (origin..offset).rfind(|&at| ends_line(bytes, at)).map_or(origin, |at| at + 1);
                Location::new(
                    line.saturating_sub(ended),
                    1 + columns::<S>(bytes.part(start..offset)),
                )
            }
        };
        Self::new(offset, location)
    }

    /// Moves forward to `offset`.
    pub fn advanced<S: ?Sized + Source>(self, source: &S, offset: usize) -> Self {
        let bytes = source.as_ref();
        let (Location { mut line, mut column }, from) = (self.location(), self.offset());
        let mut line_start = from;
        let ended = count_line_ends(bytes, from, offset);
        if ended > 0 {
            line += ended;
            column = 1;
            line_start = (from..offset).rfind(|&at| ends_line(bytes, at)).map_or(0, |at| at + 1);
        }
        column += columns::<S>(bytes.part(line_start..offset));
        Self::new(offset.max(from), Location { line, column })
    }
}

/// Whether the byte at `offset` is the last of a line.
fn ends_line(bytes: &[u8], offset: usize) -> bool {
    let byte = |at| bytes.get(at).copied().unwrap_or(0);
    is_line_end(byte(offset), byte(offset + 1))
}

fn is_line_end(byte: u8, next: u8) -> bool {
    (byte == b'\n') | ((byte == b'\r') & (next != b'\n'))
}

fn count_line_ends(bytes: &[u8], start: usize, end: usize) -> usize {
    if start >= end {
        return 0;
    }
    count_pairs(bytes.part(start..end - 1), bytes.part(start + 1..end), is_line_end)
        + usize::from(ends_line(bytes, end - 1))
}

fn columns<S: ?Sized + Source>(bytes: &[u8]) -> usize {
    if S::IS_TEXT {
        count_pairs(bytes, bytes, |byte, _| begins_character(byte))
    } else {
        bytes.len()
    }
}

/// How many pairs from two slices of one length pass `test`.
fn count_pairs(left: &[u8], right: &[u8], test: impl Fn(u8, u8) -> bool) -> usize {
    /// A block's count fits in a `u8`, so it is summed in vector lanes.
    const BLOCK: usize = 224;
    let count = |left: &[u8], right: &[u8]| {
        usize::from(left.iter().zip(right).map(|(&a, &b)| u8::from(test(a, b))).sum::<u8>())
    };
    let (left, left_rest) = left.as_chunks::<BLOCK>();
    let (right, right_rest) = right.as_chunks::<BLOCK>();
    left.iter().zip(right).map(|(left, right)| count(left, right)).sum::<usize>()
        + count(left_rest, right_rest)
}

//! What the derive writes for a closer.

use core::ops::Range;

use super::case::Case;
use super::skim::{Group, Part, Place};
use crate::goto::Input;
use crate::tables::ClassSet;

/// The derive refuses a closer with more NFA nodes.
pub const MOST_NODES: usize = 512;

/// The derive gives no closer more lookouts.
pub const MOST_LOOKOUTS: usize = 8;

type Skim = fn(&Input<'_>, &[Group], &mut Place) -> Option<Range<usize>>;

/// The patterns `passing`, `until` or `up_to`, and `nested` of a rule.
#[derive(Debug)]
pub struct Closer {
    pub skim: Skim,
    pub nodes: &'static [Node],
    pub start: u16,
    /// Whether the token takes the closer in, as with `until`.
    pub is_inclusive: bool,
    /// The index of its `DeadEnds` in the scanner, if an attempt can read far past a match and fail.
    pub memory: Option<usize>,
    /// Set if later tokens could read one long match again. It has a `memory` then too.
    pub lookouts: Option<Lookouts>,
    /// What the error names if there is no closer.
    pub goal: u16,
}

/// The attempts that an `up_to` closer remembers, as `recollection` explains.
#[derive(Debug)]
pub struct Lookouts {
    /// How many there are. They come after its dead ends among the scanner's memories.
    pub count: usize,
    /// The nodes of the closer's own pattern, and the first of them.
    pub nodes: Range<u16>,
    pub start: u16,
}

/// A node of the NFA. The last number is that of the next node.
///
/// The walker's NFA is packed in columns, since it can be large. A closer's is small, and with those
/// columns and their ε-closure its simulation would take a third to two thirds more instructions.
#[derive(Debug)]
pub enum Node {
    Step(ClassSet, u16),
    /// The first is preferred.
    Split(u16, u16),
    /// For each side behind, the classes that may be ahead.
    Look(&'static [ClassSet; 6], u16),
    /// The text of the group with this index.
    Group(u16, Case, u16),
    Match(Part),
}

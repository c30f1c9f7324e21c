//! What the passes read and write: a window of the input, and its matches.

use crate::goto::Input;
use crate::vector::avx2::Avx2;

/// The most bytes that are scanned together.
pub const WINDOW: usize = 2048;
/// The bytes of a block. A mask has a bit for each.
pub const BLOCK: usize = u64::BITS as usize;
/// The most matches of a window. A window of very short tokens ends early.
pub const MOST_ENTRIES: usize = 1024;

/// A cell for each match, and room to write a block's worth past the last.
pub type Cells = [u16; MOST_ENTRIES + BLOCK];

/// The matches of a window, with offsets from its start. The action `NONE` says that the
/// scanner must find that match by itself.
pub struct Entries {
    pub starts: Cells,
    pub ends: Cells,
    pub actions: Cells,
}

/// The input from `base` on, which has more than a block, and room for its matches.
#[allow(dead_code, reason = "some targets have no passes")]
pub struct Window<'a> {
    pub(super) avx2: Avx2,
    pub(super) input: Input<'a>,
    pub(super) base: usize,
    pub(super) entries: &'a mut Entries,
}

/// What the passes have done.
#[derive(Default)]
pub struct Filled {
    /// The number of entries.
    pub(super) count: usize,
    /// How many bytes the vectors examined.
    pub(super) len: usize,
    /// How many matches the goto code had to find.
    pub(super) hard: usize,
    /// How many bytes it may have read for them. Only a debug build counts these.
    pub(super) read: usize,
    pub(super) has_words: bool,
}

//! What the passes find: the matches of a window.

use crate::tables::Action;

/// The most bytes that are scanned together.
pub const WINDOW: usize = 4096;
/// The most matches of a window, with its skips. It keeps a `Batched` within 7 KiB. Where tokens
/// are short, so are the windows.
pub const MOST_ENTRIES: usize = 1152;
/// The action of an entry whose match the scanner must find by itself.
pub const HOLE: Action = Action::WAIT;

/// A cell for each match, and room to write a vector past the last.
pub type Cells = [u16; MOST_ENTRIES + 8];

/// The matches of a window that are no skips, with offsets from its start.
pub struct Entries {
    pub starts: Cells,
    pub ends: Cells,
    pub actions: Cells,
}

/// What the passes have done.
#[derive(Default)]
pub struct Filled {
    /// The number of entries.
    pub count: usize,
    /// The same with the skips.
    pub matches: usize,
    /// How many bytes those cover.
    pub covered: usize,
    /// How many bytes the lanes examined.
    pub len: usize,
    /// How many characters were looked up one by one.
    pub looked_up: usize,
    /// How many matches the goto code had to find, and how many bytes it read for them.
    pub repairs: usize,
    pub read: usize,
}

impl Filled {
    /// The length of a window whose matches will most likely fit, if they are as dense as these.
    pub fn next_len(&self) -> usize {
        const STEP: usize = WINDOW / 8;
        match self.covered.saturating_mul(MOST_ENTRIES / 16 * 15).checked_div(self.matches) {
            Some(len) => len.clamp(STEP, WINDOW) / STEP * STEP,
            None => WINDOW,
        }
    }
}

//! What a stream or a document learns of a callback's doings.
//!
//! Its owner keeps it, and each scanner that it lends only points to it. So whatever a callback
//! does with that scanner, its clones and its morphs, it can add to the record but not clear it.

use core::ops::Range;
use core::sync::atomic::{AtomicBool, Ordering};

/// A way in which user code has depended on more than its match.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Use {
    /// It could see the input after the match.
    Ahead,
    /// It took all that is at hand, or missed something in it.
    All,
    /// It was told that the input ends where the source does.
    End,
    /// It asked for the error `unterminated`.
    Unterminated,
    /// It learned where in the input it is.
    Position,
}

#[derive(Debug, Default)]
pub(crate) struct Window {
    /// The offset of the source in the input.
    pub base: usize,
    /// By [`Use`]. They are atomic only so that scanners stay `Send`.
    uses: [AtomicBool; 5],
}

impl Window {
    #[inline(always)]
    pub fn note(&self, what: Use) {
        self.uses[what as usize].store(true, Ordering::Relaxed);
    }

    #[inline(always)]
    pub fn was(&self, what: Use) -> bool {
        self.uses[what as usize].load(Ordering::Relaxed)
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn clear(&self) {
        self.uses.iter().for_each(|flag| flag.store(false, Ordering::Relaxed));
    }

    #[inline(always)]
    pub fn absolute(&self, range: Range<usize>) -> Range<usize> {
        self.base.wrapping_add(range.start)..self.base.wrapping_add(range.end)
    }
}

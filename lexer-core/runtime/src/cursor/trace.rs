//! What an item depends on.
//!
//! A stream must wait until an item cannot change, and a document must know which edits touch it.
//! Both ask the item's [`Footprint`]. The automaton and the search for a closer report how far
//! they read. User code reports through its scanner, to a [`Trace`] that the stream or document
//! owns: whatever a callback does with that scanner, its clones and its morphs, it can add to the
//! trace but not clear it.

#![cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "no form then owns a trace"))]

use core::ops::Range;

/// All that an item depends on, besides the state before it.
///
/// **The invariant:** a scan that arrives in the same state gives the same item in every text
/// that agrees with this one from the character before the match to the character at `reach`,
/// and as far beyond as `sight` says. If it is positional, all the text before must agree too.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Footprint {
    pub reach: usize,
    pub sight: Sight,
    pub is_positional: bool,
}

/// What user code has seen beyond the reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Sight {
    #[default]
    Nothing,
    /// It has had the rest of the text, and has found what it sought at an unknown distance.
    Ahead,
    /// It has missed something, or has tried to take more than there is.
    Overrun,
    /// It has seen where the text ends, and would go on if there were more.
    End,
}

/// What user code reports.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Use {
    Ahead,
    Overrun,
    End,
    /// It has learned where in the input it is.
    Position,
    /// It has made an error, which holds a position. A document moves that if it is the item.
    Error,
    /// It has called `seek`.
    Seek,
}

#[derive(Debug, Default)]
pub(crate) struct Trace {
    /// The offset of the source in the input.
    pub base: usize,
    reach: Shared,
    /// A bit per [`Use`].
    uses: Shared,
}

impl Trace {
    #[inline(always)]
    pub fn note(&self, what: Use) {
        self.uses.set(self.uses.get() | 1 << what as u8);
    }

    /// Takes back a note that was about the scanner's own item, and not about user code.
    pub fn retract(&self, what: Use) {
        self.uses.set(self.uses.get() & !(1 << what as u8));
    }

    /// Notes that the character at `offset` has been read.
    #[inline(always)]
    pub fn read(&self, offset: usize) {
        self.reach.set(self.reach.get().max(offset));
    }

    #[inline(always)]
    pub fn has(&self, what: Use) -> bool {
        self.uses.get() >> what as u8 & 1 == 1
    }

    /// The footprint of the user code that has run since the last call.
    #[inline(always)]
    pub fn take(&self, has_failed: bool) -> Footprint {
        let sight = match (self.has(Use::End), self.has(Use::Overrun), self.has(Use::Ahead)) {
            (true, ..) => Sight::End,
            (_, true, _) => Sight::Overrun,
            // What it has missed may lie any distance ahead.
            (.., true) if has_failed => Sight::Overrun,
            (.., true) => Sight::Ahead,
            _ => Sight::Nothing,
        };
        let is_positional = self.has(Use::Position) || self.has(Use::Error) && !has_failed;
        let footprint = Footprint { reach: self.reach.get(), sight, is_positional };
        self.reach.set(0);
        self.uses.set(0);
        footprint
    }

    #[inline(always)]
    pub fn absolute(&self, range: Range<usize>) -> Range<usize> {
        self.base.wrapping_add(range.start)..self.base.wrapping_add(range.end)
    }
}

/// A cell that is atomic only so that scanners stay `Send`.
#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
#[derive(Debug, Default)]
struct Shared(core::sync::atomic::AtomicUsize);

#[cfg(all(feature = "alloc", target_has_atomic = "ptr"))]
impl Shared {
    #[inline(always)]
    fn get(&self) -> usize {
        self.0.load(core::sync::atomic::Ordering::Relaxed)
    }

    #[inline(always)]
    fn set(&self, value: usize) {
        self.0.store(value, core::sync::atomic::Ordering::Relaxed);
    }
}

#[cfg(all(feature = "alloc", not(target_has_atomic = "ptr")))]
type Shared = core::cell::Cell<usize>;

#[cfg(not(feature = "alloc"))]
#[derive(Debug, Default)]
struct Shared;

#[cfg(not(feature = "alloc"))]
impl Shared {
    fn get(&self) -> usize {
        0
    }

    fn set(&self, _: usize) {}
}

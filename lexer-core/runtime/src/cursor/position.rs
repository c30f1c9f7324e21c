//! A place in the input.

use core::cell::Cell;
use core::ops::Range;

use crate::cursor::{Automaton, Optional, Stack};
use crate::goto::Edges;
use crate::location::{Counter, Location};
use crate::source::{BOM, Sealed, Source};

/// Which of the items at the end of the input have been given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Scanning,
    /// The last item was the error for an open mode.
    Unclosed,
    /// A callback has taken that item.
    Ending,
    Finished,
}

/// All that decides how a scan goes on. Offsets are into the source, which for a stream is
/// its buffer.
///
/// `start` and `end` lie apart. Side by side, they would be copied to a span with one wide load,
/// which must wait for the two stores just before it.
#[repr(C)]
pub(crate) struct Cursor<A: Automaton> {
    /// The start of the last match.
    pub start: usize,
    pub layout: A::Layout,
    pub standstill: A::Standstill,
    pub counter: Cell<Counter>,
    pub modes: A::Modes,
    pub edges: Edges,
    pub progress: Progress,
    /// Its end.
    pub end: usize,
}

impl<A: Automaton> Cursor<A> {
    #[inline]
    pub fn new<S: ?Sized + Source>(source: &S) -> Self {
        let counter = Counter::first(source);
        let start = if A::SKIPS_BOM { counter.offset() } else { 0 };
        Self::at(start..start, counter, Edges { has_bom: start > 0, is_partial: false })
    }

    #[inline(always)]
    fn at(Range { start, end }: Range<usize>, counter: Counter, edges: Edges) -> Self {
        Self {
            start,
            end,
            counter: Cell::new(counter),
            edges,
            progress: Progress::Scanning,
            modes: A::Modes::NEW,
            layout: Optional::NEW,
            standstill: Optional::NEW,
        }
    }

    /// The same place in another grammar.
    #[inline]
    pub fn morph<B: Automaton>(&self, bytes: &[u8]) -> Cursor<B> {
        let mut cursor = Cursor::<B>::at(self.range(), self.counter.get(), self.edges);
        if let Some(layout) = cursor.layout.get_mut() {
            let origin = if self.edges.has_bom { BOM.len() } else { 0 };
            layout.resume(bytes.part(origin..self.end), B::TAB_WIDTH);
        }
        cursor
    }

    /// How often user code has changed the mode at the cursor, without taking any text.
    #[inline(always)]
    pub fn idle_changes(&self) -> u16 {
        self.standstill.get().map_or(0, |standstill| standstill.changes_at(self.end))
    }

    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn location<S: ?Sized + Source>(&self, source: &S) -> Location {
        Counter::locate(&self.counter, source, self.start)
    }

    #[inline(always)]
    pub fn automaton_mode(&self) -> u16 {
        A::mode_of(&self.modes)
    }

    /// Adjusts for the removal of `count` bytes from the front of `source`.
    #[cfg(feature = "alloc")]
    pub fn discard<S: ?Sized + Source>(&mut self, source: &S, count: usize) {
        let counter = self.counter.get().advanced(source, count);
        self.counter.set(Counter::new(counter.offset() - count, counter.location()));
        (self.start, self.end, self.edges.has_bom) = (self.start - count, self.end - count, false);
        if let Some(standstill) = self.standstill.get_mut() {
            standstill.at = standstill.at.wrapping_sub(count);
        }
    }
}

impl<A: Automaton> Clone for Cursor<A> {
    #[inline]
    fn clone(&self) -> Self {
        Self {
            counter: self.counter.clone(),
            layout: self.layout.clone(),
            standstill: self.standstill.clone(),
            ..*self
        }
    }
}

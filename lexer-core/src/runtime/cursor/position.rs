//! A place in the input.

use core::cell::Cell;
use core::ops::Range;

use crate::location::{Counter, Location};
use crate::runtime::batch::Batch;
use crate::runtime::cursor::automaton::Automaton;
use crate::runtime::cursor::modes::Stack;
use crate::runtime::goto::Edges;
use crate::runtime::tables::Action;
use crate::source::Source;

/// Set in [`Cursor::callback`] once the callback has asked for `unterminated`.
const UNTERMINATED: u16 = 1 << 15;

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
pub(crate) struct Cursor<A: Automaton> {
    /// The last match.
    pub start: usize,
    pub end: usize,
    pub counter: Cell<Counter>,
    pub edges: Edges,
    pub progress: Progress,
    /// The goal of the rule whose callback is running.
    callback: Cell<u16>,
    pub modes: A::Modes,
}

impl<A: Automaton> Cursor<A> {
    #[inline]
    pub fn new<S: ?Sized + Source>(source: &S) -> Self {
        let counter = Counter::first(source);
        let start = if A::SKIPS_BOM { counter.offset } else { 0 };
        Self::at(start..start, counter, Edges { has_bom: start > 0, is_partial: false })
    }

    #[inline(always)]
    fn at(Range { start, end }: Range<usize>, counter: Counter, edges: Edges) -> Self {
        let (counter, callback) = (Cell::new(counter), Cell::new(0));
        Self {
            start,
            end,
            counter,
            edges,
            progress: Progress::Scanning,
            callback,
            modes: A::Modes::NEW,
        }
    }

    /// The same place in another grammar.
    #[inline]
    pub fn morph<B: Automaton>(&self) -> Cursor<B> {
        Cursor::at(self.range(), self.counter.get(), self.edges)
    }

    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn location<S: ?Sized + Source>(&self, source: &S) -> Location {
        Counter::locate(&self.counter, source, self.start)
    }

    /// The current mode, or its twin.
    #[inline(always)]
    pub fn automaton_mode(&self) -> u16 {
        u16::from(self.modes.current()) + if self.modes.depth() > 0 { A::TWIN_MODES } else { 0 }
    }

    /// Moves over the next match of `batch`, if `constant` has its token.
    #[inline(always)]
    pub fn next_constant<T>(
        &mut self,
        batch: &mut Batch,
        constant: impl Fn(Action) -> Option<T>,
    ) -> Option<T> {
        let found = batch.peek()?;
        let token = constant(found.action)?;
        batch.pass(1);
        (self.start, self.end) = (found.start, found.end);
        Some(token)
    }

    #[inline(always)]
    pub fn begin_callback(&self, goal: u16) {
        self.callback.set(goal);
    }

    /// Returns the goal of the running callback.
    pub fn note_unterminated(&self) -> u16 {
        self.callback.replace(self.callback.get() | UNTERMINATED) & !UNTERMINATED
    }

    #[inline(always)]
    pub fn is_unterminated(&self) -> bool {
        self.callback.get() & UNTERMINATED != 0
    }

    /// Adjusts for the removal of `count` bytes from the front of `source`.
    #[cfg(feature = "alloc")]
    pub fn discard<S: ?Sized + Source>(&mut self, source: &S, count: usize) {
        let counter = self.counter.get().advanced(source, count);
        self.counter.set(Counter { offset: counter.offset - count, ..counter });
        (self.start, self.end, self.edges.has_bom) = (self.start - count, self.end - count, false);
    }
}

impl<A: Automaton> Clone for Cursor<A> {
    #[inline]
    fn clone(&self) -> Self {
        Self { counter: self.counter.clone(), callback: self.callback.clone(), ..*self }
    }
}

//! The driver that all backends, in memory and in streams, share.

use core::cell::Cell;
use core::ops::Range;

use super::modes::ModeStack;
use super::walker::{Input, Machine, Walker};
use super::{Action, Automaton, Side};
use crate::location::Landmark;
use crate::source::BOM;
use crate::{ErrorKind, LexError, Lexer, Location, Source};

/// Whether the bytes at hand are all there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Complete,
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    Partial,
}

/// A position in the input, and everything needed to go on from it. Offsets are
/// relative to the bytes at hand, which for a stream are its buffer.
pub(crate) struct Cursor<A: Automaton> {
    /// The last match.
    pub start: usize,
    pub end: usize,
    /// How many bytes a stream has discarded.
    base: usize,
    /// The absolute offset at which the text begins: after a skipped BOM.
    origin: usize,
    /// The generated code is bypassed up to here.
    walk_until: usize,
    walker: Walker<A::Machine>,
    pub modes: ModeStack<A>,
    pub landmark: Cell<Landmark>,
    /// Set when user code gets to see the input after the match.
    pub looked_ahead: Cell<bool>,
    pub finished: bool,
}

impl<A: Automaton> Cursor<A> {
    #[inline]
    pub fn new() -> Self {
        Self {
            start: 0,
            end: 0,
            base: 0,
            origin: 0,
            walk_until: 0,
            walker: Walker::new(),
            modes: ModeStack::NEW,
            landmark: Cell::new(Landmark::first(0)),
            looked_ahead: Cell::new(false),
            finished: false,
        }
    }

    /// Call this before the first match.
    #[inline]
    pub fn skip_bom(&mut self, bytes: &[u8]) {
        if A::SKIPS_BOM && bytes.starts_with(BOM) {
            (self.start, self.end, self.origin) = (BOM.len(), BOM.len(), BOM.len());
            self.landmark.set(Landmark::first(BOM.len()));
        }
    }

    /// The same position in another grammar.
    pub fn morph<B: Automaton>(&self) -> Cursor<B> {
        let Self { start, end, base, origin, .. } = *self;
        Cursor { start, end, base, origin, landmark: self.landmark.clone(), ..Cursor::new() }
    }

    /// Moves to the next match in the whole input, and returns its action.
    #[inline(always)]
    pub fn advance(&mut self, bytes: &[u8]) -> Action {
        self.find(bytes, Extent::Complete, A::Machine::REMEMBERS_FAILURES)
    }

    /// The same in a stream's buffer, where the walker may have a search to resume.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn advance_stream(&mut self, bytes: &[u8], extent: Extent) -> Action {
        self.find(bytes, extent, true)
    }

    #[inline(always)]
    fn find(&mut self, bytes: &[u8], extent: Extent, may_bypass: bool) -> Action {
        let from = self.end;
        if may_bypass && from < self.walk_until {
            self.start = from;
            return self.walk(bytes, extent);
        }
        let found = A::scan(bytes, from, self.modes.current(), self.behind(bytes, from));
        if cfg!(debug_assertions) {
            self.walker.steps += found.reach.saturating_sub(from) as u64;
        }
        self.start = found.start;
        if found.reach >= bytes.len() && extent == Extent::Partial {
            // More input could change the match, or the skip just before the end.
            self.walk_until = bytes.len();
            if found.action == Action::END {
                self.start = from;
            }
        } else if found.action != Action::NONE {
            self.end = found.end;
            return found.action;
        }
        self.walk(bytes, extent)
    }

    #[inline(always)]
    fn walk(&mut self, bytes: &[u8], extent: Extent) -> Action {
        let input = Input {
            tables: A::TABLES,
            alphabet: A::ALPHABET,
            bytes,
            start: self.start,
            mode: self.modes.current(),
            behind: self.behind(bytes, self.start),
        };
        let action;
        (action, self.end) = self.walker.walk(&input, extent);
        self.walk_until = self.walk_until.max(self.walker.horizon());
        action
    }

    /// What assertions see before `at`.
    #[inline(always)]
    pub fn behind(&self, bytes: &[u8], at: usize) -> Side {
        if !A::LOOKS_BEHIND || self.base.wrapping_add(at) == self.origin {
            Side::EDGE
        } else {
            A::ALPHABET.side_before(bytes, at)
        }
    }

    /// The token of `action`, if it is plain.
    #[inline(always)]
    pub fn plain_token<'s, T: Lexer<'s>>(
        &self,
        action: Action,
        source: &'s T::Source,
    ) -> Option<T> {
        if action.0.wrapping_sub(Action::FIRST_PLAIN) < A::PLAIN_ACTIONS {
            T::__plain(action, self.lexeme(source))
        } else {
            None
        }
    }

    /// Why the last call of `advance` found no match.
    #[inline]
    pub fn mismatch<S: ?Sized + Source>(&self, source: &S) -> ErrorKind {
        self.walker.mismatch.describe(self.lexeme(source), A::NAMES)
    }

    /// Empties the span, and returns whether the hook is to be called.
    #[inline]
    pub fn prepare_hook(&mut self) -> bool {
        self.start = self.end;
        !self.finished
    }

    /// Notes the end of the input, and gives the `eof` token the first time.
    #[inline]
    pub fn finish<'s, T: Lexer<'s>>(&mut self) -> Option<T> {
        if core::mem::replace(&mut self.finished, true) { None } else { T::__eof() }
    }

    #[inline]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    #[inline]
    pub fn absolute(&self, range: Range<usize>) -> Range<usize> {
        self.base.wrapping_add(range.start)..self.base.wrapping_add(range.end)
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.absolute(self.range())
    }

    #[inline]
    pub fn lexeme<'s, S: ?Sized + Source>(&self, source: &'s S) -> &'s S {
        source.part(self.range())
    }

    #[inline]
    pub fn error(&self, kind: ErrorKind) -> LexError {
        LexError::new(kind, self.span())
    }

    pub fn location<S: ?Sized + Source>(&self, source: &S) -> Location {
        self.landmark.set(self.landmark.get().advanced(source, self.start));
        self.landmark.get().location
    }

    pub fn steps(&self) -> u64 {
        self.walker.steps
    }

    /// Takes `range` as the last match, and forgets any undecided one.
    #[cfg(feature = "alloc")]
    pub fn jump(&mut self, range: Range<usize>) {
        (self.start, self.end) = (range.start, range.end);
        self.walker.abandon();
    }

    /// Adjusts the offsets for the removal of `count` bytes from the front of `source`.
    #[cfg(feature = "alloc")]
    pub fn discard<S: ?Sized + Source>(&mut self, source: &S, count: usize) {
        let landmark = self.landmark.get().advanced(source, count);
        self.landmark.set(Landmark { offset: landmark.offset - count, ..landmark });
        self.base = self.base.wrapping_add(count);
        self.start -= count;
        self.end -= count;
        self.walk_until = self.walk_until.saturating_sub(count);
        self.walker.discard(count);
    }
}

impl<A: Automaton> Clone for Cursor<A> {
    fn clone(&self) -> Self {
        Self {
            walker: self.walker.clone(),
            modes: self.modes.clone(),
            landmark: self.landmark.clone(),
            looked_ahead: self.looked_ahead.clone(),
            ..*self
        }
    }
}

//! The driver that all backends, in memory and in streams, share.

use core::cell::Cell;
use core::ops::Range;

use super::input::{Tail, cold};
use super::modes::ModeStack;
use super::sifter::Sifter;
use super::walker::{Machine, Query, Walker};
use super::{Action, Automaton, Input, Side};
use crate::location::Landmark;
use crate::source::BOM;
use crate::{ErrorKind, LexError, Lexer, Location, Source};

/// Whether the bytes at hand are all there is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extent {
    Complete,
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
    /// Where the text begins, after a skipped BOM. It wraps around once discarded.
    origin: usize,
    /// Of the bytes at hand.
    tail: Tail,
    sifter: Sifter,
    /// The generated code is bypassed up to here.
    walk_until: usize,
    walker: Walker<A>,
    modes: ModeStack<A>,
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
            tail: Tail::EMPTY,
            sifter: Sifter::NEW,
            walk_until: 0,
            walker: Walker::NEW,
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

    /// Call this whenever the bytes at hand have changed.
    #[inline]
    pub fn attach(&mut self, bytes: &[u8]) {
        self.tail = Tail::of(bytes);
    }

    /// The same position in another grammar.
    pub fn morph<B: Automaton>(&self) -> Cursor<B> {
        let Self { start, end, base, origin, tail, .. } = *self;
        Cursor { start, end, base, origin, tail, landmark: self.landmark.clone(), ..Cursor::new() }
    }

    /// The next token, if the sieve has it and it is plain.
    #[inline(always)]
    pub fn sift<'s, T: Lexer<'s>>(&mut self, source: &'s T::Source) -> Option<T> {
        let (bytes, mode) = (source.as_ref(), self.modes.current());
        if !A::has_sieve(mode) {
            return None;
        }
        if self.sifter.is_empty() {
            return self.single(source);
        }
        let found = self.sifter.peek::<A>(bytes, mode)?;
        if !found.action.is_among(A::PLAIN_ACTIONS) {
            return None;
        }
        self.sifter.pop();
        (self.start, self.end) = (found.start, found.end);
        T::__plain(found.action, self.lexeme(source))
    }

    /// While the sieve rests: the next token, if one byte completes it and it is plain.
    #[inline(always)]
    fn single<'s, T: Lexer<'s>>(&mut self, source: &'s T::Source) -> Option<T> {
        if !self.sifter.rests_at(self.end) {
            return None;
        }
        let action = A::single(self.modes.current(), *source.as_ref().get(self.end)?);
        if !action.is_among(A::PLAIN_ACTIONS) {
            return None;
        }
        (self.start, self.end) = (self.end, self.end + 1);
        T::__plain(action, self.lexeme(source))
    }

    /// Moves to the next match and returns its action. Only a `STREAM` can have a walk to resume.
    #[inline(always)]
    pub fn advance<const STREAM: bool>(&mut self, bytes: &[u8], extent: Extent) -> Action {
        let mode = self.modes.current();
        self.sifter.refill::<A>(bytes, self.end, mode);
        self.start = self.end;
        if let Some(found) = self.sifter.peek::<A>(bytes, mode) {
            self.start = found.start;
            if found.action != Action::NONE {
                self.sifter.pop();
                self.end = found.end;
                return found.action;
            }
        }
        if self.start >= bytes.len() {
            return Action::END;
        }
        if (STREAM || A::Machine::REMEMBERS_FAILURES) && self.start < self.walk_until {
            cold();
            return self.walk(bytes, extent);
        }
        let found = A::scan(mode, Input::new(bytes, &self.tail), self.start, self.behind(bytes));
        if cfg!(debug_assertions) {
            self.walker.steps += found.reach.saturating_sub(self.start) as u64;
        }
        if found.action == Action::NONE || extent == Extent::Partial && found.reach >= bytes.len() {
            cold();
            return self.walk(bytes, extent);
        }
        if A::has_sieve(mode) {
            self.sifter.pass(found);
        }
        self.end = found.end;
        found.action
    }

    #[inline(never)]
    fn walk(&mut self, bytes: &[u8], extent: Extent) -> Action {
        let (mode, behind) = (self.modes.current(), self.behind(bytes));
        let query = Query { bytes, start: self.start, mode, behind };
        let action;
        (action, self.end) = self.walker.walk(&query, extent);
        self.walk_until = self.walk_until.max(self.walker.horizon());
        self.sifter.rest_until(self.walk_until);
        action
    }

    /// Moves the end of the last match.
    #[inline]
    pub fn set_end(&mut self, end: usize) {
        if core::mem::replace(&mut self.end, end) != end {
            self.sifter.clear();
        }
    }

    #[inline]
    pub fn modes(&self) -> &ModeStack<A> {
        &self.modes
    }

    #[inline]
    pub fn modes_mut(&mut self) -> &mut ModeStack<A> {
        if A::has_sieve(self.modes.current()) {
            self.sifter.clear();
        }
        &mut self.modes
    }

    /// What assertions see before the last match.
    #[inline]
    pub fn behind(&self, bytes: &[u8]) -> Side {
        Side::before::<A>(bytes, self.start, self.origin)
    }

    /// The token of `action`, if it is plain.
    #[inline(always)]
    pub fn plain_token<'s, T: Lexer<'s>>(
        &self,
        action: Action,
        source: &'s T::Source,
    ) -> Option<T> {
        if action.is_among(A::PLAIN_ACTIONS) {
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
        Landmark::locate(&self.landmark, source, self.start)
    }

    pub fn steps(&self) -> u64 {
        self.walker.steps
    }

    /// Takes `range` as the last match, and forgets any undecided one.
    #[cfg(feature = "alloc")]
    pub fn jump(&mut self, range: Range<usize>) {
        (self.start, self.end) = (range.start, range.end);
        self.walker.abandon();
        self.sifter.clear();
    }

    /// Adjusts the offsets for the removal of `count` bytes from the front of `source`.
    #[cfg(feature = "alloc")]
    pub fn discard<S: ?Sized + Source>(&mut self, source: &S, count: usize) {
        let landmark = self.landmark.get().advanced(source, count);
        self.landmark.set(Landmark { offset: landmark.offset - count, ..landmark });
        self.base = self.base.wrapping_add(count);
        self.start -= count;
        self.end -= count;
        self.origin = self.origin.wrapping_sub(count);
        self.walk_until = self.walk_until.saturating_sub(count);
        self.sifter = Sifter::NEW;
        self.sifter.rest_until(self.walk_until);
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

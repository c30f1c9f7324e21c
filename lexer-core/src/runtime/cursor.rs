//! The driver that all backends, in memory and in streams, share.

use core::cell::Cell;
use core::ops::Range;

use super::input::Tail;
use super::modes::ModeStack;
use super::queue::Queue;
use super::walker::{Query, Walker};
use super::{Action, Automaton, Batch, Input, Match, Side};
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
    /// Where the text begins, after a skipped BOM. It wraps around once discarded.
    origin: usize,
    queue: Queue,
    /// How far the last batch read.
    batch_reach: usize,
    /// No match is found ahead of need before here. A batch that is thrown
    /// away sets this, so that no byte is scanned in vain twice.
    frugal_until: usize,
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
            queue: Queue::new(),
            batch_reach: 0,
            frugal_until: 0,
            walk_until: 0,
            walker: Walker::new(),
            modes: ModeStack::NEW,
            landmark: Cell::new(Landmark::first(0)),
            looked_ahead: Cell::new(false),
            finished: false,
        }
    }

    /// Call this with the first bytes, before the first match.
    #[inline]
    pub fn begin(&mut self, bytes: &[u8]) {
        /// On a longer input, a caller who wants one token does not pay for a batch.
        const SHORT_INPUT: usize = 256;
        if A::SKIPS_BOM && bytes.starts_with(BOM) {
            (self.start, self.end, self.origin) = (BOM.len(), BOM.len(), BOM.len());
            self.landmark.set(Landmark::first(BOM.len()));
        }
        self.frugal_until = self.end + usize::from(bytes.len() > SHORT_INPUT);
    }

    /// The same position in another grammar.
    pub fn morph<B: Automaton>(&self) -> Cursor<B> {
        let Self { start, end, base, origin, .. } = *self;
        let frugal_until = self.frugal_until.max(self.batch_reach).max(end + 1);
        Cursor {
            start,
            end,
            base,
            origin,
            frugal_until,
            landmark: self.landmark.clone(),
            ..Cursor::new()
        }
    }

    /// Whether the next match is queued and plain, with no hook before it.
    #[inline(always)]
    pub fn has_plain(&self) -> bool {
        !A::HAS_HOOK && self.queue.peek().is_among(A::PLAIN_ACTIONS)
    }

    /// Moves to that match, and builds its token.
    #[inline(always)]
    pub fn take_plain<'s, T: Lexer<'s>>(&mut self, source: &'s T::Source) -> Option<T> {
        let action = self.queue.peek();
        Range { start: self.start, end: self.end } = self.queue.pop();
        T::__plain(action, self.lexeme(source))
    }

    /// Moves to the next match and returns its action.
    #[inline(always)]
    pub fn advance(&mut self, bytes: &[u8], extent: Extent) -> Action {
        match self.dequeue() {
            Action::NONE if self.end >= bytes.len() => {
                self.start = self.end;
                Action::END
            }
            Action::NONE => self.search(bytes, extent),
            action => action,
        }
    }

    #[inline(always)]
    fn dequeue(&mut self) -> Action {
        let action = self.queue.peek();
        if action != Action::NONE {
            Range { start: self.start, end: self.end } = self.queue.pop();
        }
        action
    }

    /// Finds the next match while the queue is empty. All the generated code is inlined here, once.
    #[inline(never)]
    fn search(&mut self, bytes: &[u8], extent: Extent) -> Action {
        self.start = self.end;
        if self.end >= self.walk_until {
            let undecided = if extent == Extent::Partial { bytes.len() } else { usize::MAX };
            let found = self.fill(bytes, undecided);
            if self.queue.peek() != Action::NONE {
                return self.dequeue();
            }
            self.start = found.start;
            if found.action != Action::NONE && found.reach < undecided {
                self.end = found.end;
                return found.action;
            }
        }
        self.walk(bytes, extent)
    }

    #[inline(always)]
    fn fill(&mut self, bytes: &[u8], undecided: usize) -> Match {
        let tail = Tail::of(bytes);
        let mut batch = Batch {
            input: Input::new(bytes, &tail),
            entries: &mut self.queue.entries,
            len: 0,
            may_queue: self.end >= self.frugal_until,
            base: self.end,
            at: self.end,
            origin: self.origin,
            undecided,
            steps: 0,
            mode: self.modes.current(),
        };
        let found = A::fill(&mut batch);
        let Batch { len, steps, may_queue, .. } = batch;
        self.walker.steps += steps as u64;
        self.batch_reach = if may_queue && len > 0 { found.reach } else { 0 };
        self.queue.restart(self.end, len);
        found
    }

    #[inline(never)]
    fn walk(&mut self, bytes: &[u8], extent: Extent) -> Action {
        let query = Query {
            tables: A::TABLES,
            alphabet: A::ALPHABET,
            bytes,
            start: self.start,
            mode: self.modes.current(),
            behind: self.behind(bytes),
        };
        let action;
        (action, self.end) = self.walker.walk(&query, extent);
        self.walk_until = self.walk_until.max(self.walker.horizon());
        action
    }

    /// Forgets the matches found ahead, after user code has moved the cursor or changed the mode.
    #[inline]
    pub fn diverge(&mut self) {
        self.queue.restart(0, 0);
        self.frugal_until = self.frugal_until.max(self.batch_reach);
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
        self.diverge();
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
        for offset in [&mut self.batch_reach, &mut self.frugal_until, &mut self.walk_until] {
            *offset = offset.saturating_sub(count);
        }
        self.queue.discard(count);
        self.walker.discard(count);
    }
}

impl<A: Automaton> Clone for Cursor<A> {
    fn clone(&self) -> Self {
        Self {
            queue: self.queue.clone(),
            walker: self.walker.clone(),
            modes: self.modes.clone(),
            landmark: self.landmark.clone(),
            looked_ahead: self.looked_ahead.clone(),
            ..*self
        }
    }
}

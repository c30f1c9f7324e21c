//! A scanner that finds many tokens at a time.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Range};

use crate::runtime::batch::{Batch, Consumer};
use crate::runtime::cursor::Automaton;
use crate::runtime::goto::{Edges, Input};
use crate::runtime::tables::{Action, Match};
use crate::scanner::{Feed, rebuilt};
#[cfg(feature = "rayon")]
use crate::source::Sealed;
use crate::{Lexer, Scanner};

/// The items of a scanner, found many at a time. It is made by [`Scanner::batched`].
///
/// It holds a few kilobytes and allocates nothing. Callbacks still run once each, in order, as
/// their item is taken. It dereferences to its [`Scanner`], which has the `span`, `slice` and
/// `location` of the last item.
pub struct Batched<'s, T: Lexer<'s>> {
    pub(crate) scanner: Scanner<'s, T>,
    pub(crate) feed: Batches<'s>,
}

/// Matches from a batch while it holds, and otherwise from the goto code.
pub(crate) struct Batches<'s> {
    pub batch: Batch,
    /// What the automaton may read, and what lies beyond that.
    bytes: &'s [u8],
    edges: Edges,
    /// The source that these belong to. A callback may put in another.
    source: &'s [u8],
}

impl<'s> Batches<'s> {
    #[inline]
    pub fn new<T: Lexer<'s>>(scanner: &Scanner<'s, T>, consumer: Consumer) -> Self {
        let source = scanner.source.as_ref();
        Self { batch: Batch::new(consumer), bytes: source, edges: scanner.cursor.edges, source }
    }

    /// Makes the items stop before the first whose match depends on the input from `offset` on.
    #[cfg(feature = "rayon")]
    pub fn stop_at(&mut self, offset: usize) {
        self.edges.is_partial |= offset < self.bytes.len();
        self.bytes = self.bytes.part(0..offset);
    }

    #[cold]
    fn start_over<T: Lexer<'s>>(&mut self, scanner: &Scanner<'s, T>) {
        *self = Self::new(scanner, Consumer::Iterator);
    }
}

impl<'s, T: Lexer<'s>> Feed<'s, T> for Batches<'s> {
    #[inline(always)]
    fn find_quickly(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match> {
        let (at, mode) = (scanner.cursor.end, scanner.cursor.automaton_mode());
        match self.batch.peek() {
            Some(found) if found.action != Action::NONE => {
                self.batch.pass(1);
                Some(found)
            }
            None if self.batch.rests_at(at) => {
                scanner.walker.scan::<T::Automaton, true>(self.bytes, &self.edges, at, mode)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match> {
        let (at, mode) = (scanner.cursor.end, scanner.cursor.automaton_mode());
        let input = Input::new(self.bytes, &self.edges, scanner.walker.horizon());
        match self.batch.next::<T::Automaton>(input, at, mode) {
            Some(found) => Some(found),
            None => Some(scanner.walker.find::<T::Automaton>(self.bytes, &self.edges, at, mode)),
        }
    }

    #[inline(always)]
    fn review(&mut self, scanner: &mut Scanner<'s, T>, action: Action, _: bool) -> Option<()> {
        if T::Automaton::steers(action) {
            if !core::ptr::eq(scanner.source.as_ref(), self.source) {
                self.start_over(scanner);
            }
            self.batch.check(scanner.cursor.end, scanner.cursor.automaton_mode());
        }
        Some(())
    }
}

impl<'s, T: Lexer<'s>> Batched<'s, T> {
    #[inline]
    pub(crate) fn new(scanner: Scanner<'s, T>, consumer: Consumer) -> Self {
        Self { feed: Batches::new(&scanner, consumer), scanner }
    }

    /// Pairs each item with its span.
    pub fn spanned(mut self) -> impl Iterator<Item = (Result<T, T::Error>, Range<usize>)> {
        core::iter::from_fn(move || Some((self.next()?, self.span())))
    }

    /// The scanner, at the end of the last item.
    pub fn into_scanner(self) -> Scanner<'s, T> {
        self.scanner
    }

    #[inline]
    pub(crate) fn fold_with<B>(
        mut self,
        mut all: B,
        mut f: impl FnMut(B, Result<T, T::Error>, &Scanner<'s, T>) -> B,
    ) -> B {
        while let Some(item) = self.next_inlined() {
            all = f(all, item, &self.scanner);
        }
        all
    }

    #[inline(always)]
    pub(crate) fn next_inlined(&mut self) -> Option<Result<T, T::Error>> {
        let constant = |action| T::__constant(action).token();
        match self.scanner.cursor.next_constant(&mut self.feed.batch, constant) {
            Some(token) => Some(Ok(token)),
            None => rebuilt(self.scanner.next_quickly(&mut self.feed)),
        }
    }
}

impl<'s, T: Lexer<'s>> Iterator for Batched<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_inlined()
    }

    #[inline]
    fn fold<B, F: FnMut(B, Self::Item) -> B>(self, init: B, mut f: F) -> B {
        self.fold_with(init, |all, item, _| f(all, item))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Batched<'s, T> {}

impl<'s, T: Lexer<'s>> Deref for Batched<'s, T> {
    type Target = Scanner<'s, T>;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Batched<'s, T> {
    fn clone(&self) -> Self {
        self.scanner.clone().batched()
    }
}

impl<'s, T: Lexer<'s>> fmt::Debug for Batched<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Batched").field(&self.scanner).finish()
    }
}

//! A scanner that finds many tokens at a time.

use core::convert::Infallible;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Range};

use crate::batch::{Batching, LEAST_INPUT, Slot, Taking};
use crate::cursor::Automaton;
use crate::goto::Input;
use crate::scanner::{Feed, Item, Plain, Step};
use crate::tables::{Action, Match};
use crate::vector::allowed_simd;
use crate::{Lexer, Scanner};

/// The items of a scanner, found many at a time. It is made by [`Scanner::batched`].
///
/// It holds a few kilobytes and allocates nothing. Callbacks still run once each, in order, as
/// their item is taken. It dereferences to its [`Scanner`], which has the `span`, `slice`,
/// `location` and `last_error` of the last item.
#[repr(C)]
pub struct Batched<'s, T: Lexer<'s>> {
    pub(crate) scanner: Scanner<'s, T>,
    pub(crate) feed: Batches<'s, T>,
}

/// Matches from a batch while it holds, and otherwise from the goto code.
#[repr(C)]
pub(crate) struct Batches<'s, T: Lexer<'s>, Q = <<T as Lexer<'s>>::Automaton as Batching>::Queue> {
    /// The source that the batch belongs to. A callback may put in another.
    source: &'s T::Source,
    pub queue: Q,
}

impl<'s, T: Lexer<'s>, Q: Slot> Batches<'s, T, Q> {
    #[inline(always)]
    pub fn new(scanner: &Scanner<'s, T>, taking: Taking) -> Self {
        let mut feed = Self { source: scanner.source, queue: Q::new(taking) };
        if let Some(batch) = feed.queue.get_mut().filter(|_| !Self::would_pay(scanner)) {
            batch.rest_until(usize::MAX);
        }
        feed
    }

    #[inline(always)]
    pub fn would_pay(scanner: &Scanner<'s, T>) -> bool {
        let left = scanner.source.as_ref().len().saturating_sub(scanner.cursor.end);
        Q::IS_PRESENT && left >= LEAST_INPUT && allowed_simd().is_some()
    }
}

impl<'s, T: Lexer<'s>, Q: Slot> Feed<'s, T> for Batches<'s, T, Q> {
    type Rejection = Infallible;

    #[inline(always)]
    fn find_quickly(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match> {
        match self.queue.get_mut() {
            Some(batch) if batch.store.peek().is_some() || !batch.rests_at(scanner.cursor.end) => {
                batch.take()
            }
            _ => Plain.find_quickly(scanner),
        }
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Step<Match, Infallible> {
        let Scanner { source, cursor, walker, .. } = scanner;
        let input = Input::new((*source).as_ref(), &cursor.edges, walker.horizon());
        let batch = self.queue.get_mut();
        match batch.and_then(|batch| {
            batch.next::<T::Automaton>(input, cursor.end, cursor.automaton_mode())
        }) {
            Some(found) => Ok(found),
            None => Plain.find(scanner),
        }
    }

    #[inline(always)]
    fn give_back(&mut self, _: &mut Scanner<'s, T>) {
        if let Some(batch) = self.queue.get_mut() {
            batch.pause();
        }
    }

    #[inline(always)]
    fn review(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        action: Action,
        _: bool,
    ) -> Step<(), Infallible> {
        if let Some(batch) = self.queue.get_mut().filter(|_| T::Automaton::steers(action)) {
            if !core::ptr::eq(scanner.source, self.source) {
                self.source = scanner.source;
                batch.clear(usize::MAX);
            }
            batch.check(scanner.cursor.end, scanner.cursor.automaton_mode());
        }
        Ok(())
    }
}

impl<'s, T: Lexer<'s>> Batched<'s, T> {
    #[inline(always)]
    pub(crate) fn new(scanner: Scanner<'s, T>) -> Self {
        Self { feed: Batches::new(&scanner, Taking::OneByOne), scanner }
    }

    #[inline(always)]
    pub(crate) fn would_pay(scanner: &Scanner<'s, T>) -> bool {
        Batches::<T>::would_pay(scanner)
    }

    /// Only this frame holds the batch.
    #[inline(never)]
    pub(crate) fn fold_scanner<B>(
        mut scanner: Scanner<'s, T>,
        mut all: B,
        mut f: impl FnMut(B, Item<'s, T>, &Scanner<'s, T>) -> B,
    ) -> B {
        let mut feed = Batches::<T>::new(&scanner, Taking::InLoop);
        loop {
            if let Some(batch) = feed.queue.get_mut().filter(|_| !Scanner::<T>::HAS_LAYOUT)
                && let Some(stretch) = batch.store.stretch()
            {
                let count;
                (all, count) = scanner.fold_stretch(stretch, all, &mut f);
                batch.store.index += count;
            }
            let Some(item) = scanner.next_quickly(&mut feed) else { return all };
            all = f(all, item, &scanner);
        }
    }

    /// Pairs each item with its span.
    #[inline]
    pub fn spanned(mut self) -> impl Iterator<Item = (Result<T, T::Error>, Range<usize>)> {
        core::iter::from_fn(move || Some((self.next()?, self.span())))
    }

    /// The scanner, at the end of the last item.
    pub fn into_scanner(self) -> Scanner<'s, T> {
        self.scanner
    }
}

impl<'s, T: Lexer<'s>> Iterator for Batched<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.scanner.next_with(&mut self.feed)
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

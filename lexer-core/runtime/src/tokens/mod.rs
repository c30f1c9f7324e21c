//! All tokens of an input, in arrays.

#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "rayon")]
mod piece;
mod spans;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub(crate) use spans::Spans;

use crate::adapters::Batches;
use crate::batch::{Batching, Slot, Stretch, Taking};
use crate::bisect::partition_point;
use crate::cursor::Use;
use crate::lexer::Actions;
use crate::scanner::{Feed, Item};
use crate::source::Sealed;
use crate::tables::Action;
use crate::vector::{Blocks, allowed_simd};
use crate::{Lexer, Scanner};

/// An input of fewer bytes takes the shortest way.
const SHORT: usize = 1 << 10;
/// How many bytes are scanned before the number of tokens is guessed.
const SAMPLE: usize = 16 << 10;
/// The bytes per token of dense text.
const DENSE_TOKEN: usize = 4;
/// A guess of more tokens than this is not trusted, as the rest of the input may be one comment.
const MOST_TRUSTED: u128 = 1 << 20;
/// The room then grows to this many times the tokens so far.
const MOST_GROWTH: u128 = 3;

/// Fewer tokens than this are not worth taking together.
const FEW: usize = 16;

/// A feed that has found matches in advance.
trait Stock<'s, T: Lexer<'s>>: Feed<'s, T> {
    /// The matches that are certain to come next.
    fn stretch(&self) -> Option<Stretch<'_>>;
    fn pass(&mut self, count: usize);

    /// There is no stretch before this offset.
    #[inline(always)]
    fn rest(&self) -> usize {
        0
    }
}

type Bulk<'s, T> = Batches<'s, T, <<T as Lexer<'s>>::Automaton as Batching>::BulkQueue>;

#[inline(always)]
fn bulk<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Bulk<'s, T> {
    Batches::new(scanner, Taking::AllAtOnce)
}

impl<'s, T: Lexer<'s>> Stock<'s, T> for Bulk<'s, T> {
    #[inline(always)]
    fn stretch(&self) -> Option<Stretch<'_>> {
        self.queue.get()?.store.stretch()
    }

    #[inline(always)]
    fn pass(&mut self, count: usize) {
        self.queue.get_mut().into_iter().for_each(|batch| batch.store.index += count);
    }

    #[inline(always)]
    fn rest(&self) -> usize {
        self.queue.get().map_or(usize::MAX, |batch| batch.rest_until)
    }
}

/// The text of the tokens from an index on, and the offset that it starts at.
type Origin<'s, S> = (usize, &'s S, usize);

/// All tokens of an input in parallel arrays, for parsers that index and backtrack.
///
/// A token takes eight bytes beyond its own size. Errors are kept apart from the tokens.
///
/// ```
/// use lexer_core::{Lexer, Tokens};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[token("=")]
///     Assign,
/// }
///
/// let tokens = Tokens::<Token>::new("size = ? big");
/// assert_eq!(tokens.kinds(), [Token::Word, Token::Assign, Token::Word]);
/// assert_eq!((tokens.slice(2), tokens.index_at(5)), ("big", Some(1)));
/// assert_eq!(tokens.errors()[0].1, 7..8);
/// ```
pub struct Tokens<'s, T: Lexer<'s>> {
    source: &'s T::Source,
    /// Each change of it: a callback may put a scanner of another text in its own place.
    origins: Vec<Origin<'s, T::Source>>,
    kinds: Vec<T>,
    spans: Spans,
    errors: Vec<(T::Error, Range<usize>)>,
}

impl<'s, T: Lexer<'s>> Tokens<'s, T> {
    /// Scans all of `text`, with default extras. For others, or another mode, use `Tokens::from`
    /// on a scanner.
    pub fn new(text: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        T::lex(text).into()
    }

    /// The number of tokens.
    #[inline]
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether there are no tokens.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// The tokens, without the errors.
    #[inline]
    pub fn kinds(&self) -> &[T] {
        &self.kinds
    }

    /// The byte offsets of a token.
    ///
    /// # Panics
    ///
    /// If `index` is not below [`len`](Self::len).
    #[inline]
    pub fn span(&self, index: usize) -> Range<usize> {
        self.spans.get(index)
    }

    /// The text of a token.
    ///
    /// # Panics
    ///
    /// If `index` is not below [`len`](Self::len).
    #[inline]
    pub fn slice(&self, index: usize) -> &'s T::Source {
        let (Range { start, end }, earlier) =
            (self.span(index), self.origins.partition_point(|origin| origin.0 <= index));
        let &(_, source, base) = self.origins[..earlier].last().unwrap_or(&(0, self.source, 0));
        source.part(start.wrapping_sub(base)..end.wrapping_sub(base))
    }

    /// The index of the token whose span holds `offset`. There is none in a skip or an error.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        let index = partition_point(self.len(), |index| self.span(index).end <= offset);
        (index < self.len() && self.span(index).start <= offset).then_some(index)
    }

    /// Each token with its span.
    pub fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = (&T, Range<usize>)> + ExactSizeIterator + Clone {
        self.kinds.iter().enumerate().map(|(index, kind)| (kind, self.span(index)))
    }

    /// Each error with its span, in order.
    #[inline]
    pub fn errors(&self) -> &[(T::Error, Range<usize>)] {
        &self.errors
    }

    #[inline(always)]
    fn with_capacity(source: &'s T::Source, count: usize) -> Self {
        Self {
            source,
            origins: Vec::new(),
            kinds: Vec::with_capacity(count),
            spans: Spans::with_capacity(count),
            errors: Vec::new(),
        }
    }

    /// Makes room for the tokens of `len` bytes, given that the first `done` have `count`.
    /// Doubling would copy them, and take up to twice the memory.
    fn reserve_by_density(&mut self, count: usize, done: usize, len: usize) {
        let expected = count as u128 * len.max(done) as u128 / done.max(1) as u128;
        let (count, rest) = (count as u128, expected - count as u128);
        let (needed, room) = match expected <= MOST_TRUSTED {
            true => (expected, expected + rest),
            false => (
                (expected + rest / 4).min(2 * count),
                (expected + rest / 2).min(MOST_GROWTH * count),
            ),
        };
        if needed > self.kinds.capacity() as u128 {
            let more = room as usize - self.len();
            self.kinds.reserve_exact(more);
            self.spans.reserve_exact(more);
        }
    }

    /// Takes the items of the remaining `len` bytes. Only this frame holds a batch.
    #[inline(never)]
    fn take_all(&mut self, scanner: &mut Scanner<'s, T>, len: usize) {
        let (start, mut feed, mut stride) = (scanner.cursor.end, bulk(scanner), SAMPLE);
        while self.take(scanner, &mut feed, start.saturating_add(stride)) {
            let done = scanner.cursor.end.saturating_sub(start);
            self.reserve_by_density(self.len(), done, len);
            stride = done.saturating_add(done / 2).max(stride.saturating_add(SAMPLE));
        }
    }

    /// Takes items up to the first that ends at `until` or later. Returns false if they run out.
    fn take(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        feed: &mut impl Stock<'s, T>,
        until: usize,
    ) -> bool {
        loop {
            if scanner.cursor.end < feed.rest() {
                if !self.take_each(scanner, feed.rest().min(until), Scanner::next) {
                    return false;
                }
                if scanner.cursor.end >= until {
                    return true;
                }
            }
            // What cannot be taken in bulk is taken one by one, up to here.
            let mut pause = if Scanner::<T>::HAS_LAYOUT { until } else { 0 };
            if !Scanner::<T>::HAS_LAYOUT
                && let Some(stretch) = feed.stretch()
                && core::ptr::eq(scanner.source, self.origin().0)
                && scanner.trace.is_none()
            {
                let count = match allowed_simd() {
                    Some(simd) => simd.run(
                        #[inline(always)]
                        || self.take_constants(&stretch, until),
                    ),
                    None => self.take_constants(&stretch, until),
                };
                let end_of = |&end: &u16| stretch.base + usize::from(end);
                // Where few tokens are constants, looking for a run of them would take longer.
                let next = if count < FEW { count + 8 * FEW } else { count };
                pause = stretch.ends.get(next).or(stretch.ends.last()).map_or(0, end_of).min(until);
                if let Some(last) = stretch.ends[..count].last() {
                    scanner.cursor.end = end_of(last);
                    feed.pass(count);
                }
            }
            if !self.take_each(
                scanner,
                pause,
                #[inline(always)]
                |scanner| scanner.next_with(feed),
            ) {
                return false;
            }
            if scanner.cursor.end >= until {
                return true;
            }
        }
    }

    /// The same for the items that `next` gives, and at least one.
    #[inline(never)]
    fn take_each(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        until: usize,
        mut next: impl FnMut(&mut Scanner<'s, T>) -> Option<Item<'s, T>>,
    ) -> bool {
        loop {
            match next(scanner) {
                Some(Ok(token)) => self.push(token, scanner),
                Some(Err(error)) => {
                    self.errors.push((error, scanner.absolute(scanner.cursor.range())))
                }
                None => return false,
            }
            if scanner.cursor.end >= until {
                return true;
            }
        }
    }

    /// The text of the last token, and the offset that it starts at.
    #[inline]
    fn origin(&self) -> (&'s T::Source, usize) {
        self.origins.last().map_or((self.source, 0), |&(_, source, base)| (source, base))
    }

    #[inline(always)]
    fn push(&mut self, token: T, scanner: &Scanner<'s, T>) {
        let span = scanner.absolute(scanner.cursor.range());
        if Scanner::<T>::HAS_CALLS || scanner.trace.is_some() {
            let (base, (source, known)) =
                (span.start.wrapping_sub(scanner.cursor.start), self.origin());
            if base != known || !core::ptr::eq(scanner.source, source) {
                self.origins.push((self.len(), scanner.source, base));
            }
        }
        self.spans.push(span);
        self.kinds.push(token);
    }

    /// Appends the first matches, as long as they end before `until` and their tokens are
    /// constants, whose actions need not be performed. Returns their number.
    #[inline(always)]
    fn take_constants(&mut self, stretch: &Stretch<'_>, until: usize) -> usize {
        let constant = |action: u16| T::Actions::constant(Action(action.into())).token();
        let mut count = stretch.count_while(|action| constant(action).is_some());
        let is_before = |&end: &u16| stretch.base + usize::from(end) < until;
        if !stretch.ends[..count].last().is_some_and(is_before) {
            count = stretch.ends[..count].partition_point(is_before);
        }
        let actions = &stretch.actions[..count];
        // Constants come first. A stand-in that is never used lets this run in vectors too.
        let first = || constant(Action::FIRST_OWN.0 as u16).expect("there is a constant");
        self.kinds.extend(actions.iter().map(|&action| constant(action).unwrap_or_else(first)));
        self.spans.extend(stretch.base, stretch.starts, &stretch.ends[..count]);
        count
    }

    fn shrink_to_fit(&mut self) {
        self.kinds.shrink_to_fit();
        self.spans.shrink_to_fit();
        self.errors.shrink_to_fit();
    }
}

/// Scans the rest of the scanner's input.
impl<'s, T: Lexer<'s>> From<Scanner<'s, T>> for Tokens<'s, T> {
    #[inline]
    fn from(mut scanner: Scanner<'s, T>) -> Self {
        scanner.note(Use::Position);
        let len = scanner.remainder().as_ref().len();
        let mut tokens =
            Self::with_capacity(scanner.source, (len.min(SAMPLE) / DENSE_TOKEN).max(len.min(FEW)));
        if len < SHORT {
            tokens.take_each(&mut scanner, usize::MAX, Scanner::next);
        } else {
            tokens.take_all(&mut scanner, len);
        }
        // Giving back a little room takes longer than the scan of a short input.
        if tokens.kinds.capacity() - tokens.len() > 4 * FEW || len > SAMPLE {
            tokens.shrink_to_fit();
        }
        tokens
    }
}

impl<'s, T: Clone + Lexer<'s, Error: Clone>> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        let Self { source, origins, kinds, spans, errors } = self;
        Self {
            source,
            origins: origins.clone(),
            kinds: kinds.clone(),
            spans: spans.clone(),
            errors: errors.clone(),
        }
    }
}

impl<'s, T: fmt::Debug + Lexer<'s>> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

#[test]
fn most_tokens_come_from_batches_if_there_are_any() {
    #[derive(lexer_derive::Lexer)]
    #[lexer(crate = crate)]
    enum Token {
        #[regex("[,:]|\"[^\"]*\"")]
        Any,
    }
    crate::vector::force_batches();
    let text = "\"a\":\"b\",".repeat(5_000);
    let (mut scanner, mut tokens) = (Token::lex(&text), Tokens::with_capacity(text.as_str(), 0));
    let mut feed = bulk(&scanner);
    tokens.take(&mut scanner, &mut feed, usize::MAX);
    let is_batched = crate::steps(&scanner) < 2_000;
    assert_eq!((tokens.len(), is_batched), (20_000, allowed_simd().is_some()));
}

//! All tokens of an input, in arrays.

#[cfg(feature = "rayon")]
mod parallel;
mod spans;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub(crate) use spans::{Spans, partition_point};

use crate::runtime::batch::{Consumer, Stretch};
use crate::runtime::tables::Action;
use crate::source::Sealed;
use crate::{Batched, Lexer, Scanner};

/// How many bytes are scanned before the number of tokens is guessed.
const SAMPLE: usize = 16 << 10;
/// The bytes per token of dense text.
const DENSE_TOKEN: usize = 4;
/// A guess is at most this many times the tokens so far.
const MOST_GROWTH: u128 = 256;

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
        self.source.part(self.span(index))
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

    fn empty(source: &'s T::Source) -> Self {
        Self { source, kinds: Vec::new(), spans: Spans::default(), errors: Vec::new() }
    }

    fn reserve(&mut self, count: usize) {
        self.kinds.reserve_exact(count);
        self.spans.reserve_exact(count);
    }

    /// Makes room for the tokens of `len` bytes, given that the first `done` have `count`.
    /// Doubling would copy them, and take up to twice the memory.
    fn reserve_by_density(&mut self, count: usize, done: usize, len: usize) {
        let expected = count as u128 * len.max(done) as u128 / done.max(1) as u128;
        if expected > self.kinds.capacity() as u128 {
            let generous = expected + (expected - count as u128) / 8;
            self.reserve(generous.min(MOST_GROWTH * count as u128) as usize - self.len());
        }
    }

    /// Takes items up to the first that ends at `until` or later. Returns false if they run out.
    fn take(&mut self, items: &mut Batched<'s, T>, until: usize) -> bool {
        // After a look at a batch that was of no use, the rest of it is taken one by one.
        let mut singly = 0;
        loop {
            if singly == 0
                && let Some(stretch) = items.feed.batch.stretch()
            {
                let count = self.take_constants(&stretch, until);
                singly = stretch.actions.len() - count;
                if let Some(last) = count.checked_sub(1) {
                    items.scanner.cursor.end = stretch.base + usize::from(stretch.ends[last]);
                    items.feed.batch.pass(count);
                }
            }
            singly = singly.saturating_sub(1);
            let span = |items: &Batched<'s, T>| items.absolute(items.cursor.range());
            match items.next_inlined() {
                Some(Ok(token)) => {
                    self.spans.push(span(items));
                    self.kinds.push(token);
                }
                Some(Err(error)) => self.errors.push((error, span(items))),
                None => return false,
            }
            if items.scanner.cursor.end >= until {
                return true;
            }
        }
    }

    /// Appends those matches that end before `until`, but for the last of all, which is often a
    /// skip. It does so only if none needs its action performed, and returns their number.
    #[inline]
    fn take_constants(&mut self, stretch: &Stretch<'_>, until: usize) -> usize {
        let ends = stretch.ends.split_last().map_or(&[][..], |(_, others)| others);
        let is_before = |&end: &u16| stretch.base + usize::from(end) < until;
        let count = if ends.last().is_some_and(is_before) {
            ends.len()
        } else {
            ends.partition_point(is_before)
        };
        let (actions, constant) =
            (&stretch.actions[..count], |action: u16| T::__constant(Action(action.into())).token());
        // Without an early exit, this is tested in vectors.
        if !actions.iter().fold(true, |all, &action| all & constant(action).is_some()) {
            return 0;
        }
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
    fn from(scanner: Scanner<'s, T>) -> Self {
        let (start, len) = (scanner.cursor.end, scanner.remainder().as_ref().len());
        let (mut tokens, mut items, mut stride) =
            (Self::empty(scanner.source), Batched::new(scanner, Consumer::Bulk), SAMPLE);
        tokens.reserve(len.min(SAMPLE) / DENSE_TOKEN);
        while tokens.take(&mut items, start.saturating_add(stride)) {
            let done = items.cursor.end.saturating_sub(start);
            tokens.reserve_by_density(tokens.len(), done, len);
            stride = done.saturating_add(done / 2).max(stride.saturating_add(SAMPLE));
        }
        tokens.shrink_to_fit();
        tokens
    }
}

impl<'s, T: Clone + Lexer<'s, Error: Clone>> Clone for Tokens<'s, T> {
    fn clone(&self) -> Self {
        let Self { source, kinds, spans, errors } = self;
        Self { source, kinds: kinds.clone(), spans: spans.clone(), errors: errors.clone() }
    }
}

impl<'s, T: fmt::Debug + Lexer<'s>> fmt::Debug for Tokens<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

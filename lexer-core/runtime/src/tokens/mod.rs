//! All tokens of an input, in arrays.

pub(crate) mod filling;
#[cfg(feature = "rayon")]
mod parallel;
#[cfg(feature = "rayon")]
mod piece;
mod spans;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub(crate) use spans::Spans;

use crate::Lexer;
use crate::bisect::partition_point;
use crate::source::Sealed;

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

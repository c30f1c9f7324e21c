//! A short run of items, with offsets from its own start, so that an edit before it leaves it alone.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Lexer;
use crate::cursor::Snapshot;
use crate::lexer::Actions;
use crate::tokens::Spans;

pub type Error<T> = <T as Lexer<'static>>::Error;
pub type Item<'a, T> = (Result<&'a T, &'a Error<T>>, Range<usize>);

/// What is known of one chunk or several in a row. Offsets are from their start.
#[derive(Clone, Copy, Debug)]
pub struct Summary {
    pub chunks: usize,
    pub bytes: usize,
    pub items: usize,
    /// No item depends on the text after this offset.
    pub reach: usize,
    /// Whether an item depends on where in the text it is, or on text before the chunk.
    pub is_positional: bool,
    /// Whether there are errors that hold their own span, and must be told when it moves.
    pub has_spans: bool,
    /// With `must_close`: the last push from no saved mode.
    pub opener: Option<usize>,
}

impl Summary {
    pub const EMPTY: Self = Self {
        chunks: 0,
        bytes: 0,
        items: 0,
        reach: 0,
        is_positional: false,
        has_spans: false,
        opener: None,
    };

    pub fn then(self, next: Self) -> Self {
        Self {
            chunks: self.chunks + next.chunks,
            bytes: self.bytes + next.bytes,
            items: self.items + next.items,
            reach: self.reach.max(self.bytes.saturating_add(next.reach)),
            is_positional: self.is_positional || next.is_positional,
            has_spans: self.has_spans || next.has_spans,
            opener: next.opener.map(|opener| self.bytes + opener).or(self.opener),
        }
    }
}

pub struct Chunk<T: Lexer<'static>> {
    /// The state before its first item, and the extras.
    pub state: Snapshot<T::Automaton>,
    pub extras: T::Extras,
    pub summary: Summary,
    tokens: Vec<T>,
    /// Each with its index among the items.
    errors: Vec<(usize, Error<T>)>,
    /// They wrap around for an item that starts before the chunk.
    spans: Spans,
}

impl<T: Lexer<'static>> Chunk<T> {
    pub fn new(state: Snapshot<T::Automaton>, extras: T::Extras, capacity: usize) -> Self {
        let mut spans = Spans::default();
        spans.reserve_exact(capacity);
        Self {
            state,
            extras,
            summary: Summary { chunks: 1, ..Summary::EMPTY },
            tokens: Vec::with_capacity(capacity),
            errors: Vec::new(),
            spans,
        }
    }

    /// Appends an item to a chunk that starts at `base`.
    #[inline]
    pub fn push(&mut self, base: usize, item: Result<T, Error<T>>, span: Range<usize>) {
        match item {
            Ok(token) => self.tokens.push(token),
            Err(error) => self.errors.push((self.summary.items, error)),
        }
        self.spans.push(span.start.wrapping_sub(base)..span.end.wrapping_sub(base));
        self.summary.items += 1;
    }

    pub fn append(&mut self, mut next: Self) {
        let Summary { bytes, items, .. } = self.summary;
        self.tokens.append(&mut next.tokens);
        self.errors.extend(next.errors.drain(..).map(|(index, error)| (items + index, error)));
        (0..next.spans.len()).for_each(|index| self.spans.push(next.span(bytes, index)));
        self.summary = Summary { chunks: 1, ..self.summary.then(next.summary) };
    }

    pub fn shrink_to_fit(&mut self) {
        self.tokens.shrink_to_fit();
        self.errors.shrink_to_fit();
        self.spans.shrink_to_fit();
    }

    #[inline]
    pub fn span(&self, base: usize, index: usize) -> Range<usize> {
        let span = self.spans.get(index);
        base.wrapping_add(span.start)..base.wrapping_add(span.end)
    }

    #[inline]
    pub fn get(&self, base: usize, index: usize) -> Item<'_, T> {
        let item = match self.errors.binary_search_by_key(&index, |&(index, _)| index) {
            Ok(position) => Err(&self.errors[position].1),
            Err(errors_before) => Ok(&self.tokens[index - errors_before]),
        };
        (item, self.span(base, index))
    }

    pub fn items(&self, base: usize) -> impl DoubleEndedIterator<Item = Item<'_, T>> {
        (0..self.summary.items).map(move |index| self.get(base, index))
    }

    /// Tells the errors that the chunk now starts at `base`.
    pub fn move_errors(&mut self, base: usize) {
        for position in 0..self.errors.len() {
            let span = self.span(base, self.errors[position].0);
            if let Some(error) = T::Actions::as_lex_error_mut(&mut self.errors[position].1) {
                error.span = span;
            }
        }
    }
}

impl<T: Clone + Lexer<'static, Error: Clone, Extras: Clone>> Clone for Chunk<T> {
    fn clone(&self) -> Self {
        Self {
            state: self.state.clone(),
            extras: self.extras.clone(),
            summary: self.summary,
            tokens: self.tokens.clone(),
            errors: self.errors.clone(),
            spans: self.spans.clone(),
        }
    }
}

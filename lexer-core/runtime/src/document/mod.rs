//! The items of a text that changes.
//!
//! They are kept in chunks, each of which knows the state before it and how far its scan has
//! read. After an edit, the chunks that saw it are scanned again, up to a checkpoint where the new
//! scan agrees with the old (Wagner and Graham, "General incremental lexical analysis").

mod borrows;
mod change;
mod chunk;
mod recorder;
mod rescan;
mod rope;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

pub use change::Change;

use crate::bisect::partition_point;
use crate::cursor::{Automaton, Trace};
use crate::edit::Edit;
use crate::{EditError, Lexer, Source};
use borrows::BorrowsNothing;
use chunk::Item;
use rescan::{Patch, Rescan, Revision};
use rope::Rope;

/// The items of a text that changes, for editors and language servers. An edit costs time for
/// what it touches, and not for the rest of the text.
///
/// It does not hold the text, so the tokens must borrow nothing. The extras must be
/// `Clone + PartialEq`, and should be small: a copy is kept for every hundred items or so.
///
/// ```
/// use lexer_core::{Document, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip = " ")]
/// enum Token {
///     #[token("let")]
///     Let,
///     #[regex("[a-z]+")]
///     Name,
/// }
///
/// let mut document = Document::<Token>::new("a le b");
/// let change = document.edit("a let b", 4..4, 1)?;
/// assert_eq!((change.removed, change.inserted), (1..2, 1..2));
/// assert_eq!(document.get(1), Some((Ok(&Token::Let), 2..5)));
/// # Ok::<(), lexer_core::EditError>(())
/// ```
pub struct Document<T: Lexer<'static>> {
    chunks: Rope<T>,
    /// The extras at the start.
    extras: T::Extras,
    text_len: usize,
    window: usize,
    /// How many chunks have been made.
    serial: u64,
    /// The bytes that the last edit examined, for tests.
    pub(crate) steps: u32,
}

impl<T: Lexer<'static, Extras: Clone + PartialEq>> Document<T> {
    /// Scans `text`, with default extras.
    pub fn new<Proof>(text: &T::Source) -> Self
    where
        T: BorrowsNothing<Proof, Extras: Default>,
    {
        Self::with_extras(text, Default::default())
    }

    /// Scans `text`, with the given extras. A callback that reads ahead is taken to have seen all
    /// the rest, so each edit after it runs it again. A rule with `until` has no such cost.
    pub fn with_extras<Proof>(text: &T::Source, extras: T::Extras) -> Self
    where
        T: BorrowsNothing<Proof>,
    {
        Self::with_window(text, extras, usize::MAX)
    }

    /// Scans `text`, on your promise that a callback which reads ahead and succeeds looks at most
    /// `window` bytes past its token. Only edits within that distance then run it again. One that
    /// fails may have looked any distance.
    pub fn with_window<Proof>(text: &T::Source, extras: T::Extras, window: usize) -> Self
    where
        T: BorrowsNothing<Proof>,
    {
        T::document(text, extras, window)
    }
}

impl<T, S, E, X, A> Document<T>
where
    T: for<'a> Lexer<'a, Source = S, Error = E, Extras = X, Automaton = A>,
    S: ?Sized + Source,
    X: Clone + PartialEq,
    A: Automaton,
{
    fn scan(text: &S, extras: X, window: usize) -> Self {
        let text_len = text.as_ref().len();
        let trace = Trace::default();
        let mut document =
            Self { chunks: Rope::EMPTY, extras, text_len, window, serial: 0, steps: 0 };
        let chunks =
            document.rescan(text, &trace, Edit { start: 0, old_end: 0, new_end: text_len }).scan();
        document.apply([(0..0, chunks)].into());
        document
    }

    /// Brings the items up to date: the old bytes `replaced` have become `inserted` bytes of `new_text`.
    ///
    /// # Errors
    ///
    /// If the arguments do not fit together. Nothing changes then, nor if a callback panics.
    pub fn edit(
        &mut self,
        new_text: &S,
        replaced: Range<usize>,
        inserted: usize,
    ) -> Result<Change, EditError> {
        let edit = Edit::new(self.text_len, new_text, replaced, inserted)?;
        let Revision { patches, change, steps } =
            self.rescan(new_text, &Trace::default(), edit).plan();
        self.steps = steps;
        self.apply(patches);
        self.text_len = new_text.as_ref().len();
        if edit.old_end != edit.new_end {
            self.chunks.move_errors(0, edit.new_end);
        }
        Ok(change)
    }

    fn rescan<'s>(&'s self, text: &'s S, trace: &'s Trace, edit: Edit) -> Rescan<'s, T> {
        Rescan::new(text, self.extras.clone(), trace, self.window, edit, &self.chunks)
    }

    fn apply(&mut self, patches: Vec<Patch<T>>) {
        for (replaced, chunks) in patches.into_iter().rev() {
            let (before, after) = self.chunks.take().split(replaced.end);
            let (mut rope, _old) = before.split(replaced.start);
            for mut chunk in chunks {
                chunk.shrink_to_fit();
                self.serial += 1;
                rope = rope.join(Rope::new(chunk, self.serial));
            }
            self.chunks = rope.join(after);
        }
    }
}

impl<T: Lexer<'static>> Document<T> {
    /// The number of items: tokens and errors.
    pub fn len(&self) -> usize {
        self.chunks.summary().items
    }

    /// Whether there are no items.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The item at `index`, with its span.
    pub fn get(&self, index: usize) -> Option<Item<'_, T>> {
        self.items_from(index).next()
    }

    /// All items, with their spans.
    pub fn iter(&self) -> impl Iterator<Item = Item<'_, T>> {
        self.items_from(0)
    }

    /// The items that share a byte with `range`, and the empty ones in it.
    pub fn within(&self, range: Range<usize>) -> impl Iterator<Item = Item<'_, T>> {
        let first = self.chunks.find(|sum| sum.bytes >= range.start).map_or(
            self.len(),
            |(before, chunk)| {
                before.items
                    + partition_point(chunk.summary.items, |index| {
                        chunk.span(before.bytes, index).end < range.start
                    })
            },
        );
        // The error for an unclosed mode starts before the items that it follows. Only `eof` comes later.
        let last_two = self.len().saturating_sub(2).max(first);
        let near = self
            .items_from(first)
            .take(last_two - first)
            .take_while(move |(_, span)| span.start < range.end);
        near.chain(self.items_from(last_two)).filter(move |(_, span)| match span.is_empty() {
            true => range.contains(&span.start),
            false => span.start.max(range.start) < span.end.min(range.end),
        })
    }

    fn items_from(&self, mut index: usize) -> impl Iterator<Item = Item<'_, T>> {
        let chunks = core::iter::from_fn(move || {
            let (before, chunk) = self.chunks.find(|sum| sum.items > index)?;
            let first =
                core::mem::replace(&mut index, before.items + chunk.summary.items) - before.items;
            Some((first..chunk.summary.items).map(move |index| chunk.get(before.bytes, index)))
        });
        chunks.flatten()
    }
}

impl<T: Clone + Lexer<'static, Error: Clone, Extras: Clone>> Clone for Document<T> {
    fn clone(&self) -> Self {
        Self { chunks: self.chunks.clone(), extras: self.extras.clone(), ..*self }
    }
}

impl<T: fmt::Debug + Lexer<'static, Error: fmt::Debug>> fmt::Debug for Document<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

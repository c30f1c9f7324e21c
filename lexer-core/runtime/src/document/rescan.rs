//! Scanning again from a chunk that an edit affects, until the scan agrees with the old one.
//!
//! All user code runs here, while the old chunks are only read. So a panic leaves them as they were.

use alloc::vec::Vec;
use core::ops::Range;

use crate::cursor::{Automaton, Footprint, Progress, Snapshot, Stack, Trace, Use};
use crate::document::change::{CHARACTER, Change};
use crate::document::chunk::{Chunk, Error, Item, Summary};
use crate::document::recorder::Recorder;
use crate::document::rope::Rope;
use crate::edit::Edit;
use crate::lexer::Actions;
use crate::tables::Action;
use crate::{Lexer, Scanner, Source};

/// The items of a new chunk. One with fewer than half of them joins the chunk before it.
const CHUNK_ITEMS: usize = 96;

/// New chunks, and the indices of the old ones that they replace.
pub type Patch<T> = (Range<usize>, Vec<Chunk<T>>);

/// What an edit does to a document.
pub struct Revision<T: Lexer<'static>> {
    pub patches: Vec<Patch<T>>,
    pub change: Change,
    /// The bytes examined.
    pub steps: u32,
}

pub struct Rescan<'s, T: for<'a> Lexer<'a>> {
    /// One for all stretches, since what its walker remembers keeps the time linear.
    scanner: Scanner<'s, T>,
    recorder: Recorder<'s, <T as Lexer<'s>>::Source>,
    edit: Edit,
    old: &'s Rope<T>,
    /// The old chunks that have been passed.
    passed: Summary,
    /// What they have become. Only its bytes, items and opener are kept.
    done: Summary,
}

impl<'s, T, S, E, X, A> Rescan<'s, T>
where
    T: for<'a> Lexer<'a, Source = S, Error = E, Extras = X, Automaton = A>,
    S: ?Sized + Source,
    X: Clone + PartialEq,
    A: Automaton,
{
    pub fn new(
        text: &'s S,
        extras: X,
        trace: &'s Trace,
        window: usize,
        edit: Edit,
        old: &'s Rope<T>,
    ) -> Self {
        let scanner = Scanner { trace: Some(trace), ..Scanner::new(text, extras) };
        let recorder =
            Recorder { text, trace, window, footprint: Footprint::default(), is_adrift: false };
        Self { scanner, recorder, edit, old, passed: Summary::EMPTY, done: Summary::EMPTY }
    }

    /// Scans again each stretch that the edit affects.
    pub fn plan(mut self) -> Revision<T> {
        let edit = self.edit;
        let mut patches = Vec::new();
        let mut change = None::<Change>;
        let mut unchanged = None;
        let affects = |base, chunks| edit.affects(base, chunks);
        while let Some((old_start, first)) = self
            .old
            .position(Summary::EMPTY, self.passed.chunks, &affects)
            .and_then(|index| self.old.get(index))
        {
            self.restore(old_start, first);
            let new_start = self.done;
            let new = self.scan();
            let replaced = old_start.chunks..self.passed.chunks;
            let old: Vec<_> =
                replaced.clone().filter_map(|index| Some(self.old.get(index)?.1)).collect();
            let fresh = Vec::from_iter(&new);
            let (old_items, new_items) =
                (|| items(&old, old_start.bytes), || items(&fresh, new_start.bytes));

            let is_same = |(old, new): &(Item<'_, T>, Item<'_, T>)| edit.keeps(old, new);
            let shorter =
                (self.passed.items - old_start.items).min(self.done.items - new_start.items);
            let front = old_items().zip(new_items()).take_while(is_same).count();
            let back = old_items()
                .rev()
                .zip(new_items().rev())
                .take(shorter - front)
                .take_while(is_same)
                .count();
            let removed = old_start.items + front..self.passed.items - back;
            let inserted = new_start.items + front..self.done.items - back;
            if !(removed.is_empty() && inserted.is_empty()) {
                let start = change.map_or(removed.start, |change| change.removed.start);
                change =
                    Some(Change { removed: start..removed.end, inserted: start..inserted.end });
            } else if self.passed.bytes >= edit.start {
                let before = new_items().take_while(|(_, span)| span.end <= edit.start);
                unchanged.get_or_insert(new_start.items + before.count());
            }
            patches.push((replaced, new));
        }
        let index = unchanged.unwrap_or_default();
        let change = change.unwrap_or(Change { removed: index..index, inserted: index..index });
        Revision { patches, change, steps: self.scanner.walker.steps }
    }

    /// Passes the old chunks `before`, which stay, and puts the scanner at the start of `chunk`.
    fn restore(&mut self, before: Summary, chunk: &Chunk<T>) {
        self.done = self.done.then(Summary {
            bytes: before.bytes - self.passed.bytes,
            items: before.items - self.passed.items,
            opener: before.opener.and_then(|opener| opener.checked_sub(self.passed.bytes)),
            ..Summary::EMPTY
        });
        self.passed = before.then(chunk.summary);
        let Scanner { source, cursor, extras, .. } = &mut self.scanner;
        let at = source.boundary_from(self.done.bytes.max(cursor.end));
        (cursor.start, cursor.end) = (at, at);
        Snapshot { modes: cursor.modes, layout: cursor.layout } = chunk.state.clone();
        cursor.modes.set_opener(self.done.opener.unwrap_or_default());
        extras.clone_from(&chunk.extras);
    }

    /// Scans to the end, or to an old chunk that it agrees with.
    pub fn scan(&mut self) -> Vec<Chunk<T>> {
        let mut chunks = Vec::<Chunk<T>>::new();
        // No old chunk is of use before this offset.
        let mut next_meeting = 0;
        loop {
            let mut chunk =
                Chunk::new(self.scanner.state(), self.scanner.extras.clone(), CHUNK_ITEMS);
            let is_last = loop {
                let Ok(item) = self.scanner.next_from(&mut self.recorder, Action::NONE) else {
                    self.passed = self.old.summary();
                    break true;
                };
                let span = match &item {
                    Ok(_) => self.scanner.cursor.range(),
                    Err(error) => self.note_error(error, &mut chunk.summary),
                };
                chunk.push(self.done.bytes, item, span);
                // A chunk begins only where its state says all about the scan.
                let cursor = &self.scanner.cursor;
                if self.recorder.is_adrift
                    || cursor.progress != Progress::Scanning
                    || cursor.idle_changes() > 0
                {
                    continue;
                }
                let is_large = !chunks.is_empty() || chunk.summary.items >= CHUNK_ITEMS / 4;
                if self.scanner.cursor.end >= next_meeting
                    && self.meets(&mut next_meeting)
                    && is_large
                {
                    break true;
                }
                if chunk.summary.items >= CHUNK_ITEMS {
                    break false;
                }
            };
            self.conclude(&mut chunk.summary);
            match chunks.last_mut() {
                Some(last) if chunk.summary.items < CHUNK_ITEMS / 2 => last.append(chunk),
                _ => chunks.push(chunk),
            }
            if is_last {
                return chunks;
            }
        }
    }

    /// Returns the span of the error's item.
    #[cold]
    fn note_error(&mut self, error: &Error<T>, summary: &mut Summary) -> Range<usize> {
        self.recorder.trace.retract(Use::Error);
        let cursor = &self.scanner.cursor;
        let mut span = self.scanner.cursor.range();
        if let (Progress::Unclosed, Some((_, opener))) = (cursor.progress, cursor.modes.outermost())
        {
            (span.start, summary.is_positional) = (opener, true);
        }
        match <T as Lexer<'static>>::Actions::as_lex_error(error) {
            Some(error) if error.span == span => summary.has_spans = true,
            // It may hold a position, which only a new scan can move.
            _ => summary.is_positional |= size_of::<E>() > 0,
        }
        span
    }

    /// Passes the old chunks that start before the cursor. Returns whether the scan agrees with the next.
    fn meets(&mut self, next_meeting: &mut usize) -> bool {
        while let Some((_, next)) = self.old.get(self.passed.chunks) {
            let Scanner { cursor, extras, .. } = &self.scanner;
            match self.edit.follow(self.passed.bytes) {
                Some(offset) if offset >= cursor.end => {
                    *next_meeting = offset;
                    return offset == cursor.end
                        && next.state == Snapshot::of(cursor)
                        && next.extras == *extras;
                }
                _ => self.passed = self.passed.then(next.summary),
            }
        }
        *next_meeting = usize::MAX;
        false
    }

    /// Completes the summary of the chunk that ends at the cursor.
    fn conclude(&mut self, summary: &mut Summary) {
        let cursor = &self.scanner.cursor;
        let recorder = &mut self.recorder;
        let base = self.done.bytes;
        recorder.collect(cursor.end, false);
        let Footprint { reach, is_positional, .. } = core::mem::take(&mut recorder.footprint);
        let end = if recorder.is_adrift { recorder.text.as_ref().len() } else { cursor.end };
        summary.bytes = end.saturating_sub(base);
        summary.reach = reach.max(end).saturating_add(CHARACTER) - base;
        summary.is_positional |= is_positional || recorder.is_adrift;
        summary.opener = cursor.modes.outermost().and_then(|(_, opener)| opener.checked_sub(base));
        self.done = self.done.then(*summary);
    }
}

/// The items of `chunks`, the first of which starts at `base`.
fn items<'a, T: Lexer<'static>>(
    chunks: &[&'a Chunk<T>],
    mut base: usize,
) -> impl DoubleEndedIterator<Item = Item<'a, T>> {
    let mut place = |chunk: &'a Chunk<T>| {
        let start = base;
        base += chunk.summary.bytes;
        chunk.items(start)
    };
    Vec::from_iter(chunks.iter().map(|chunk| place(chunk))).into_iter().flatten()
}

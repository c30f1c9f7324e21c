//! Scanning again from a chunk that an edit affects, until the scan agrees with the old one.

use alloc::vec::Vec;
use core::ops::Range;

use crate::document::chunk::{Chunk, Error, Item, Summary};
use crate::document::edit::{CHARACTER, Change, Edit};
use crate::document::rope::Rope;
use crate::runtime::cursor::{Automaton, Checkpoint, Progress, Reach, Stack, Use, Window};
use crate::runtime::tables::{Action, Match};
use crate::runtime::walker::Walker;
use crate::scanner::{Feed, Plain};
use crate::{Lexer, Scanner, Source};

/// The items of a new chunk. One with fewer than half of them joins the chunk before it.
const CHUNK_ITEMS: usize = 96;

/// Notes what the items of a chunk depend on.
struct Recorder<'s> {
    window: &'s Window,
    /// How far a callback that reads ahead is taken to look.
    window_size: usize,
    /// The start of the last match.
    start: usize,
    reach: usize,
    is_positional: bool,
}

impl<'s, T: Lexer<'s>> Feed<'s, T> for Recorder<'s> {
    #[inline(always)]
    fn hook_is_due(&mut self, scanner: &mut Scanner<'s, T>) -> Option<bool> {
        self.start = scanner.cursor.end;
        Some(true)
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Match> {
        let found = Plain.find(scanner)?;
        (self.start, self.reach) = (found.start, self.reach.max(found.reach));
        Some(found)
    }

    #[inline(always)]
    fn review(&mut self, scanner: &mut Scanner<'s, T>, action: Action, _: bool) -> Option<()> {
        if T::Automaton::reach(action) == Reach::Window {
            let is_ours = scanner.window.is_some_and(|window| core::ptr::eq(window, self.window));
            if !is_ours || self.window.was(Use::All) || self.window.was(Use::Unterminated) {
                self.reach = usize::MAX;
            } else if self.window.was(Use::Ahead) || scanner.cursor.start != self.start {
                self.reach = self.reach.max(scanner.cursor.end.saturating_add(self.window_size));
            }
            self.is_positional |= !is_ours || self.window.was(Use::Position);
            self.window.clear();
        }
        Some(())
    }
}

/// A pass over a document's chunks. It moves them from `rest` to `done`.
pub struct Rescan<'s, T: for<'a> Lexer<'a>> {
    scanner: Scanner<'s, T>,
    recorder: Recorder<'s>,
    edit: Edit,
    done: Rope<T>,
    rest: Rope<T>,
    /// The old chunks before `rest`.
    passed: Summary,
    serial: &'s mut u64,
    change: Option<Change>,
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
        window: (&'s Window, usize),
        edit: Edit,
        rest: Rope<T>,
        serial: &'s mut u64,
    ) -> Self {
        let (window, window_size) = window;
        let scanner = Scanner { window: Some(window), ..Scanner::new(text, extras) };
        let recorder = Recorder { window, window_size, start: 0, reach: 0, is_positional: false };
        Self {
            scanner,
            recorder,
            edit,
            done: Rope::EMPTY,
            rest,
            passed: Summary::EMPTY,
            serial,
            change: None,
        }
    }

    /// Scans a text that has no chunks yet.
    pub fn scan_all(mut self) -> Rope<T> {
        let chunks = self.scan(&mut Vec::new());
        self.keep(chunks);
        self.done
    }

    /// Scans again each stretch that the edit affects.
    pub fn apply(mut self) -> (Rope<T>, Change) {
        let (edit, mut first_index) = (self.edit, None);
        loop {
            let clean;
            (clean, self.rest) = self
                .rest
                .take()
                .split(self.passed.bytes, &|base, chunks| edit.affects(base, chunks));
            self.passed = self.passed.then(clean.summary());
            self.done = self.done.take().join(clean);
            let (old_start, new_start) = (self.passed, self.done.summary());
            let mut old = Vec::new();
            if !self.pass(&mut old) {
                break;
            }
            self.restore(&old[0].checkpoint, new_start);
            let new = self.scan(&mut old);

            let (old_items, new_items) =
                (items(&old, old_start.bytes), items(&new, new_start.bytes));
            let (front, back) = edit.compare(&old_items, &new_items);
            let removed = old_start.items + front..old_start.items + old_items.len() - back;
            let inserted = new_start.items + front..new_start.items + new_items.len() - back;
            if !(removed.is_empty() && inserted.is_empty()) {
                let start =
                    self.change.as_ref().map_or(removed.start, |change| change.removed.start);
                self.change =
                    Some(Change { removed: start..removed.end, inserted: start..inserted.end });
            } else if self.passed.bytes >= edit.start {
                let before = new_items.iter().take_while(|(_, span)| span.end <= edit.start);
                first_index.get_or_insert(new_start.items + before.count());
            }
            self.keep(new);
        }
        if edit.old_end != edit.new_end {
            self.done.move_errors(0, edit.new_end);
        }
        let index = first_index.unwrap_or_default();
        (self.done, self.change.unwrap_or(Change { removed: index..index, inserted: index..index }))
    }

    /// Puts the scanner at `checkpoint`, which now comes after the chunks `before`.
    fn restore(&mut self, checkpoint: &Checkpoint<A, X>, before: Summary) {
        let Scanner { source, cursor, walker, extras, .. } = &mut self.scanner;
        let at = source.boundary_from(before.bytes.max(cursor.end));
        (cursor.start, cursor.end, cursor.modes, *walker) = (at, at, checkpoint.modes, Walker::NEW);
        cursor.modes.set_opener(before.opener.unwrap_or_default());
        extras.clone_from(&checkpoint.extras);
    }

    /// Scans to the end, or to a checkpoint that it agrees with. The chunks passed go to `old`.
    fn scan(&mut self, old: &mut Vec<Chunk<T>>) -> Vec<Chunk<T>> {
        let (mut chunks, mut base) = (Vec::<Chunk<T>>::new(), self.done.summary().bytes);
        // No old chunk is of use before this offset.
        let mut next_meeting = 0;
        loop {
            let mut chunk = Chunk::new(
                Checkpoint::new(&self.scanner.cursor, self.scanner.extras.clone()),
                CHUNK_ITEMS,
            );
            let is_last = loop {
                let Some(mut item) = self.scanner.next_from(&mut self.recorder) else {
                    while self.pass(old) {}
                    break true;
                };
                let mut span = self.scanner.cursor.range();
                if let Err(error) = &mut item {
                    span = self.note_error(error, &mut chunk.summary);
                }
                chunk.push(base, item, span);
                let is_large = !chunks.is_empty() || chunk.summary.items >= CHUNK_ITEMS / 4;
                if self.scanner.cursor.end >= next_meeting
                    && self.meets(old, &mut next_meeting)
                    && is_large
                {
                    break true;
                }
                if chunk.summary.items >= CHUNK_ITEMS
                    && self.scanner.cursor.progress == Progress::Scanning
                {
                    break false;
                }
            };
            self.conclude(&mut chunk.summary, base);
            base += chunk.summary.bytes;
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
    fn note_error(&mut self, error: &mut Error<T>, summary: &mut Summary) -> Range<usize> {
        let (cursor, mut span) = (&self.scanner.cursor, self.scanner.cursor.range());
        if let (Progress::Unclosed, Some((_, opener))) = (cursor.progress, cursor.modes.outermost())
        {
            (span.start, summary.is_positional) = (opener, true);
        }
        match <T as Lexer<'static>>::__as_lex_error(error) {
            Some(error) if error.span == span => summary.has_spans = true,
            _ => summary.is_positional |= size_of::<E>() > 0,
        }
        span
    }

    /// Moves the next old chunk to `old`, if there is one.
    fn pass(&mut self, old: &mut Vec<Chunk<T>>) -> bool {
        let Some(chunk) = self.rest.pop_first() else { return false };
        self.passed = self.passed.then(chunk.summary);
        old.push(chunk);
        true
    }

    /// Passes the old chunks that start before the cursor. Returns whether the scan agrees with the next.
    fn meets(&mut self, old: &mut Vec<Chunk<T>>, next_meeting: &mut usize) -> bool {
        while let Some(next) = self.rest.first() {
            let Scanner { cursor, extras, .. } = &self.scanner;
            match self.edit.follow(self.passed.bytes) {
                Some(offset) if offset >= cursor.end => {
                    // An edit before a checkpoint moves its offsets.
                    let mut modes = next.checkpoint.modes;
                    modes.set_opener(cursor.modes.outermost().map_or(0, |(_, opener)| opener));
                    *next_meeting = offset;
                    return Checkpoint::<A, _> { offset, modes, extras: &next.checkpoint.extras }
                        .agrees_with(cursor, &extras);
                }
                _ => self.pass(old),
            };
        }
        *next_meeting = usize::MAX;
        false
    }

    /// Completes the summary of the chunk that starts at `base` and ends at the cursor.
    fn conclude(&mut self, summary: &mut Summary, base: usize) {
        let (cursor, recorder) = (&self.scanner.cursor, &mut self.recorder);
        summary.bytes = cursor.end.saturating_sub(base);
        summary.reach =
            core::mem::take(&mut recorder.reach).max(cursor.end).saturating_add(CHARACTER) - base;
        summary.is_positional |=
            core::mem::take(&mut recorder.is_positional) || recorder.window.was(Use::Position);
        summary.opener = cursor.modes.outermost().and_then(|(_, opener)| opener.checked_sub(base));
        recorder.window.clear();
    }

    fn keep(&mut self, chunks: Vec<Chunk<T>>) {
        for mut chunk in chunks {
            chunk.shrink_to_fit();
            *self.serial += 1;
            self.done = self.done.take().join(Rope::new(chunk, *self.serial));
        }
    }
}

/// The items of `chunks`, the first of which starts at `base`.
fn items<T: Lexer<'static>>(chunks: &[Chunk<T>], mut base: usize) -> Vec<Item<'_, T>> {
    let mut items = Vec::with_capacity(chunks.iter().map(|chunk| chunk.summary.items).sum());
    for chunk in chunks {
        items.extend(chunk.items(base));
        base += chunk.summary.bytes;
    }
    items
}

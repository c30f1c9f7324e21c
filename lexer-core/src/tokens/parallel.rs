//! One input on several threads.
//!
//! Pieces are scanned from guessed starts, and each notes checkpoints on its way. The true scan
//! goes through the pieces in order. As soon as it arrives at a checkpoint in the same state, it
//! adopts the rest of that piece. If it never does, it has scanned the piece itself.
//!
//! The pieces of one round are joined while those of the next are scanned, so only two rounds
//! are in memory at a time.

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ops::Range;

use rayon::prelude::*;

use crate::runtime::batch::Consumer;
use crate::runtime::cursor::{Checkpoint, Cursor, Progress};
use crate::runtime::tables::Action;
use crate::source::Sealed;
use crate::tokens::DENSE_TOKEN;
use crate::{Batched, Lexer, Scanner, Tokens};

/// Threads wait for each other after a round, so that should be long. But its results should stay
/// in the cache until they are joined.
const PIECE: usize = 128 << 10;
const PIECES_PER_THREAD: usize = 16;
/// Less input than this stays on one thread.
const LEAST_INPUT: usize = 4 * PIECE;
/// The distance between checkpoints starts at a token, and doubles up to this.
const LONGEST_STRIDE: usize = 16 << 10;

struct Piece<'s, T: Lexer<'s>> {
    tokens: Tokens<'s, T>,
    /// Each with the numbers of tokens and errors before it.
    checkpoints: Vec<(Checkpoint<T::Automaton, ()>, usize, usize)>,
    /// At the last checkpoint.
    cursor: Cursor<T::Automaton>,
}

impl<'s, T: Send + Lexer<'s, Extras = (), Error: Send>> Tokens<'s, T> {
    /// The same as [`new`](Self::new), on the threads of rayon's current pool.
    ///
    /// Callbacks run in any order, and also on text that is later scanned again, where they may
    /// see matches that the result lacks. So they should have no side effects.
    pub fn parallel(text: &'s T::Source) -> Self {
        let (len, threads) = (text.as_ref().len(), rayon::current_num_threads());
        if len < LEAST_INPUT || threads < 2 {
            return Self::new(text);
        }
        // A round is a small part of the input, however many threads there are.
        let round = PIECE * (PIECES_PER_THREAD * threads).min(len / PIECE / 8).max(2);
        let (mut tokens, mut items, mut pieces) =
            (Self::empty(text), Batched::new(T::lex(text), Consumer::Bulk), Vec::<Piece<T>>::new());
        for from in (0..len + round).step_by(round) {
            let cuts = (from..len.min(from + round))
                .step_by(PIECE)
                .filter(|&cut| cut + PIECE > items.cursor.end);
            let starts: Vec<_> = cuts.map(|cut| (items.cursor.clone(), cut..cut + PIECE)).collect();
            let join = || {
                tokens.make_room(&pieces);
                pieces.into_iter().for_each(|piece| tokens.join(&mut items, piece));
            };
            let scan = || {
                starts
                    .into_par_iter()
                    .map(|(cursor, range)| Piece::scan(text, cursor, range))
                    .collect()
            };
            ((), pieces) = rayon::join(join, scan);
        }
        tokens.take(&mut items, usize::MAX);
        tokens.shrink_to_fit();
        tokens
    }

    /// Most of the time to append to new memory goes to page faults, which all threads can share.
    fn make_room(&mut self, pieces: &[Piece<'s, T>]) {
        let count = pieces.iter().map(|piece| piece.tokens.len()).sum();
        let Some(done) = pieces.last().map(|piece| piece.cursor.end) else { return };
        self.reserve_by_density(self.len() + count, done, self.source.as_ref().len());
        rayon::join(|| touch(&mut self.kinds, count), || touch(self.spans.cells(), count));
    }

    /// Moves the true scan, `items`, to the last checkpoint of `piece` or beyond.
    fn join(&mut self, items: &mut Batched<'s, T>, mut piece: Piece<'s, T>) {
        for (checkpoint, tokens, errors) in piece.checkpoints {
            if items.cursor.end < checkpoint.offset {
                self.take(items, checkpoint.offset);
            }
            if core::ptr::eq(items.source, self.source)
                && checkpoint.agrees_with(&items.cursor, &())
            {
                self.kinds.extend(piece.tokens.kinds.drain(tokens..));
                self.spans.append(&piece.tokens.spans, tokens);
                self.errors.extend(piece.tokens.errors.drain(errors..));
                items.scanner.cursor = piece.cursor;
                items.feed.batch.clear();
                return;
            }
        }
    }
}

impl<'s, T: Lexer<'s, Extras = ()>> Piece<'s, T> {
    /// Scans `range` in the modes of `recent`, a cursor of the true scan.
    fn scan(text: &'s T::Source, recent: Cursor<T::Automaton>, range: Range<usize>) -> Self {
        let mut scanner = Scanner::<T>::new(text, ());
        scanner.cursor = recent;
        if scanner.cursor.end < range.start {
            scanner.cursor.end = guess(&mut scanner, range.start);
        }
        let mut piece = Self {
            tokens: Tokens::empty(text),
            checkpoints: Vec::new(),
            cursor: scanner.cursor.clone(),
        };
        piece.tokens.reserve(PIECE / DENSE_TOKEN);
        let (mut items, mut stride) = (Batched::new(scanner, Consumer::Bulk), 1);
        items.feed.stop_at(text.boundary_from(range.end));
        // The last stride is short, since what follows the last checkpoint is lost.
        while let Some(left) = range.end.checked_sub(items.cursor.end + 1) {
            let until = items.cursor.end + stride.min(left.saturating_sub(left / 16).max(1));
            let has_stopped = !piece.tokens.take(&mut items, until);
            if has_stopped
                || items.cursor.progress != Progress::Scanning
                || !core::ptr::eq(items.source, text)
            {
                break;
            }
            piece.cursor = items.cursor.clone();
            piece.checkpoints.push((
                Checkpoint::new(&piece.cursor, ()),
                piece.tokens.len(),
                piece.tokens.errors.len(),
            ));
            stride = LONGEST_STRIDE.min(2 * stride);
        }
        let (tokens, errors) =
            piece.checkpoints.last().map_or((0, 0), |&(_, tokens, errors)| (tokens, errors));
        piece.tokens.kinds.truncate(tokens);
        piece.tokens.spans.truncate(tokens);
        piece.tokens.errors.truncate(errors);
        piece
    }
}

/// Reserves `count` more cells, and writes to each page of them.
fn touch<C: Send>(cells: &mut Vec<C>, count: usize) {
    const PAGE: usize = 4096;
    const PAGES_PER_TASK: usize = 16;
    cells.reserve(count);
    let pages =
        cells.spare_capacity_mut()[..count].par_chunks_mut(PAGE.div_ceil(size_of::<C>().max(1)));
    pages.with_min_len(PAGES_PER_TASK).for_each(|page| page[0] = MaybeUninit::zeroed());
}

/// A likely end of a match soon after `cut`. Of a few places, the start of a line first, it is
/// the one from which the automaton meets the fewest errors.
fn guess<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, cut: usize) -> usize {
    const SAMPLE: usize = 1024;
    let (text, mut query) = (scanner.source, scanner.query(cut));
    query.bytes = query.bytes.part(0..text.boundary_from(cut + 2 * SAMPLE));
    query.edges.is_partial = true;
    let line = query.bytes.part(cut..cut + SAMPLE).iter().position(|&byte| byte == b'\n');
    let others = (0..16).map(|step| text.boundary_from(cut + 7 * step));
    let mut best = (usize::MAX, text.boundary_from(cut));
    for start in line.map(|offset| cut + offset + 1).into_iter().chain(others) {
        let (mut at, mut errors, mut walker) = (start, 0, scanner.walker.clone());
        loop {
            let found = walker.find::<T::Automaton>(query.bytes, &query.edges, at, query.mode);
            errors += usize::from(found.action == Action::ERROR);
            if found.end <= at {
                break;
            }
            at = found.end;
        }
        best = core::cmp::min_by_key(best, (errors, start), |&(errors, _)| errors);
        if errors == 0 {
            break;
        }
    }
    best.1
}

//! One input on several threads.
//!
//! Other threads find the matches of [`Piece`]s, from guessed starts. The true scan goes through
//! the pieces in order, and adopts their matches wherever it arrives at one in the same mode. Only
//! it performs actions, so user code sees nothing of a wrong guess.
//!
//! The pieces of one round are adopted while those of the next are scanned, so only two rounds
//! are in memory at a time.

use alloc::vec::Vec;
use core::convert::Infallible;
use core::mem::MaybeUninit;

use rayon::prelude::*;

use super::filling::{Stock, bulk};
use super::piece::{PIECE, Piece};
use crate::batch::Stretch;
use crate::cursor::Automaton;
use crate::scanner::{Feed, Plain, Step};
use crate::tables::{Action, Match};
use crate::{Lexer, Scanner, Tokens};

/// Threads wait for each other after a round, so that should be long. But its results should stay
/// in the cache until they are adopted.
const PIECES_PER_THREAD: usize = 32;
/// Less input than this stays on one thread.
const LEAST_INPUT: usize = 512 << 10;

impl<'s, T: Send + Lexer<'s, Extras = (), Error: Send>> Tokens<'s, T> {
    /// The same as [`new`](Self::new), on the threads of rayon's current pool.
    ///
    /// The threads share the search for matches. Callbacks and conversions run once each, in
    /// order, on one thread at a time. A grammar with a `before` hook stays on one thread.
    #[cfg_attr(lexer_core_docs, doc(cfg(feature = "rayon")))]
    pub fn parallel(text: &'s T::Source) -> Self {
        let threads = rayon::current_num_threads();
        if text.as_ref().len() < LEAST_INPUT || threads < 2 || T::Automaton::HAS_HOOK {
            return Self::new(text);
        }
        Self::in_pieces(&mut T::lex(text), threads)
    }

    fn in_pieces(scanner: &mut Scanner<'s, T>, threads: usize) -> Self {
        let text = scanner.source;
        let len = scanner.source.as_ref().len();
        // A round is a small part of the input, however many threads there are.
        let round = PIECE * (PIECES_PER_THREAD * threads).min(len / PIECE / 8).max(2);
        let mut tokens = Self::with_capacity(text, 0);
        let mut pieces = Vec::<Piece>::new();
        for from in (0..len + round).step_by(round) {
            let cuts = (from..len.min(from + round)).step_by(PIECE);
            let cuts: Vec<usize> = cuts.filter(|&cut| cut + PIECE > scanner.cursor.end).collect();
            let edges = scanner.cursor.edges;
            let modes = scanner.cursor.modes;
            let adopt = || {
                tokens.make_room(&pieces);
                for piece in pieces.iter().filter(|piece| !piece.runs.is_empty()) {
                    if core::ptr::eq(scanner.source, text) {
                        tokens.adopt(scanner, piece);
                    }
                }
            };
            let scan = |cut| Piece::scan::<T::Automaton, _>(text, edges, modes, cut);
            pieces = rayon::join(adopt, || cuts.into_par_iter().map(scan).collect()).1;
        }
        tokens.take(scanner, &mut bulk(scanner), usize::MAX);
        tokens.shrink_to_fit();
        tokens
    }

    /// Takes the items up to the end of `piece`, and its matches if the scan soon agrees with it.
    fn adopt(&mut self, scanner: &mut Scanner<'s, T>, piece: &Piece) {
        const TRIAL: usize = 4 << 10;
        let mut feed =
            Guesses { text: self.source, piece, run: 0, index: 0, end: 0, has_agreed: false };
        let trial_end = piece.end().min(scanner.cursor.end.max(piece.base) + TRIAL);
        if self.take(scanner, &mut feed, trial_end) && scanner.cursor.end < piece.end() {
            match feed.has_agreed {
                true => self.take(scanner, &mut feed, piece.end()),
                false => self.take(scanner, &mut bulk(scanner), piece.end()),
            };
        }
    }

    /// Most of the time to append to new memory goes to page faults, which all threads can share.
    fn make_room(&mut self, pieces: &[Piece]) {
        let Some(done) = pieces.last().map(Piece::end) else { return };
        // A wrong guess may have found far more matches than there are tokens.
        let count = pieces.iter().map(|piece| piece.ends.len()).sum::<usize>().min(self.len());
        self.reserve_by_density(self.len() + count, done, self.source.as_ref().len());
        rayon::join(|| touch(&mut self.kinds, count), || touch(self.spans.cells(), count));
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

/// Matches from a piece where the scan agrees with it, and otherwise from the goto code.
struct Guesses<'a, S: ?Sized> {
    text: &'a S,
    piece: &'a Piece,
    run: usize,
    /// The matches `index..end` are next.
    index: usize,
    end: usize,
    has_agreed: bool,
}

impl<S: ?Sized> Guesses<'_, S> {
    /// The next match, if one is on offer and its action is wanted.
    #[inline(always)]
    fn take_if(&mut self, is_wanted: impl FnOnce(Action) -> bool) -> Option<Match> {
        let (Piece { base, starts, ends, actions, .. }, index) = (self.piece, self.index);
        let action = (index < self.end).then(|| Action(actions[index].into()))?;
        is_wanted(action).then(|| {
            self.index += 1;
            Match::new(action, base + usize::from(starts[index]), base + usize::from(ends[index]))
        })
    }

    /// Offers the rest of a run, if a scan at `at` agrees with it.
    fn resume(&mut self, at: usize, mode: u16) -> Option<()> {
        let (Piece { base, starts, ends, runs, .. }, mut from) = (self.piece, self.index);
        let at = at.checked_sub(*base)?;
        while usize::from(*ends.get(from)?) <= at {
            from += 1;
        }
        self.run += runs[self.run..].iter().take_while(|run| run.matches.end <= from).count();
        let run = runs.get(self.run)?;
        let before = if from == run.matches.start { run.from } else { ends[from - 1] };
        let agrees = run.mode == mode && [before, starts[from]].map(usize::from).contains(&at);
        (self.index, self.end) = (from, if agrees { run.matches.end } else { 0 });
        self.has_agreed |= agrees;
        Some(())
    }
}

impl<'s, T: Lexer<'s>> Feed<'s, T> for Guesses<'_, T::Source> {
    type Rejection = Infallible;

    #[inline(always)]
    fn find_quickly(&mut self, _: &mut Scanner<'s, T>) -> Option<Match> {
        self.take_if(|action| action != Action::ERROR)
    }

    #[inline(always)]
    fn find(&mut self, scanner: &mut Scanner<'s, T>) -> Step<Match, Infallible> {
        if self.index >= self.end && core::ptr::eq(scanner.source, self.text) {
            self.resume(scanner.cursor.end, scanner.cursor.automaton_mode());
        }
        self.take_if(|_| true).map_or_else(|| Plain.find(scanner), Ok)
    }

    fn give_back(&mut self, _: &mut Scanner<'s, T>) {
        self.end = 0;
    }
}

impl<'s, T: Lexer<'s>> Stock<'s, T> for Guesses<'_, T::Source> {
    fn stretch(&self) -> Option<Stretch<'_>> {
        /// One match that is not a constant keeps all of a stretch from being taken in bulk.
        const LONGEST: usize = 256;
        let Piece { base, starts, ends, actions, .. } = self.piece;
        let next =
            Some(self.index..self.end.min(self.index + LONGEST)).filter(|next| !next.is_empty())?;
        let [starts, ends, actions] = [starts, ends, actions].map(|cells| &cells[next.clone()]);
        Some(Stretch { base: *base, starts, ends, actions })
    }

    fn pass(&mut self, count: usize) {
        self.index += count;
    }
}

#[test]
fn the_true_scan_adopts_nearly_all_matches() {
    #[derive(lexer_derive::Lexer)]
    #[lexer(crate = crate, backend = table, skip = r"\s+", modes(Code, Text))]
    enum Token {
        #[regex("[a-z]+", mode(*))]
        #[token("'", until = "'")]
        #[token("<", push = Text)]
        #[token(">", mode = Text, pop)]
        Any,
    }
    let text = "many plain words come before 'it' and before <this> in each of these long lines\n"
        .repeat(8_000);
    let mut scanner = Token::lex(&text);
    assert_eq!(Tokens::in_pieces(&mut scanner, 2).len(), 17 * 8_000);
    assert!(crate::steps(&scanner) < text.len() as u64 / 8);
}

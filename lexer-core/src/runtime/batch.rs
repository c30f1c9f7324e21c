//! Runs the generated code ahead of the cursor, to fill its queue.

use super::queue::{CAPACITY, Entries, Entry, LONGEST_QUEUED};
use super::sieve::{BLOCK, Block, Candidates, Sieve};
use super::{Action, Automaton, Input, Keywords, Match, Side};

/// The generated code for one mode.
pub trait ModeCode {
    const KEYWORDS: Option<&'static Keywords> = None;
    const SIEVE: Option<&'static Sieve> = None;

    /// Cuts a block into likely tokens. Needed only with a sieve.
    #[inline(always)]
    fn candidates(_: Block<'_>) -> Candidates {
        Candidates::NONE
    }

    /// The action of the keyword at `start..end`, or `otherwise`.
    #[inline(always)]
    fn keyword(input: Input<'_>, start: usize, end: usize, otherwise: Action) -> Action {
        match Self::KEYWORDS {
            Some(keywords) => {
                keywords.find(input.window(start), end.wrapping_sub(start), otherwise)
            }
            None => otherwise,
        }
    }

    /// The match at `at`, which is before the end. `Action::NONE` leaves it to the walker.
    fn scan(input: Input<'_>, at: usize, behind: Side) -> Match;
}

/// One filling of the queue.
pub struct Batch<'a> {
    pub(super) input: Input<'a>,
    pub(super) entries: &'a mut Entries,
    pub(super) len: usize,
    /// If false, nothing is queued, and the first match ends the batch.
    pub(super) may_queue: bool,
    /// Where the batch began, and where it goes on.
    pub(super) base: usize,
    pub(super) at: usize,
    /// The offset before which assertions see the start of the text.
    pub(super) origin: usize,
    /// A match that depends on this offset could change with more input.
    pub(super) undecided: usize,
    pub(super) steps: usize,
    pub mode: u8,
}

impl<'a> Batch<'a> {
    /// Queues matches. Returns `None` on a change of mode, and otherwise the
    /// match that ended the batch. That one counts only if nothing was queued.
    #[inline(always)]
    pub fn run<A: Automaton, M: ModeCode>(&mut self) -> Option<Match> {
        let bytes = self.input.bytes();
        let mut sifting = None;
        loop {
            if let (Some(sieve), true) = (M::SIEVE, self.may_queue) {
                self.sift::<A, M>(sieve, &mut sifting);
            }
            let start = self.at;
            if start >= bytes.len() || self.len >= CAPACITY {
                return Some(Match::new(Action::END, start, start));
            }
            let found = M::scan(self.input, start, Side::before::<A>(bytes, start, self.origin));
            self.count(found.reach.saturating_sub(start));
            if found.reach >= self.undecided || found.action == Action::NONE {
                return Some(found);
            }
            self.at = found.end;
            if found.action == Action::SKIP && !A::HAS_HOOK {
                continue;
            }
            if !self.push(found) {
                return Some(found);
            }
            if found.action != Action::SKIP && !found.action.is_among(A::LOCAL_ACTIONS) {
                let Some(mode) = A::mode_after(found.action) else { return Some(found) };
                self.mode = mode;
                return None;
            }
        }
    }

    #[inline(always)]
    fn push(&mut self, found: Match) -> bool {
        let end = found.end.wrapping_sub(self.base);
        let fits = self.may_queue && (end | found.action.0 as usize) <= LONGEST_QUEUED;
        if fits {
            let start = found.start.wrapping_sub(self.base);
            self.entries[self.len] =
                Entry { action: found.action.0 as u16, start: start as u16, end: end as u16 };
            self.len += 1;
        }
        fits
    }

    /// Queues what passes the sieve, up to the first token that needs the DFA.
    /// `sifting` is the block in progress, and its offset.
    #[inline(always)]
    fn sift<A: Automaton, M: ModeCode>(
        &mut self,
        sieve: &Sieve,
        sifting: &mut Option<(usize, Block<'a>, Candidates)>,
    ) {
        loop {
            let resumed = sifting.and_then(|(offset, block, candidates)| {
                Some((offset, block, candidates.from(self.at.wrapping_sub(offset))?))
            });
            let Some((offset, block, mut candidates)) = resumed.or_else(|| self.next_block::<M>())
            else {
                *sifting = None;
                return;
            };
            let shift = offset.wrapping_sub(self.base);
            while let Some((start, end)) = candidates.first() {
                let action = sieve.action(block, start, end, M::KEYWORDS);
                if !action.is_among(A::LOCAL_ACTIONS) || self.len >= CAPACITY {
                    (self.at, *sifting) = (offset + start, Some((offset, block, candidates)));
                    return;
                }
                let (start, end) = ((shift + start) as u16, (shift + end) as u16);
                self.entries[self.len] = Entry { action: action.0 as u16, start, end };
                self.len += 1;
                candidates.remove_first();
            }
            (self.at, *sifting) = (offset + candidates.unfinished(), None);
            if self.at == offset {
                return;
            }
        }
    }

    /// The block at the cursor, unless the input or the entries' offsets end within it.
    #[inline(always)]
    fn next_block<M: ModeCode>(&mut self) -> Option<(usize, Block<'a>, Candidates)> {
        if self.at.wrapping_sub(self.base) > LONGEST_QUEUED - BLOCK {
            return None;
        }
        let block = Block::new(self.input.bytes().get(self.at..)?)?;
        self.count(BLOCK);
        Some((self.at, block, M::candidates(block)))
    }

    #[inline(always)]
    fn count(&mut self, steps: usize) {
        if cfg!(debug_assertions) {
            self.steps += steps;
        }
    }
}

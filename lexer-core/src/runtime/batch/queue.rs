//! Handing out the matches of a window, and deciding when to scan another.

use crate::runtime::batch::balance::{Balance, Consumer};
use crate::runtime::batch::entries::{Entries, WINDOW};
use crate::runtime::batch::fill::{Fill, Filled};
use crate::runtime::batch::passes::{Batching, Passes};
use crate::runtime::goto::Input;
use crate::runtime::tables::{Action, Match};
use crate::runtime::vector::{BLOCK, Dispatcher, prefetch};

/// Less input than this is scanned faster without a batch.
pub const LEAST_INPUT: usize = 256;
/// How far the goto code may read for a window. It keeps the time linear even if each window is
/// wasted, and offsets within 16 bits.
pub const MOST_READ: usize = 4 * WINDOW;

pub struct Batch {
    /// The entries `index..end` are next. While the scan is elsewhere, `end` is 0.
    index: usize,
    end: usize,
    count: usize,
    /// Where and in which mode the window was scanned.
    base: usize,
    mode: u16,
    /// No entries are sought before this offset.
    rest_until: usize,
    balance: Balance,
    /// Made when first needed.
    entries: Option<(Dispatcher, Entries)>,
}

/// Consecutive matches, with offsets from `base`.
#[cfg(feature = "alloc")]
pub struct Stretch<'a> {
    pub base: usize,
    pub starts: &'a [u16],
    pub ends: &'a [u16],
    pub actions: &'a [u16],
}

impl Batch {
    #[inline(always)]
    pub fn new(consumer: Consumer) -> Self {
        Self {
            index: 0,
            end: 0,
            count: 0,
            base: 0,
            mode: 0,
            rest_until: 0,
            balance: Balance::new(consumer),
            entries: None,
        }
    }

    /// The next entry. Its action may be `NONE`.
    #[inline(always)]
    pub fn peek(&self) -> Option<Match> {
        if self.index >= self.end {
            return None;
        }
        let Some((_, entries)) = &self.entries else { unreachable!("only `fill` raises `end`") };
        let index = self.index % WINDOW;
        let [start, end] = [entries.starts[index], entries.ends[index]].map(usize::from);
        Some(Match::new(Action(entries.actions[index].into()), self.base + start, self.base + end))
    }

    /// All entries that are next.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn stretch(&self) -> Option<Stretch<'_>> {
        let (_, Entries { starts, ends, actions }) =
            self.entries.as_ref().filter(|_| self.index < self.end)?;
        let [starts, ends, actions] =
            [starts, ends, actions].map(|cells| cells.get(self.index..self.end));
        Some(Stretch { base: self.base, starts: starts?, ends: ends?, actions: actions? })
    }

    #[inline(always)]
    pub fn pass(&mut self, count: usize) {
        self.index += count;
    }

    /// The next match of a scan that is at `at`, if a batch has it.
    #[inline(always)]
    pub fn next<A: Batching>(&mut self, input: Input<'_>, at: usize, mode: u16) -> Option<Match> {
        if !A::HAS_PASSES
            || self.index >= self.end
                && (at < self.rest_until || !self.resume(A::passes(mode)?, input, at, mode))
        {
            return None;
        }
        let found = self.peek()?;
        self.index += 1;
        if found.action == Action::NONE {
            self.pause();
            return None;
        }
        Some(found)
    }

    /// Whether no entries are sought at `at`.
    #[inline(always)]
    pub fn rests_at(&self, at: usize) -> bool {
        at < self.rest_until
    }

    /// Call this after an action that may have moved the scan to `at`, or changed its mode.
    #[inline(always)]
    pub fn check(&mut self, at: usize, mode: u16) {
        if self.end != 0
            && (mode != self.mode || Some(at) != self.end_of(self.index.wrapping_sub(1)))
        {
            self.pause();
        }
    }

    /// Holds the entries back until the scan is seen to agree with them.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.end = 0;
    }

    /// Call this when offsets have changed their meaning.
    #[cfg(feature = "alloc")]
    pub fn clear(&mut self) {
        (self.index, self.end, self.count, self.rest_until) = (0, 0, 0, 0);
    }

    #[inline(always)]
    fn end_of(&self, index: usize) -> Option<usize> {
        Some(self.base + usize::from(*self.entries.as_ref()?.1.ends.get(index)?))
    }

    /// Looks for a place where the scan agrees with the entries, or else scans a new window.
    /// Returns whether there are entries now.
    #[inline(never)]
    fn resume(&mut self, passes: &Passes, input: Input<'_>, at: usize, mode: u16) -> bool {
        self.pause();
        while self.index < self.count && self.end_of(self.index).is_some_and(|end| end <= at) {
            self.index += 1;
            self.balance.waste();
        }
        if self.index < self.count {
            if mode == self.mode && Some(at) == self.end_of(self.index.wrapping_sub(1)) {
                self.end = self.count;
            }
            return self.end != 0;
        }
        if let rest @ 1.. = self.balance.close() {
            self.rest_until = at.saturating_add(rest);
            return false;
        }
        self.fill(passes, input, at, mode)
    }

    fn fill(&mut self, passes: &Passes, input: Input<'_>, base: usize, mode: u16) -> bool {
        let len = input.bytes().len().saturating_sub(base);
        if len >= LEAST_INPUT && self.entries.is_none() {
            let cells = [0; WINDOW + BLOCK];
            self.entries = Dispatcher::detect()
                .map(|set| (set, Entries { starts: cells, ends: cells, actions: cells }));
        }
        let Some((dispatcher, entries)) = self.entries.as_mut().filter(|_| len >= LEAST_INPUT)
        else {
            self.rest_until = input.bytes().len();
            return false;
        };
        // The processor does not read ahead across pages.
        (0..WINDOW).step_by(BLOCK).for_each(|offset| {
            prefetch(input.bytes(), base.wrapping_add(MOST_READ + WINDOW + offset))
        });
        let Filled { count, hard } = input.cut(base.saturating_add(MOST_READ), |input| {
            dispatcher.run(Fill { passes, input, base, entries })
        });
        (self.index, self.end, self.count, self.base, self.mode) = (0, count, count, base, mode);
        self.balance.open(dispatcher.width(), passes.has_words, count, hard);
        count > 0
    }
}

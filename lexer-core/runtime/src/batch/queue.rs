//! Handing out the matches of a window, and deciding when to scan another.

use crate::batch::balance::Balance;
use crate::batch::entries::WINDOW;
use crate::batch::fill::{Fill, Filled};
use crate::batch::passes::{Batching, Passes};
use crate::batch::store::Store;
use crate::goto::Input;
use crate::tables::{Action, Match};
use crate::vector::{BLOCK, Dispatcher, prefetch};

/// Less input than this is scanned faster without a batch.
pub const LEAST_INPUT: usize = 2 * WINDOW;
/// How far the goto code may read for a window. It keeps the time linear even if each window is
/// wasted, and offsets within 16 bits.
pub const MOST_READ: usize = 4 * WINDOW;

#[repr(C)]
pub struct Batch {
    /// No entries are sought before this offset.
    pub(crate) rest_until: usize,
    count: usize,
    /// In which mode the window was scanned.
    mode: u16,
    balance: Balance,
    dispatcher: Option<Dispatcher>,
    /// The bytes that the passes have examined, for tests.
    pub(crate) steps: u32,
    /// It offers no entries while the scan is elsewhere.
    pub(crate) store: Store,
}

impl Batch {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        let (balance, store) = (Balance::NEW, Store::new());
        Self { rest_until: 0, count: 0, mode: 0, balance, dispatcher: None, steps: 0, store }
    }

    /// The next match, if it is on offer.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<Match> {
        let found = self.store.peek().filter(|found| found.action != Action::NONE)?;
        self.store.index += 1;
        Some(found)
    }

    /// The next match of a scan that is at `at`, if a batch has it.
    #[inline(always)]
    pub(crate) fn next<A: Batching>(
        &mut self,
        input: Input<'_>,
        at: usize,
        mode: u16,
    ) -> Option<Match> {
        if self.store.peek().is_none()
            && (self.rests_at(at) || !self.resume(A::passes(mode), input, at, mode))
        {
            return None;
        }
        self.take().or_else(|| {
            self.store.index += 1;
            self.pause();
            None
        })
    }

    /// Whether no entries are sought at `at`. None is on offer then.
    #[inline(always)]
    pub(crate) fn rests_at(&self, at: usize) -> bool {
        at < self.rest_until
    }

    /// Seeks no entries before `offset`.
    #[inline(always)]
    pub(crate) fn rest_until(&mut self, offset: usize) -> bool {
        self.rest_until = offset;
        false
    }

    /// Call this after an action that may have moved the scan to `at`, or changed its mode.
    #[inline(always)]
    pub(crate) fn check(&mut self, at: usize, mode: u16) {
        if self.store.is_on_offer() && !self.agrees(at, mode) {
            self.pause();
        }
    }

    /// Holds the entries back until the scan is seen to agree with them.
    #[inline(always)]
    pub(crate) fn pause(&mut self) {
        self.store.offer(0);
    }

    /// Call this when offsets have changed their meaning. A rest goes on `shift` bytes earlier.
    pub(crate) fn clear(&mut self, shift: usize) {
        (self.count, self.rest_until) = (0, self.rest_until.saturating_sub(shift));
        self.pause();
    }

    #[inline(always)]
    fn end_of(&self, index: usize) -> Option<usize> {
        Some(self.store.base + usize::from(*self.store.entries()?.ends.get(index)?))
    }

    #[inline(always)]
    fn agrees(&self, at: usize, mode: u16) -> bool {
        mode == self.mode && Some(at) == self.end_of(self.store.index.wrapping_sub(1))
    }

    /// Looks for a place where the scan agrees with the entries, or else scans a new window.
    /// Returns whether there are entries now.
    #[inline(never)]
    fn resume(&mut self, passes: Option<&Passes>, input: Input<'_>, at: usize, mode: u16) -> bool {
        self.pause();
        while self.store.index < self.count
            && self.end_of(self.store.index).is_some_and(|end| end <= at)
        {
            self.store.index += 1;
            self.balance.waste();
        }
        if self.store.index < self.count {
            if self.agrees(at, mode) {
                self.store.offer(self.count);
            }
            return self.store.is_on_offer();
        }
        match (self.balance.close(), passes) {
            (0, Some(passes)) => self.fill(passes, input, at, mode),
            (0, None) => {
                self.balance.open(0, 0);
                false
            }
            (rest, _) => self.rest_until(at.saturating_add(rest)),
        }
    }

    fn fill(&mut self, passes: &Passes, input: Input<'_>, base: usize, mode: u16) -> bool {
        let bytes = input.bytes();
        if bytes.len().saturating_sub(base) < WINDOW + BLOCK {
            return self.rest_until(bytes.len());
        }
        self.dispatcher = self.dispatcher.or_else(Dispatcher::detect);
        let Some(dispatcher) = self.dispatcher else { return self.rest_until(usize::MAX) };
        // The processor does not read ahead across pages.
        for offset in (0..WINDOW).step_by(BLOCK) {
            prefetch(bytes, base.wrapping_add(MOST_READ + WINDOW + offset));
        }
        let entries = self.store.entries_mut();
        let Filled { count, hard, read } = input.cut(base.saturating_add(MOST_READ), |input| {
            dispatcher.run(Fill { passes, input, base, entries })
        });
        (self.store.index, self.store.base, self.count, self.mode) = (0, base, count, mode);
        self.store.offer(count);
        self.balance.open(count, hard);
        self.steps = self.steps.wrapping_add((WINDOW + read) as u32);
        count > 0
    }
}

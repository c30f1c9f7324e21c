//! Handing out the matches of a window, and deciding when to scan another.

use crate::batch::balance::{Balance, Taking};
use crate::batch::batching::Batching;
use crate::batch::entries::{HOLE, WINDOW};
use crate::batch::passes::{Window, fill};
use crate::batch::store::Store;
use crate::goto::Input;
use crate::tables::Match;
use crate::vector::allowed_simd;

/// Less input than this is scanned faster without setting up a batch.
pub const LEAST_INPUT: usize = 1024;
/// The same for the last window of an input.
const LEAST_WINDOW: usize = 192;
/// The matches of this many bytes of code fit a batch.
const FIRST_WINDOW: u16 = 3072;
/// How far the goto code may read for a window. It keeps the time linear even if each window is
/// wasted.
pub const MOST_READ: usize = 2 * WINDOW;

#[repr(C)]
pub struct Batch {
    /// No entries are sought before this offset.
    pub(crate) rest_until: usize,
    count: usize,
    /// In which mode the window was scanned.
    mode: u16,
    /// The length of the next window.
    len: u16,
    balance: Balance,
    /// The bytes that the passes have examined, for tests.
    pub(crate) steps: u32,
    /// It offers no entries while the scan is elsewhere.
    pub(crate) store: Store,
}

impl Batch {
    #[inline(always)]
    pub(crate) fn new(taking: Taking) -> Self {
        Self {
            rest_until: 0,
            count: 0,
            mode: 0,
            len: FIRST_WINDOW,
            balance: Balance::new(taking),
            steps: 0,
            store: Store::new(),
        }
    }

    /// The next match, if it is on offer.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Option<Match> {
        let found = self.store.peek().filter(|found| found.action != HOLE)?;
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
        if self.store.peek().is_none() && (self.rests_at(at) || !self.resume::<A>(input, at, mode))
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
        self.count = 0;
        self.rest_until = self.rest_until.saturating_sub(shift);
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
    fn resume<A: Batching>(&mut self, input: Input<'_>, at: usize, mode: u16) -> bool {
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
        match self.balance.next_rest() {
            0 => self.refill::<A>(input, at, mode),
            rest => self.rest_until(at.saturating_add(rest)),
        }
    }

    fn refill<A: Batching>(&mut self, input: Input<'_>, base: usize, mode: u16) -> bool {
        if input.bytes().len().saturating_sub(base) <= LEAST_WINDOW {
            return self.rest_until(input.bytes().len());
        }
        let Some(simd) = allowed_simd() else { return self.rest_until(usize::MAX) };
        let len = self.len.into();
        let entries = self.store.entries_mut();
        let filled = input.cut(base.saturating_add(MOST_READ), |input| {
            fill::<A>(simd, A::transducer(mode)?, Window { input, base, len, mode }, entries)
        });
        let filled = filled.unwrap_or_default();
        self.store.index = 0;
        self.store.base = base;
        self.store.offer(filled.count);
        self.count = filled.count;
        self.mode = mode;
        self.len = filled.next_len() as u16;
        self.balance.add(&filled);
        self.steps = self.steps.wrapping_add((filled.len + filled.read) as u32);
        filled.count > 0
    }
}

//! Room for the entries of a window. It is cleared only when first filled, since that takes longer
//! than the scan of a short input.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use crate::batch::entries::{Entries, MOST_ENTRIES};
use crate::tables::{Action, Match};

/// If `end` is not 0, `is_ready` holds. If that holds, `entries` is initialized.
#[repr(C)]
pub struct Store {
    /// The entries `index..end` are next. `end` is at most `MOST_ENTRIES`.
    pub index: usize,
    end: usize,
    /// The offset of the window.
    pub base: usize,
    is_ready: bool,
    entries: MaybeUninit<Entries>,
}

/// Consecutive matches, with offsets from `base`.
#[derive(Clone, Copy)]
pub struct Stretch<'a> {
    pub base: usize,
    pub starts: &'a [u16],
    pub ends: &'a [u16],
    pub actions: &'a [u16],
}

impl Stretch<'_> {
    /// The matches in `range`, as far as there are any.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn part(self, range: core::ops::Range<usize>) -> Self {
        let end = range.end.min(self.ends.len());
        let [starts, ends, actions] =
            [self.starts, self.ends, self.actions].map(|cells| &cells[range.start.min(end)..end]);
        Self { base: self.base, starts, ends, actions }
    }

    /// The offset at which the last match ends.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn end(&self) -> Option<usize> {
        self.ends.last().map(|&end| self.base + usize::from(end))
    }

    /// The matches that end before `offset`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn before(self, offset: usize) -> Self {
        let is_before = |&end: &u16| self.base + usize::from(end) < offset;
        match self.ends.last().is_some_and(is_before) {
            true => self,
            false => self.part(0..self.ends.partition_point(is_before)),
        }
    }

    /// How many matches, from the first, have an action that passes `test`.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn count_while(&self, test: impl Fn(u16) -> bool) -> usize {
        const GROUP: usize = 16;
        // Without an early exit, a group is tested in vectors.
        let passes =
            |group: &&[u16; GROUP]| group.iter().fold(true, |all, &action| all & test(action));
        let count = GROUP * self.actions.as_chunks().0.iter().take_while(passes).count();
        count + self.actions[count..].iter().take_while(|&&action| test(action)).count()
    }
}

impl Store {
    #[inline(always)]
    pub fn new() -> Self {
        Self { index: 0, end: 0, base: 0, is_ready: false, entries: MaybeUninit::uninit() }
    }

    pub fn entries_mut(&mut self) -> &mut Entries {
        if !core::mem::replace(&mut self.is_ready, true) {
            self.entries = MaybeUninit::zeroed();
        }
        // SAFETY: it has been zeroed, and holds only integers.
        unsafe { self.entries.assume_init_mut() }
    }

    #[inline(always)]
    pub fn entries(&self) -> Option<&Entries> {
        // SAFETY: see the type.
        self.is_ready.then(|| unsafe { self.entries.assume_init_ref() })
    }

    /// Offers the entries before `end`.
    #[inline(always)]
    pub fn offer(&mut self, end: usize) {
        self.end = if self.is_ready { end.min(MOST_ENTRIES) } else { 0 };
    }

    #[inline(always)]
    pub fn is_on_offer(&self) -> bool {
        self.end != 0
    }

    /// The next entry. It may be a hole.
    #[inline(always)]
    pub fn peek(&self) -> Option<Match> {
        if self.index >= self.end {
            return None;
        }
        // SAFETY: `index < end`, so `end` is not 0. See the type for both.
        let entries = unsafe {
            core::hint::assert_unchecked(self.index < MOST_ENTRIES);
            self.entries.assume_init_ref()
        };
        let offset = |cell: u16| self.base + usize::from(cell);
        let action = Action(entries.actions[self.index].into());
        Some(Match::new(
            action,
            offset(entries.starts[self.index]),
            offset(entries.ends[self.index]),
        ))
    }

    /// All entries that are next.
    #[inline]
    pub fn stretch(&self) -> Option<Stretch<'_>> {
        let Entries { starts, ends, actions } = self.entries().filter(|_| self.index < self.end)?;
        let [starts, ends, actions] =
            [starts, ends, actions].map(|cells| cells.get(self.index..self.end));
        Some(Stretch { base: self.base, starts: starts?, ends: ends?, actions: actions? })
    }
}

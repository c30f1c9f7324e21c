//! The guard against user code that keeps a scan from advancing.
//!
//! The derive proves that empty matches cannot change modes in a circle. But the hook, or the
//! callback of such a match, may change the mode again, and so close a circle after all.
//!
//! **The invariant:** at one offset, user code that takes no text changes the mode at most
//! [`MOST_CHANGES`] times. A further change is undone and becomes an error, and the hook is not
//! called there again.

use super::optional::present;

pub const MOST_CHANGES: u16 = 256;

/// How often that has happened at the offset `at`.
#[derive(Clone, Copy, Debug)]
pub struct Standstill {
    pub(crate) at: usize,
    pub(crate) changes: u16,
}

present!(Standstill = Standstill { at: 0, changes: 0 });

impl Standstill {
    #[inline(always)]
    pub(crate) fn changes_at(self, at: usize) -> u16 {
        if self.at == at { self.changes } else { 0 }
    }
}

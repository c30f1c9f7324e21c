//! Whether batches are faster than the goto code on this input.
//!
//! Each match that the scanner takes from a batch saves time. Each byte of the window costs some,
//! and so does each repair. Once the losses have used up the earlier gains, the goto code runs alone
//! for a stretch of input, which is called a *rest*. Rests get longer while windows keep losing.

use crate::batch::entries::{Filled, WINDOW};

/// How the matches of a batch are taken. The unit of gain is the time that one of them saves, and
/// the number here says for how many bytes the passes take that time.
#[derive(Clone, Copy)]
pub enum Taking {
    OneByOne = 5,
    InLoop = 7,
    AllAtOnce = 12,
}

/// A repaired or wasted match saves nothing, and costs the rest of this.
const REPAIR_COST: usize = 2;
/// The goto code loses a unit for so many characters that it has to look up.
const LOOK_UPS_PER_UNIT: usize = 2;
/// It passes most skips on its way to the next token.
const SKIPS_PER_UNIT: usize = 4;
/// The gains that are remembered. They carry a scan through a few windows of comments.
const MOST_CREDIT: isize = 2048;
/// In windows.
const LONGEST_REST: usize = 256;

pub struct Balance {
    taking: Taking,
    /// What has been gained, if all remaining entries are taken.
    credit: isize,
    /// The length of the last rest, in windows.
    rest: usize,
}

impl Balance {
    #[inline(always)]
    pub fn new(taking: Taking) -> Self {
        Self { taking, credit: 0, rest: 0 }
    }

    /// Enters what a window gains or loses.
    pub fn add(&mut self, filled: &Filled) {
        let skips = filled.matches - filled.count;
        let gain = filled.count + skips / SKIPS_PER_UNIT + filled.looked_up / LOOK_UPS_PER_UNIT;
        let cost = filled.len / self.taking as usize + REPAIR_COST * filled.repairs + 1;
        // Without an entry the scan stays where it is, and must not pay for the same window again.
        self.credit = match filled.count {
            0 => -1,
            _ => self.credit + gain as isize - cost as isize,
        };
    }

    /// Notes that an entry was of no use, and that the goto code has been held up by it.
    pub fn waste(&mut self) {
        self.credit -= REPAIR_COST as isize;
    }

    /// How many bytes to rest for before the next window.
    pub fn next_rest(&mut self) -> usize {
        if self.credit > 0 {
            self.rest /= 2;
        }
        let has_lost = self.credit < 0;
        self.credit = self.credit.clamp(0, MOST_CREDIT);
        if !has_lost {
            return 0;
        }
        self.rest = (self.rest + self.rest / 2 + 1).min(LONGEST_REST);
        self.rest * WINDOW
    }
}

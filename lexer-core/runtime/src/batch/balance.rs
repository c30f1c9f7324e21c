//! Whether batches are faster than the goto code on this input.
//!
//! Each easy token that the scanner takes from a batch saves time. Each byte of the window costs
//! some, and so does each hard token. After a window that has lost time, the goto code runs alone
//! for a stretch of input, which is called a *rest*. Rests get longer while windows keep losing.

use crate::batch::entries::{Filled, WINDOW};

/// The unit is the time that one easy token saves. The passes take that for so many bytes.
const BYTES_PER_UNIT: usize = 24;
/// A hard token saves nothing, and costs the rest of this.
const HARD_COST: usize = 2;
/// In windows.
const LONGEST_REST: usize = 256;

pub struct Balance {
    /// What the last window gains if all its remaining entries are taken.
    gain: Option<isize>,
    /// The length of the last rest, in windows.
    rest: usize,
}

impl Balance {
    pub const NEW: Self = Self { gain: None, rest: 0 };

    /// Opens the account of a window.
    pub fn open(&mut self, &Filled { count, len, hard, .. }: &Filled) {
        self.gain = Some(count as isize - (HARD_COST * hard + len / BYTES_PER_UNIT + 1) as isize);
    }

    /// Notes that an entry was of no use, and that the goto code has been held up by it.
    pub fn waste(&mut self) {
        self.gain = self.gain.map(|gain| gain - HARD_COST as isize);
    }

    /// Closes the account. Returns how many bytes to rest for.
    pub fn close(&mut self) -> usize {
        match self.gain.take() {
            None => return 0,
            Some(0..) => {
                self.rest /= 4;
                return 0;
            }
            Some(_) => self.rest = (3 * self.rest).clamp(1, LONGEST_REST),
        }
        self.rest.saturating_mul(WINDOW)
    }
}

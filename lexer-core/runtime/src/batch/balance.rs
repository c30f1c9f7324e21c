//! Whether batches pay, and how long to rest from them where they do not.
//!
//! A window pays if enough of its tokens were easy, and were taken. After one that does not, the
//! goto code runs alone for a while, and each time for longer.

use crate::batch::entries::WINDOW;

/// In easy tokens: what the passes over a window cost, and what each hard token does.
const WINDOW_COST: isize = 64;
const HARD_COST: isize = 4;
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

    /// Opens the account of a window with `count` entries, for which the goto code ran `hard` times.
    pub fn open(&mut self, count: usize, hard: usize) {
        self.gain = Some(count as isize - HARD_COST * hard as isize - WINDOW_COST);
    }

    /// Notes that an entry was of no use.
    pub fn waste(&mut self) {
        self.gain = self.gain.map(|gain| gain - 1);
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

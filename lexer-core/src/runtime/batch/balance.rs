//! Whether batches pay, and how long to rest from them where they do not.
//!
//! The costs are relative. Each is about a nanosecond on the processor that they were measured on.

use crate::runtime::batch::entries::WINDOW;
use crate::runtime::vector::Width;

/// What a token saves by being easy. Among words, the goto code mispredicts far more.
const SAVING: isize = 3;
const SAVING_AMONG_WORDS: isize = 7;
/// What a hard one costs more than it would without a batch.
const HARD_COST: isize = 14;
/// In windows.
const LONGEST_REST: usize = 64;

#[derive(Default)]
pub struct Balance {
    /// What the consumer saves on each token by having it in a batch.
    bonus: isize,
    /// For each entry of the last window.
    saving: isize,
    /// What that window saves if all its remaining entries are taken, less what it cost.
    gain: isize,
    /// The length of the last rest, in windows.
    rest: usize,
}

/// How the entries are taken.
#[derive(Clone, Copy)]
pub enum Consumer {
    Iterator,
    /// It copies entries in bulk, or has more to do for a match that is not in a batch.
    #[cfg(feature = "alloc")]
    Bulk,
}

impl Balance {
    #[inline(always)]
    pub fn new(consumer: Consumer) -> Self {
        let bonus = match consumer {
            Consumer::Iterator => 0,
            #[cfg(feature = "alloc")]
            Consumer::Bulk => SAVING,
        };
        Self { bonus, ..Self::default() }
    }

    /// Opens the account of a window with `count` entries, for which the goto code ran `hard` times.
    pub fn open(&mut self, width: Width, has_words: bool, count: usize, hard: usize) {
        let window_cost = match width {
            Width::Bits512 => 200,
            Width::Bits256 => 600,
            Width::Bits128 | Width::None => 1300,
        };
        self.saving = self.bonus + if has_words { SAVING_AMONG_WORDS } else { SAVING };
        self.gain = self.saving * count.saturating_sub(hard) as isize
            - HARD_COST * hard as isize
            - window_cost;
    }

    /// Notes that an entry was of no use.
    pub fn waste(&mut self) {
        self.gain -= self.saving;
    }

    /// Closes the account. Returns how many bytes to rest for.
    pub fn close(&mut self) -> usize {
        match core::mem::take(&mut self.gain) {
            0 => return 0,
            1.. => {
                self.rest /= 4;
                return 0;
            }
            _ => self.rest = (2 * self.rest).clamp(1, LONGEST_REST),
        }
        self.rest.saturating_mul(WINDOW)
    }
}

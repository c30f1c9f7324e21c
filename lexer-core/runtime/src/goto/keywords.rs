//! Keywords by perfect hash.
//!
//! The generated code scans a keyword as it would an identifier, and looks the
//! lexeme up here. A key is 16 bytes: the first 15 of the lexeme, padded with
//! zeros, and its length, capped at 16. A longer keyword has the action `NONE`,
//! so the walker decides. The derive computes the same keys and hash.

use crate::goto::input::Input;
use crate::tables::{Action, Column};
use crate::vector::{opaque, window};

const KEY_BYTES: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; KEY_BYTES]);

/// For each length, the bits to keep of the loaded bytes, and then the bits to set.
const SHAPES: &[[u128; 2]; KEY_BYTES + 1] = &{
    let mut shapes = [[0; 2]; KEY_BYTES + 1];
    let mut len = 0;
    while len <= KEY_BYTES {
        let kept = if len < KEY_BYTES { len } else { KEY_BYTES - 1 };
        shapes[len] = [(1 << (8 * kept)) - 1, (len as u128) << 120];
        len += 1;
    }
    shapes
};

/// A hash-and-displace table: the hash picks a bucket and a slot, and the bucket's displacement
/// moves the slot to where no other key is. The fields are constants, so a 0 saves its work.
#[derive(Debug)]
pub struct Keywords {
    /// Multipliers for the two halves of a key. The second is 0 if the first halves all differ.
    pub seeds: [u64; 2],
    /// The top bits of the hash pick the bucket, and the next ones the slot. With few keys, each
    /// has a bucket of its own, and there are no bits for the slot.
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub displacements: Column,
    /// Each slot's key, with caseless letters in lower case.
    pub keys: &'static [u8],
    /// Each slot's case bits: 0x20 at a caseless letter. Empty if there are none.
    pub case_bits: &'static [u8],
    pub actions: Column,
}

impl Keywords {
    /// The action of the keyword at `start..end`, or `otherwise`.
    #[inline(always)]
    pub fn look_up<const QUICK: bool>(
        &self,
        input: &Input<'_, QUICK>,
        start: usize,
        end: usize,
        otherwise: Action,
    ) -> Option<Action> {
        match input.window(start) {
            Some(window) => Some(self.find(&window, end.wrapping_sub(start), otherwise)),
            None => None,
        }
    }

    /// The action of the keyword in the first `len` bytes from `window` on, or `otherwise`.
    #[inline(always)]
    fn find(&self, window: &[u8; KEY_BYTES], len: usize, otherwise: Action) -> Action {
        let [keep, set] = SHAPES[if len < KEY_BYTES { len } else { KEY_BYTES }];
        let key = u128::from_le_bytes(*window) & keep | set;
        let is_caseless = !matches!(self.case_bits, []);
        let slot = self.slot(if is_caseless { key | CASE_BITS } else { key });
        // Keywords and identifiers alternate unpredictably, so select without a branch.
        let found = if is_caseless { key | cell(self.case_bits, slot) } else { key }
            == cell(self.keys, slot);
        Action(opaque(core::hint::select_unpredictable(found, self.actions.get(slot), otherwise.0)))
    }

    #[inline(always)]
    fn slot(&self, key: u128) -> u32 {
        let [low, high] = [key as u64, (key >> 64) as u64];
        let hash = low.wrapping_mul(self.seeds[0]).wrapping_add(high.wrapping_mul(self.seeds[1]));
        let displacement = self.displacements.get((hash >> (u64::BITS - self.bucket_bits)) as u32);
        let slot = (hash >> (u64::BITS - self.bucket_bits - self.slot_bits)) as u32
            & ((1 << self.slot_bits) - 1);
        (slot ^ displacement) & ((self.keys.len() / KEY_BYTES) as u32).wrapping_sub(1)
    }
}

#[inline(always)]
fn cell(table: &[u8], slot: u32) -> u128 {
    match window(table, slot as usize * KEY_BYTES) {
        Some(&bytes) => u128::from_le_bytes(bytes),
        None => 0,
    }
}

//! A hash-and-displace table of keywords, laid out for the runtime's `Keywords`.

use std::cmp::Reverse;

use super::Column;
use crate::index::ActionId;

const KEY_BYTES: usize = 16;
const CASE_BITS: u128 = u128::from_le_bytes([0x20; KEY_BYTES]);

/// What the runtime compares a lexeme with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Key {
    /// The first 15 bytes, with caseless letters in lower case, and the length capped at 16.
    bytes: u128,
    /// 0x20 at each caseless letter.
    case_bits: u128,
}

impl Key {
    /// `text` holds each byte, and whether it is a caseless letter.
    pub fn new(text: &[(u8, bool)]) -> Self {
        let (mut bytes, mut case_bits) = ([0; KEY_BYTES], [0; KEY_BYTES]);
        for (index, &(byte, caseless)) in text.iter().take(KEY_BYTES - 1).enumerate() {
            case_bits[index] = if caseless { 0x20 } else { 0 };
            bytes[index] = byte | case_bits[index];
        }
        bytes[KEY_BYTES - 1] = text.len().min(KEY_BYTES) as u8;
        Self { bytes: u128::from_le_bytes(bytes), case_bits: u128::from_le_bytes(case_bits) }
    }

    /// Whether the key holds only the start of its keyword.
    pub fn is_partial(self) -> bool {
        self.capped_len() == KEY_BYTES
    }

    /// The bytes that its keyword may begin with.
    pub fn first_bytes(self) -> [u8; 2] {
        [self.bytes as u8, (self.bytes ^ self.case_bits) as u8]
    }

    pub fn capped_len(self) -> usize {
        (self.bytes >> 120) as usize
    }

    pub fn is_caseless(self) -> bool {
        self.case_bits != 0
    }

    /// What is hashed, in a table that has caseless keys or not.
    pub fn hashed(self, any_caseless: bool) -> u128 {
        if any_caseless { self.bytes | CASE_BITS } else { self.bytes }
    }
}

pub struct KeywordTable {
    pub seeds: [u64; 2],
    pub bucket_bits: u32,
    pub slot_bits: u32,
    pub displacements: Column,
    pub keys: Vec<u8>,
    pub case_bits: Vec<u8>,
    pub actions: Column,
}

impl KeywordTable {
    /// The keys must differ in what is hashed. Then a table is all but certain to be found.
    pub fn new(entries: &[(Key, ActionId)]) -> Option<Self> {
        const TRIES_PER_SIZE: u32 = 16;
        // Four slots give two buckets: the hash cannot be shifted down to no bits.
        let least_slots = (entries.len() + entries.len() / 8).next_power_of_two().max(4);
        (0..4 * TRIES_PER_SIZE).find_map(|attempt| {
            let seed = |n: u32| {
                (u64::from(2 * attempt + n)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    ^ 0xA076_1D64_78BD_642F
                    | 1
            };
            Self::attempt(entries, [seed(1), seed(2)], least_slots << (attempt / TRIES_PER_SIZE))
        })
    }

    fn attempt(entries: &[(Key, ActionId)], seeds: [u64; 2], size: usize) -> Option<Self> {
        let caseless = entries.iter().any(|(key, _)| key.is_caseless());
        let bucket_count = size / 2;
        let (bucket_bits, slot_bits) = (bucket_count.ilog2(), size.ilog2());
        let mut buckets = vec![Vec::new(); bucket_count];
        for &entry in entries {
            let hash = hash(entry.0.hashed(caseless), seeds);
            let top = |bits: u32| (hash >> (u64::BITS - bits)) as usize;
            buckets[top(bucket_bits)].push((top(bucket_bits + slot_bits) % size, entry));
        }
        let mut order: Vec<usize> = (0..bucket_count).collect();
        order.sort_by_key(|&bucket| Reverse(buckets[bucket].len()));

        let (mut slots, mut displacements) = (vec![None; size], vec![0; bucket_count]);
        for bucket in order {
            let fits = |shift: &usize| {
                buckets[bucket].iter().all(|(slot, _)| slots[slot ^ shift].is_none())
            };
            let shift = (0..size).find(fits)?;
            displacements[bucket] = shift as u32;
            for &(slot, entry) in &buckets[bucket] {
                if slots[slot ^ shift].replace(entry).is_some() {
                    return None;
                }
            }
        }
        let slots: Vec<(Key, ActionId)> =
            slots.iter().map(|slot| slot.unwrap_or((Key::default(), ActionId::NONE))).collect();
        Some(Self {
            seeds,
            bucket_bits,
            slot_bits,
            displacements: Column::new(&displacements),
            keys: slots.iter().flat_map(|(key, _)| key.bytes.to_le_bytes()).collect(),
            case_bits: slots
                .iter()
                .filter(|_| caseless)
                .flat_map(|(key, _)| key.case_bits.to_le_bytes())
                .collect(),
            actions: slots.iter().map(|(_, action)| action.0).collect(),
        })
    }
}

/// Multiply-shift hashing of the two halves: only the top bits are good.
fn hash(key: u128, seeds: [u64; 2]) -> u64 {
    (key as u64).wrapping_mul(seeds[0]).wrapping_add(((key >> 64) as u64).wrapping_mul(seeds[1]))
}

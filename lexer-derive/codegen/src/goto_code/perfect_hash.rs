//! A hash-and-displace table of keywords, laid out for the runtime's `Keywords`.

use crate::packing::Column;
use lexer_automata::index::ActionId;
use lexer_automata::sorted::{Set, sort_by_rank};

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

    /// The key of a batch, which has no length. `text` has at most 15 bytes.
    pub fn padded(text: &[u8]) -> Self {
        Self {
            bytes: text.iter().rfold(0, |bytes, &byte| bytes << 8 | u128::from(byte)),
            case_bits: 0,
        }
    }

    /// The bytes of its keyword that it holds.
    pub fn text(self) -> Vec<u8> {
        self.bytes.to_le_bytes()[..self.capped_len().min(KEY_BYTES - 1)].to_vec()
    }

    /// Whether one of those is a letter that must have its case.
    pub fn has_cased_letter(self) -> bool {
        self.text()
            .iter()
            .zip(self.case_bits.to_le_bytes())
            .any(|(byte, bit)| byte.is_ascii_alphabetic() && bit == 0)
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
        /// The most buckets that are spent on giving each key its own.
        const MOST_SPARSE: usize = 2048;
        let sparse = sparse_size(entries.len());
        let seeds = Seeds::new(entries);
        if sparse <= MOST_SPARSE
            && let Some(seeds) = seeds.without_collision(0, sparse)
        {
            return Self::attempt(
                entries,
                seeds,
                entries.len().next_power_of_two(),
                [sparse.ilog2(), 0],
            );
        }
        // Four slots give two buckets: the hash cannot be shifted down to no bits.
        let least_slots = (entries.len() + entries.len() / 8).next_power_of_two().max(4);
        (0..64).find_map(|attempt| {
            let size = least_slots << (attempt / 16);
            Self::attempt(entries, seeds.nth(attempt), size, [size.ilog2() - 1, size.ilog2()])
        })
    }

    /// A table whose hash leads straight to the key, if that takes little room. It is quicker where
    /// every token is looked up.
    pub fn direct(entries: &[(Key, ActionId)]) -> Option<Self> {
        const MOST_SLOTS: usize = 1024;
        let size = sparse_size(entries.len());
        let seeds = (size <= 2 * MOST_SLOTS)
            .then(|| Seeds::new(entries).without_collision(1, size.min(MOST_SLOTS)));
        let Some(Some(seeds)) = seeds else { return Self::new(entries) };
        // Neither of its two buckets needs a displacement.
        let table =
            Self::attempt(entries, seeds, size.min(MOST_SLOTS), [1, size.min(MOST_SLOTS).ilog2()])?;
        Some(Self { displacements: Column::new(&[]), ..table })
    }

    fn attempt(
        entries: &[(Key, ActionId)],
        seeds: [u64; 2],
        size: usize,
        [bucket_bits, slot_bits]: [u32; 2],
    ) -> Option<Self> {
        let (caseless, bucket_count) =
            (entries.iter().any(|(key, _)| key.is_caseless()), 1 << bucket_bits);
        let mut buckets = vec![Vec::new(); bucket_count];
        for &entry in entries {
            let hash = hash(entry.0.hashed(caseless), seeds);
            let top = |bits: u32| (hash >> (u64::BITS - bits)) as usize;
            buckets[top(bucket_bits)]
                .push((top(bucket_bits + slot_bits) % (1 << slot_bits), entry));
        }
        let mut order: Vec<usize> = (0..bucket_count).collect();
        sort_by_rank(&mut order, |&bucket| -(buckets[bucket].len() as i64));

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

/// With n * n / 10 cells for n keys, about one try in 150 has no collision.
fn sparse_size(count: usize) -> usize {
    (count * count / 10).max(count).next_power_of_two().max(4)
}

/// The multipliers to try for some keys.
struct Seeds {
    keys: Vec<u128>,
    /// Whether two keys have the same first half.
    needs_high: bool,
}

impl Seeds {
    fn new(entries: &[(Key, ActionId)]) -> Self {
        let caseless = entries.iter().any(|(key, _)| key.is_caseless());
        let keys: Vec<u128> = entries.iter().map(|(key, _)| key.hashed(caseless)).collect();
        let needs_high =
            Set::<u64>::from_iter(keys.iter().map(|&key| key as u64)).len() < keys.len();
        Self { keys, needs_high }
    }

    fn nth(&self, attempt: u64) -> [u64; 2] {
        let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        [
            mix(mix(2 * attempt + 1)) | 1,
            if self.needs_high { mix(mix(2 * attempt + 2)) | 1 } else { 0 },
        ]
    }

    /// Seeds that give each key one of `size` cells, by the top bits of its hash after `skipped`.
    fn without_collision(&self, skipped: u32, size: usize) -> Option<[u64; 2]> {
        (0..1_000).map(|attempt| self.nth(attempt)).find(|&seeds| {
            let mut is_taken = vec![false; size];
            let cell = |key| (hash(key, seeds) << skipped >> (u64::BITS - size.ilog2())) as usize;
            self.keys.iter().all(|&key| !std::mem::replace(&mut is_taken[cell(key)], true))
        })
    }
}

/// Multiply-shift hashing of the two halves: only the top bits are good.
fn hash(key: u128, seeds: [u64; 2]) -> u64 {
    (key as u64).wrapping_mul(seeds[0]).wrapping_add(((key >> 64) as u64).wrapping_mul(seeds[1]))
}

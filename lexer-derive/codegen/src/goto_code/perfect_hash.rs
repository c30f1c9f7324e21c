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
        let mut bytes = [0; KEY_BYTES];
        let mut case_bits = [0; KEY_BYTES];
        for index in 0..text.len().min(KEY_BYTES - 1) {
            let (byte, caseless) = text[index];
            case_bits[index] = if caseless { 0x20 } else { 0 };
            bytes[index] = byte | case_bits[index];
        }
        bytes[KEY_BYTES - 1] = text.len().min(KEY_BYTES) as u8;
        Self { bytes: u128::from_le_bytes(bytes), case_bits: u128::from_le_bytes(case_bits) }
    }

    /// Whether the key holds only the start of its keyword.
    pub fn is_partial(self) -> bool {
        (self.bytes >> 120) as usize == KEY_BYTES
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
        let search = Search::new(entries);
        let count = entries.len();
        // With n * n / 10 cells for n keys, about one try in 150 has no collision.
        let sparse = (count * count / 10).max(count).next_power_of_two().max(4);
        if sparse <= MOST_SPARSE
            && let Some(seeds) = search.without_collision(sparse)
        {
            return search.table(seeds, count.next_power_of_two(), sparse.ilog2(), 0);
        }
        // Four slots give two buckets: the hash cannot be shifted down to no bits.
        let least_slots = (count + count / 8).next_power_of_two().max(4);
        for attempt in 0..64 {
            let size = least_slots << (attempt / 16);
            let table = search.table(search.seeds(attempt), size, size.ilog2() - 1, size.ilog2());
            if table.is_some() {
                return table;
            }
        }
        None
    }
}

/// The search for a table of some keys.
struct Search<'a> {
    entries: &'a [(Key, ActionId)],
    /// What is hashed of each.
    hashed: Vec<u128>,
    has_caseless: bool,
    /// Whether two keys have the same first half.
    needs_high: bool,
}

impl<'a> Search<'a> {
    fn new(entries: &'a [(Key, ActionId)]) -> Self {
        let has_caseless = entries.iter().any(|(key, _)| key.is_caseless());
        let mut hashed = Vec::new();
        let mut low_halves = Set::new();
        for (key, _) in entries {
            hashed.push(key.hashed(has_caseless));
            low_halves.insert(key.hashed(has_caseless) & u128::from(u64::MAX));
        }
        Self { entries, hashed, has_caseless, needs_high: low_halves.len() < entries.len() }
    }

    fn seeds(&self, attempt: u64) -> [u64; 2] {
        let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let high = if self.needs_high { mix(mix(2 * attempt + 2)) | 1 } else { 0 };
        [mix(mix(2 * attempt + 1)) | 1, high]
    }

    /// Seeds that give each key one of `size` cells, by the top bits of its hash.
    fn without_collision(&self, size: usize) -> Option<[u64; 2]> {
        'attempts: for attempt in 0..1_000 {
            let seeds = self.seeds(attempt);
            let mut is_taken = vec![false; size];
            for &key in &self.hashed {
                let cell = (hash(key, seeds) >> (u64::BITS - size.ilog2())) as usize;
                if std::mem::replace(&mut is_taken[cell], true) {
                    continue 'attempts;
                }
            }
            return Some(seeds);
        }
        None
    }

    /// Places the largest buckets first, each with the first displacement that fits.
    fn table(
        &self,
        seeds: [u64; 2],
        size: usize,
        bucket_bits: u32,
        slot_bits: u32,
    ) -> Option<KeywordTable> {
        let top = |entry: usize, bits: u32| {
            (hash(self.hashed[entry], seeds) >> (u64::BITS - bits)) as usize
        };
        let home = |entry: usize| top(entry, bucket_bits + slot_bits) % (1 << slot_bits);
        let mut buckets = vec![Vec::new(); 1 << bucket_bits];
        for entry in 0..self.entries.len() {
            buckets[top(entry, bucket_bits)].push(entry);
        }
        let mut order = Vec::from_iter(0..buckets.len());
        sort_by_rank(&mut order, |&bucket| -(buckets[bucket].len() as i64));

        let mut slots: Vec<Option<usize>> = vec![None; size];
        let mut displacements = vec![0; buckets.len()];
        for bucket in order {
            let mut shift = 0;
            while buckets[bucket].iter().any(|&entry| slots[home(entry) ^ shift].is_some()) {
                shift += 1;
                if shift == size {
                    return None;
                }
            }
            displacements[bucket] = shift as u32;
            for &entry in &buckets[bucket] {
                if slots[home(entry) ^ shift].replace(entry).is_some() {
                    return None;
                }
            }
        }

        let mut keys = Vec::new();
        let mut case_bits = Vec::new();
        let mut actions = Vec::new();
        for slot in slots {
            let (key, action) =
                slot.map_or((Key::default(), ActionId::NONE), |entry| self.entries[entry]);
            keys.extend_from_slice(&key.bytes.to_le_bytes());
            if self.has_caseless {
                case_bits.extend_from_slice(&key.case_bits.to_le_bytes());
            }
            actions.push(action.0);
        }
        let displacements = Column::new(&displacements);
        let actions = Column::new(&actions);
        Some(KeywordTable {
            seeds,
            bucket_bits,
            slot_bits,
            displacements,
            keys,
            case_bits,
            actions,
        })
    }
}

/// Multiply-shift hashing of the two halves: only the top bits are good.
fn hash(key: u128, seeds: [u64; 2]) -> u64 {
    (key as u64).wrapping_mul(seeds[0]).wrapping_add(((key >> 64) as u64).wrapping_mul(seeds[1]))
}

//! Offsets in four bytes each.

use alloc::vec::Vec;

/// A list of offsets of any size. It keeps their low halves, and notes where the high half changes.
#[derive(Clone, Debug, Default)]
pub struct Offsets {
    low: Vec<u32>,
    /// Each index from which the high half is another, with that half. It is 0 at first.
    changes: Vec<(usize, u32)>,
    last_high: u32,
}

impl Offsets {
    #[inline]
    pub fn len(&self) -> usize {
        self.low.len()
    }

    /// Panics if there is no such index.
    #[inline]
    pub fn get(&self, index: usize) -> usize {
        let changed = &self.changes[..self.changes.partition_point(|&(from, _)| from <= index)];
        let high = changed.last().map_or(0, |&(_, high)| high);
        (u64::from(high) << 32 | u64::from(self.low[index])) as usize
    }

    #[inline(always)]
    pub fn push(&mut self, offset: usize) {
        if high(offset) != self.last_high {
            self.change(high(offset));
        }
        self.low.push(offset as u32);
    }

    #[cold]
    fn change(&mut self, high: u32) {
        self.changes.push((self.low.len(), high));
        self.last_high = high;
    }

    /// Appends `base` plus each of `offsets`.
    #[inline]
    pub fn extend(&mut self, base: usize, offsets: &[u16]) {
        if [base, base.saturating_add(u16::MAX.into())].map(high) == [self.last_high; 2] {
            self.low.extend(offsets.iter().map(|&offset| base as u32 + u32::from(offset)));
        } else {
            offsets.iter().for_each(|&offset| self.push(base + usize::from(offset)));
        }
    }

    /// Appends the offsets of `other` from the index `from` on.
    #[cfg(any(feature = "rayon", test))]
    pub fn append(&mut self, other: &Self, from: usize) {
        let is_level = other.changes.last().is_none_or(|&(index, _)| index <= from);
        if is_level && other.last_high == self.last_high {
            self.low.extend_from_slice(&other.low[from..]);
        } else {
            (from..other.len()).for_each(|index| self.push(other.get(index)));
        }
    }

    #[cfg(feature = "rayon")]
    pub fn truncate(&mut self, len: usize) {
        self.low.truncate(len);
        self.changes.retain(|&(from, _)| from < len);
        self.last_high = self.changes.last().map_or(0, |&(_, high)| high);
    }

    pub fn reserve(&mut self, count: usize) {
        self.low.reserve(count);
    }

    pub fn shrink_to_fit(&mut self) {
        self.low.shrink_to_fit();
    }
}

#[inline(always)]
fn high(offset: usize) -> u32 {
    (offset as u64 >> 32) as u32
}

/// The first index below `len` that fails `test`, if all that pass come first.
pub fn partition_point(len: usize, test: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, len);
    while low < high {
        let middle = low + (high - low) / 2;
        if test(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

#[cfg(target_pointer_width = "64")]
#[test]
fn offsets_cross_every_multiple_of_4_gib() {
    let (mut offsets, mut expected) = (Offsets::default(), Vec::new());
    for base in [0, (1 << 32) - 5, 1 << 32, (3 << 32) - 1, 7, usize::MAX - 9] {
        offsets.extend(base, &[0, 4, 9]);
        expected.extend([base, base + 4, base + 9]);
    }
    let mut copy = Offsets::default();
    copy.append(&offsets, 4);
    assert!((0..offsets.len()).map(|index| offsets.get(index)).eq(expected.iter().copied()));
    assert!((0..copy.len()).map(|index| copy.get(index)).eq(expected[4..].iter().copied()));
}

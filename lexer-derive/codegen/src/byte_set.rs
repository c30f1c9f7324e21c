//! Sets of bytes.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet([u128; 2]);

impl ByteSet {
    pub const NON_ASCII: Self = Self([0, u128::MAX]);
    /// DEL and all above it.
    pub const UNPRINTED: Self = Self([1 << 127, u128::MAX]);

    pub fn of(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    /// Both ends are included.
    pub fn range(low: u8, high: u8) -> Self {
        let mut set = Self::default();
        for byte in low..=high {
            set.insert(byte);
        }
        set
    }

    pub fn insert(&mut self, byte: u8) {
        self.0[usize::from(byte >> 7)] |= 1 << (byte & 0x7F);
    }

    pub fn intersection(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }

    pub fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    pub fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }

    pub fn intersects(self, other: Self) -> bool {
        !self.intersection(other).is_empty()
    }

    pub fn is_empty(self) -> bool {
        self.0[0] | self.0[1] == 0
    }

    pub fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 0x7F) & 1 == 1
    }

    pub fn count(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    pub fn complement(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }

    pub fn bytes(self) -> std::vec::IntoIter<u8> {
        let mut bytes = Vec::with_capacity(self.count());
        for half in 0..2 {
            let mut bits = self.0[half];
            while bits != 0 {
                bytes.push((half as u8) << 7 | bits.trailing_zeros() as u8);
                bits &= bits - 1;
            }
        }
        bytes.into_iter()
    }

    /// The maximal inclusive ranges.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for byte in self.bytes() {
            match ranges.last_mut() {
                Some((_, end)) if *end + 1 == byte => *end = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        ranges
    }
}

//! Offsets that are seldom read, and so are kept small.

/// A count of bytes in 48 bits. No input has more, and the saving keeps a scanner quick to copy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Offset([u16; 3]);

impl Offset {
    /// The first.
    pub const ZERO: Self = Self([0; 3]);

    #[inline(always)]
    pub(crate) fn new(value: usize) -> Self {
        let value = value as u64;
        Self([value as u16, (value >> 16) as u16, (value >> 32) as u16])
    }

    #[inline(always)]
    pub(crate) fn get(self) -> usize {
        let [low, middle, high] = self.0;
        (u64::from(low) | u64::from(middle) << 16 | u64::from(high) << 32) as usize
    }
}

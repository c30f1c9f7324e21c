//! Arrays of small integers, stored as byte strings, which rustc compiles far
//! faster than array literals.

use crate::vector::window;

/// Little-endian integers of `1 << shift` bytes each, then three bytes of
/// padding, so that a cell of any width is read with one load and a mask.
#[derive(Clone, Copy, Debug)]
pub struct Column {
    bytes: &'static [u8],
    shift: u8,
    mask: u32,
}

impl Column {
    /// `width` is 1, 2 or 4.
    pub const fn new(width: u8, bytes: &'static [u8]) -> Self {
        Self { bytes, shift: width / 2, mask: u32::MAX >> (32 - 8 * width) }
    }

    /// The cell at `index`, or 0 past the end.
    #[inline(always)]
    pub fn get(&self, index: u32) -> u32 {
        match window::<4>(self.bytes, (index as usize) << self.shift) {
            Some(&cell) => u32::from_le_bytes(cell) & self.mask,
            None => 0,
        }
    }
}

/// Cuts `block` into tables of the lengths `lens`. One register then points to them all.
pub const fn split<const N: usize>(mut block: &[u8], lens: [usize; N]) -> [&[u8]; N] {
    let mut tables = [block; N];
    let mut index = 0;
    while index < N {
        (tables[index], block) = block.split_at(lens[index]);
        index += 1;
    }
    tables
}

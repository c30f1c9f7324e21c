//! What an instruction set must provide.

#![allow(dead_code, reason = "some targets have no instruction set for blocks")]

/// Up to 16 bytes in lanes. A test marks lanes, in a way that the implementation chooses.
pub trait Vector: Copy {
    const LANES: usize;

    /// Takes the first `LANES` of `bytes`.
    fn load(bytes: &[u8; 16]) -> Self;
    fn or(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// Requires `low <= high`, and fewer than 256 values between them.
    fn within(self, low: u8, high: u8) -> Self;
    /// The first lane that is marked, or unmarked if `marked` is false.
    fn first(self, marked: bool) -> Option<usize>;

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16])
    }
}

/// The bytes of a block. A mask has a bit for each.
pub const BLOCK: usize = u64::BITS as usize;

/// Operations on blocks. A value of the type proves that the processor has its instructions.
pub trait Blocks: Copy {
    type Block: Copy;

    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block;
    fn store(self, block: Self::Block) -> [u8; BLOCK];
    /// What `table` has for each byte. Its last cell serves all greater bytes too.
    fn look_up(self, block: Self::Block, table: &[u8; 128]) -> Self::Block;
    /// The bytes that share one of `bits` with their counterpart.
    fn overlap(self, block: Self::Block, other: Self::Block, bits: u8) -> u64;
    /// The bytes that have the bit of this number.
    fn has_bit(self, block: Self::Block, bit: u8) -> u64;
    fn equals(self, block: Self::Block, byte: u8) -> u64;

    /// The bytes at `offsets`, modulo `N`. That is a power of two, and at least two blocks.
    #[inline(always)]
    fn gather<const N: usize>(self, bytes: &[u8; N], offsets: &[u16; BLOCK]) -> Self::Block {
        let mut block = [0; BLOCK];
        for (byte, &offset) in block.iter_mut().zip(offsets) {
            *byte = bytes[usize::from(offset) % N];
        }
        self.load(&block)
    }

    /// Each bit becomes the parity of those up to it, its own included.
    #[inline(always)]
    fn prefix_xor(self, mut mask: u64) -> u64 {
        for shift in [1, 2, 4, 8, 16, 32] {
            mask ^= mask << shift;
        }
        mask
    }

    /// Writes `base` plus the position of each bit of `mask`. The later cells get any value.
    #[inline(always)]
    fn positions(self, mask: u64, base: u16, cells: &mut [u16; BLOCK]) {
        let mut count = 0;
        for (byte, base) in mask.to_le_bytes().into_iter().zip((base..).step_by(8)) {
            let positions = POSITIONS[usize::from(byte)].map(|position| position + base);
            // At most 56 bits have come before.
            cells[count.min(BLOCK - 8)..][..8].copy_from_slice(&positions);
            count += byte.count_ones() as usize;
        }
    }
}

/// The positions of the bits of each byte.
static POSITIONS: [[u16; 8]; 256] = {
    let mut table = [[0; 8]; 256];
    let mut byte = 0;
    while byte < 256 {
        let (mut rest, mut count) = (byte as u8, 0);
        while rest != 0 {
            table[byte][count] = rest.trailing_zeros() as u16;
            (rest, count) = (rest & (rest - 1), count + 1);
        }
        byte += 1;
    }
    table
};

/// Work that is compiled once for each instruction set. For that, `run` must be inlined.
pub trait Task {
    type Output;

    fn run<B: Blocks>(self, blocks: B) -> Self::Output;
}

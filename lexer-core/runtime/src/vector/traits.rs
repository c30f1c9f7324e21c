//! What an instruction set must provide.

#![allow(dead_code, reason = "some targets have no instruction set for blocks")]

/// Up to 16 bytes in lanes. A test marks lanes, in a way that the implementation chooses.
pub trait Vector: Copy {
    const LANES: usize;

    /// Takes the first `LANES` of `bytes`.
    fn load(bytes: &[u8; 16]) -> Self;
    fn or(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn equals(self, byte: u8) -> Self;
    /// Requires `low <= high`, and fewer than 256 values between them.
    fn within(self, low: u8, high: u8) -> Self;
    /// The first lane that is marked, or unmarked if `marked` is false.
    fn first(self, marked: bool) -> Option<usize>;
    /// A bit for each lane that is marked.
    fn bits(self) -> u16;

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16])
    }
}

/// The bytes of a block. A mask has a bit for each.
pub const BLOCK: usize = u64::BITS as usize;

/// The cells of a small table.
pub const CLASSES: usize = 32;

/// Operations on blocks. A value of the type proves that the processor has its instructions.
pub trait Blocks: Copy {
    type Block: Copy;
    type Table;

    fn load(self, bytes: &[u8; BLOCK]) -> Self::Block;
    fn store(self, block: Self::Block) -> [u8; BLOCK];
    fn table(self, cells: &[u8; 128]) -> Self::Table;
    /// What `table` has for each byte. Its last cell serves all greater bytes too.
    fn look_up(self, block: Self::Block, table: &Self::Table) -> Self::Block;
    /// The same in a small table, for bytes below `CLASSES`.
    fn look_up_class(self, block: Self::Block, cells: &[u8; CLASSES]) -> Self::Block;
    /// The bytes that share one of `bits` with their counterpart.
    fn overlap(self, block: Self::Block, other: Self::Block, bits: u8) -> u64;
    /// The bytes that have the bit of this number.
    fn has_bit(self, block: Self::Block, bit: u8) -> u64;
    fn equals(self, block: Self::Block, byte: u8) -> u64;

    /// The bytes at `offsets`, modulo `N`. That is a power of two, and at least two blocks.
    fn gather<const N: usize>(self, bytes: &[u8; N], offsets: &[u16; BLOCK]) -> Self::Block;
    /// Each bit becomes the parity of those up to it, its own included.
    fn prefix_xor(self, mask: u64) -> u64;
    /// Writes `base` plus the position of each bit of `mask`. The later cells get any value.
    fn positions(self, mask: u64, base: u16, cells: &mut [u16; BLOCK]);
}

/// The widths of vector that batches can be held to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    /// No batches.
    None,
    /// The same, since they do not pay at this width.
    Bits128,
    /// AVX2.
    Bits256,
    /// AVX-512 with VBMI2.
    Bits512,
}

/// Makes room for a batch only on a target that can have one.
pub trait Room {
    /// `T`, or `()`.
    type For<T>;
}

/// Work that is compiled once for each instruction set. For that, `run` must be inlined.
pub trait Task {
    type Output;

    fn run<B: Blocks>(self, blocks: B) -> Self::Output;
}

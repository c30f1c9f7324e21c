//! A block in two of the target's own vectors, as on NEON and WebAssembly.

use super::blocks::{BLOCK, Block, Blocks, Half, Rows};
use super::native::Native;
use super::traits::Vector;

// The passes read the words of a `Half` as little-endian, and hold a cell in a `usize`.
const _: () = assert!(cfg!(target_endian = "little") && usize::BITS >= 32);

/// The target always has the instructions.
#[derive(Clone, Copy, Debug)]
pub struct Simd(());

/// `T`, since this target can have batches.
pub type WithSimd<T> = T;

#[inline(always)]
fn halves(block: &Block) -> [Native; 2] {
    let halves = block.as_chunks().0;
    [Native::load(&halves[0]), Native::load(&halves[1])]
}

#[inline(always)]
fn map(block: &Block, operation: impl Fn(Native) -> Native) -> Block {
    let [first, second] = halves(block);
    let mut result = [0; BLOCK];
    result[..16].copy_from_slice(&operation(first).to_array());
    result[16..].copy_from_slice(&operation(second).to_array());
    result
}

impl Blocks for Simd {
    #[inline(always)]
    fn detect() -> Option<Self> {
        Some(Self(()))
    }

    #[inline(never)]
    fn run<R>(self, task: impl FnOnce() -> R) -> R {
        task()
    }

    #[inline(always)]
    fn translate(self, blocks: &[Block], rows: &Rows, values: &mut [Block]) -> bool {
        let mut all = Native::splat(0);
        for (block, values) in blocks.iter().zip(values) {
            let [first, second] = halves(block);
            all = all.or(first).or(second);
            *values = map(block, |bytes| bytes.look_up(rows));
        }
        all.within(0x80, 0xFF).first(true).is_some()
    }

    #[inline(always)]
    fn add_by_nibble(self, block: &Block, cells: &Half, values: &Block) -> Block {
        let found = map(block, |bytes| Native::load(cells).shuffle(bytes.high_nibbles()));
        core::array::from_fn(|at| values[at].wrapping_add(found[at]))
    }

    #[inline(always)]
    fn limit(self, block: &Block, most: u8) -> Block {
        map(block, |bytes| bytes.min(Native::splat(most)))
    }

    #[inline(always)]
    fn pair(self, block: &Block, radix: u8) -> Block {
        map(block, |bytes| bytes.pair(radix))
    }

    #[inline(always)]
    fn equal(self, block: &Block, byte: u8) -> u32 {
        let [first, second] = halves(block);
        u32::from(first.equals(byte).bits()) | u32::from(second.equals(byte).bits()) << 16
    }

    #[inline(always)]
    fn at_least(self, block: &Block, least: u8) -> u32 {
        self.equal(&self.limit(block, least), least)
    }

    #[inline(always)]
    fn shuffle(self, bytes: &Half, indices: &Half) -> Half {
        Native::load(bytes).shuffle(Native::load(indices)).to_array()
    }

    #[inline(always)]
    fn add_words(self, words: &Half, others: &Half) -> Half {
        Native::load(words).add_words(Native::load(others)).to_array()
    }

    #[inline(always)]
    fn equal_words(self, words: &Half, word: u16) -> u8 {
        Native::load(words).equal_words(word)
    }
}

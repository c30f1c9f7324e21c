//! Each instruction set against a loop over bytes.

use std::vec::Vec;

use super::{Avx2, Avx512};
use crate::vector::{BLOCK, Blocks, Task};

/// Checks each operation on a block whose bytes are this far apart.
struct CheckBlocks(u8);

impl Task for CheckBlocks {
    type Output = ();

    fn run<B: Blocks>(self, blocks: B) {
        let bytes: [u8; BLOCK] = core::array::from_fn(|at| self.0.wrapping_mul(at as u8 + 1));
        let table: [u8; 128] = core::array::from_fn(|cell| (cell * 37 + 11) as u8);
        let mask = |test: &dyn Fn(usize) -> bool| -> u64 {
            (0..BLOCK).filter(|&at| test(at)).map(|at| 1 << at).sum()
        };
        let cell = |at: usize| table[usize::from(bytes[at].min(127))];
        let (block, found) =
            (blocks.load(&bytes), blocks.look_up(blocks.load(&bytes), &blocks.table(&table)));
        assert_eq!(blocks.equals(block, self.0), mask(&|at| bytes[at] == self.0));
        assert_eq!(
            blocks.overlap(block, found, 0x3C),
            mask(&|at| bytes[at] & cell(at) & 0x3C != 0)
        );
        let (classes, small) = (bytes.map(|byte| byte % 32), table.first_chunk().unwrap());
        assert_eq!(
            blocks.store(blocks.look_up_class(blocks.load(&classes), small)),
            classes.map(|class| small[usize::from(class)])
        );
        let text: [u8; 1024] = core::array::from_fn(|at| (at * 7 + at / 128) as u8);
        let offsets = bytes.map(|byte| 13 * u16::from(byte));
        let expected = offsets.map(|offset| text[usize::from(offset) % 1024]);
        assert_eq!(blocks.store(blocks.gather(&text, &offsets)), expected);
        for bit in 0..8 {
            let bits = blocks.has_bit(found, bit);
            assert_eq!(bits, mask(&|at| cell(at) >> bit & 1 == 1));
            assert_eq!(
                blocks.prefix_xor(bits),
                mask(&|at| (bits << (63 - at)).count_ones() % 2 == 1)
            );
            let mut cells = [0; BLOCK];
            blocks.positions(bits, 960, &mut cells);
            let expected: Vec<u16> =
                (0..64).filter(|at| bits >> at & 1 == 1).map(|at| 960 + at).collect();
            assert_eq!(cells[..expected.len()], expected);
        }
    }
}

#[test]
fn blocks_agree_with_loops() {
    for step in 0..=255 {
        Avx2::detect().inspect(|blocks| blocks.run(CheckBlocks(step)));
        Avx512::detect().inspect(|blocks| blocks.run(CheckBlocks(step)));
    }
}

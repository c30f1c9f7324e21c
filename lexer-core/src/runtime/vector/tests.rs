//! Each instruction set against a loop over bytes.

use std::vec::Vec;

use super::chunk::Native;
use super::dispatch::Dispatcher;
use super::portable::Portable;
use super::traits::{BLOCK, Blocks, Task, Vector};

fn check_tests<V: Vector>() {
    let bounds = [0, 1, b'0', b'z', 0x7E, 0x7F, 0x80, 0x81, 0xC2, 0xFE, 0xFF];
    for first in 0..=255_u8 {
        let bytes: [u8; 16] = core::array::from_fn(|lane| first.wrapping_add(lane as u8 * 13));
        let expect = |marked, low, high| {
            bytes[..V::LANES].iter().position(|byte| (low..=high).contains(byte) == marked)
        };
        for (low, marked) in bounds.into_iter().flat_map(|low| [(low, false), (low, true)]) {
            assert_eq!(V::load(&bytes).equals(low).first(marked), expect(marked, low, low));
            for high in bounds.into_iter().filter(|&high| high >= low && high - low < 255) {
                assert_eq!(
                    V::load(&bytes).within(low, high).first(marked),
                    expect(marked, low, high)
                );
            }
        }
    }
}

#[test]
fn tests_mark_the_right_lanes() {
    check_tests::<Native>();
    check_tests::<Portable>();
}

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
        let (block, found) = (blocks.load(&bytes), blocks.look_up(blocks.load(&bytes), &table));
        assert_eq!(blocks.equals(block, self.0), mask(&|at| bytes[at] == self.0));
        assert_eq!(
            blocks.overlap(block, found, 0x3C),
            mask(&|at| bytes[at] & cell(at) & 0x3C != 0)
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
    for dispatcher in Dispatcher::available() {
        (0..=255).for_each(|step| dispatcher.run(CheckBlocks(step)));
    }
}

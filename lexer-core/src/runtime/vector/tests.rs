//! Each vector type against a loop over bytes.

use std::vec;

use super::portable::Portable;
use super::{Block, Input, Native, Vector, Widest};
use crate::runtime::input::Tail;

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

fn check_runs<V: Vector>() {
    for len in 0..50 {
        for stop in 0..=len {
            let mut bytes = vec![b'Q'; len];
            bytes[stop..].iter_mut().take(1).for_each(|byte| *byte = b'.');
            let tail = Tail::of(&bytes);
            let input = Input::new(&bytes, &tail);
            for start in 0..=len {
                let end = if start <= stop { stop } else { len };
                let letters =
                    input.run::<V>(start, false, |chunk| chunk.caseless().within(b'a', b'z'));
                let to_dot = input.run::<V>(start, true, |chunk| chunk.is(b'.') | chunk.is(b','));
                assert_eq!((letters, to_dot), (end, end), "{len} bytes from {start}");
            }
        }
    }
}

fn check_masks<V: Vector>() {
    for step in 0..=255_u8 {
        let bytes: [u8; 80] = core::array::from_fn(|at| step.wrapping_mul(at as u8));
        let expected =
            (0..64).filter(|&at| (0x30..=0xC0).contains(&bytes[at])).map(|at| 1 << at).sum::<u64>();
        assert_eq!(Block(&bytes).mask_with::<V>(|chunk| chunk.within(0x30, 0xC0)), expected);
    }
}

#[test]
fn masks_have_a_bit_for_each_passing_byte() {
    check_masks::<Native>();
    check_masks::<Widest>();
    check_masks::<Portable>();
}

#[test]
fn tests_mark_the_right_lanes() {
    check_tests::<Native>();
    check_tests::<Portable>();
}

#[test]
fn runs_end_in_the_right_place_at_every_offset_and_length() {
    check_runs::<Native>();
    check_runs::<Portable>();
}

//! Each vector type against a loop over bytes.

use std::vec;

use super::portable::Portable;
use super::{Native, Vector, run};

fn check_tests<V: Vector>() {
    let bounds = [0, 1, b'0', b'z', 0x7E, 0x7F, 0x80, 0x81, 0xC2, 0xFE, 0xFF];
    for first in 0..=255_u8 {
        let bytes: [u8; 16] = core::array::from_fn(|lane| first.wrapping_add(lane as u8 * 13));
        let expect = |marked, low, high| {
            bytes[..V::LANES].iter().position(|byte| (low..=high).contains(byte) == marked)
        };
        for (low, marked) in bounds.into_iter().flat_map(|low| [(low, false), (low, true)]) {
            assert_eq!(V::load(bytes).equals(low).first(marked), expect(marked, low, low));
            for high in bounds.into_iter().filter(|&high| high >= low && high - low < 255) {
                assert_eq!(
                    V::load(bytes).within(low, high).first(marked),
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
            for start in 0..=len {
                let end = if start <= stop { stop } else { len };
                let letters =
                    run::<V>(&bytes, start, 0, false, |chunk| chunk.caseless().within(b'a', b'z'));
                let to_dot =
                    run::<V>(&bytes, start, b'.', true, |chunk| chunk.is(b'.') | chunk.is(b','));
                assert_eq!((letters, to_dot), (end, end), "{len} bytes from {start}");
            }
        }
    }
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

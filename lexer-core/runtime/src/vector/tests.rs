//! Each instruction set against a loop over bytes.

use super::native::Native;
use super::portable::Portable;
use super::traits::Vector;

fn check_tests<V: Vector>() {
    let bounds = [0, 1, b'0', b'z', 0x7E, 0x7F, 0x80, 0x81, 0xC2, 0xFE, 0xFF];
    for first in 0..=255_u8 {
        let bytes: [u8; 16] = core::array::from_fn(|lane| first.wrapping_add(lane as u8 * 13));
        let expect = |marked, low, high| {
            bytes[..V::LANES].iter().position(|byte| (low..=high).contains(byte) == marked)
        };
        for (low, marked) in bounds.into_iter().flat_map(|low| [(low, false), (low, true)]) {
            assert_eq!(V::load(&bytes).equals(low).first(marked), expect(marked, low, low));
            let equal = (0..V::LANES).filter(|&lane| bytes[lane] == low).map(|lane| 1 << lane);
            assert_eq!(V::load(&bytes).equals(low).bits(), equal.sum());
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

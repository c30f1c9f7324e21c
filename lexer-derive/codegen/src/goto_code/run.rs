//! The vector tests for a state that loops on a set of bytes.

use crate::ByteSet;

/// With more tests than this, a byte at a time is as fast.
const MOST_TESTS: usize = 8;
const CASE_BIT: u8 = 0x20;

#[derive(Clone, Debug)]
pub enum Run {
    /// Every byte is in the set.
    ToEnd,
    Tested {
        set: ByteSet,
        /// Whether the tests find the bytes that end the run, as opposed to those in it.
        until: bool,
        tests: Vec<RunTest>,
    },
}

/// A range of bytes, and if `caseless` also those that lack its case bit.
#[derive(Clone, Copy, Debug)]
pub struct RunTest {
    pub low: u8,
    pub high: u8,
    pub caseless: bool,
}

impl Run {
    /// Whether a loop on `set` is the whole part of a decimal number. That has few
    /// digits, and predicted branches find their end sooner than a vector test does.
    pub fn is_short(set: ByteSet, goes_on: impl Fn(u8) -> bool) -> bool {
        set.ranges() == [(b'0', b'9')] && goes_on(b'.')
    }

    /// For whichever of `sets` is the least work to test.
    pub fn cheapest(sets: [ByteSet; 2]) -> Option<Self> {
        sets.into_iter().filter_map(Self::new).min_by_key(|run| match run {
            Self::ToEnd => 0,
            Self::Tested { tests, .. } => cost(tests),
        })
    }

    pub fn new(set: ByteSet) -> Option<Self> {
        if set.complement().is_empty() {
            return Some(Self::ToEnd);
        }
        let (inside, outside) = (tests(set), tests(set.complement()));
        let until = cost(&outside) <= cost(&inside);
        let tests = if until { outside } else { inside };
        (tests.len() <= MOST_TESTS).then_some(Self::Tested { set, until, tests })
    }
}

pub(super) fn tests(set: ByteSet) -> Vec<RunTest> {
    let ranges = set.ranges();
    let has_twin = |(low, high): (u8, u8)| {
        low >> 5 == high >> 5 && ranges.contains(&(low ^ CASE_BIT, high ^ CASE_BIT))
    };
    let kept = ranges.iter().filter(|&&range| !has_twin(range) || range.0 & CASE_BIT != 0);
    kept.map(|&(low, high)| RunTest { low, high, caseless: has_twin((low, high)) }).collect()
}

/// In vector instructions.
fn cost(tests: &[RunTest]) -> usize {
    tests
        .iter()
        .map(|test| 2 + usize::from(test.low != test.high) + usize::from(test.caseless))
        .sum()
}

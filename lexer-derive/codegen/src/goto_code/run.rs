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
    pub fn is_short(set: ByteSet, goes_on: ByteSet) -> bool {
        set == ByteSet::range(b'0', b'9') && goes_on.contains(b'.')
    }

    /// For whichever set is less work to test.
    pub fn cheaper(one: ByteSet, other: ByteSet) -> Option<Self> {
        match (Self::new(one), Self::new(other)) {
            (Some(one), Some(other)) if other.cost() < one.cost() => Some(other),
            (one, other) => one.or(other),
        }
    }

    pub fn new(set: ByteSet) -> Option<Self> {
        if set.complement().is_empty() {
            return Some(Self::ToEnd);
        }
        let inside = tests(set);
        let outside = tests(set.complement());
        let until = cost(&outside) <= cost(&inside);
        let tests = if until { outside } else { inside };
        (tests.len() <= MOST_TESTS).then_some(Self::Tested { set, until, tests })
    }

    fn cost(&self) -> usize {
        match self {
            Self::ToEnd => 0,
            Self::Tested { tests, .. } => cost(tests),
        }
    }
}

/// A test for each range of `set`. Two that differ only in the case bit share one.
pub(super) fn tests(set: ByteSet) -> Vec<RunTest> {
    let ranges = set.ranges();
    let mut tests = Vec::new();
    for &(low, high) in &ranges {
        let caseless = low >> 5 == high >> 5 && ranges.contains(&(low ^ CASE_BIT, high ^ CASE_BIT));
        if !caseless || low & CASE_BIT != 0 {
            tests.push(RunTest { low, high, caseless });
        }
    }
    tests
}

/// In vector instructions.
fn cost(tests: &[RunTest]) -> usize {
    let mut cost = 0;
    for test in tests {
        cost += 2 + usize::from(test.low != test.high) + usize::from(test.caseless);
    }
    cost
}

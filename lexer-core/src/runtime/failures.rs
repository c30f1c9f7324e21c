//! The memory that makes longest match linear.
//!
//! With the rules `a` and `a*b`, each token of `aaaa…` scans to the end before
//! it falls back. Reps (TOPLAS 1998) avoids that by remembering every failed
//! pair of state and position. Here only one position is remembered, with the
//! set of states known to fail from it. Stepping that set along the input gives
//! the failed states of any later position, so no allocation is needed.

/// A set of states whose size is known at compile time.
pub trait StateSet: Copy {
    const EMPTY: Self;

    fn is_empty(&self) -> bool;
    fn contains(&self, state: u32) -> bool;
    /// Ignores a state that is out of range.
    fn insert(&mut self, state: u32);
    fn states(&self) -> impl Iterator<Item = u32>;
}

impl<const WORDS: usize> StateSet for [u64; WORDS] {
    const EMPTY: Self = [0; WORDS];

    fn is_empty(&self) -> bool {
        self.iter().all(|&word| word == 0)
    }

    fn contains(&self, state: u32) -> bool {
        self.get(state as usize / 64).is_some_and(|word| word >> (state % 64) & 1 == 1)
    }

    fn insert(&mut self, state: u32) {
        if let Some(word) = self.get_mut(state as usize / 64) {
            *word |= 1 << (state % 64);
        }
    }

    fn states(&self) -> impl Iterator<Item = u32> {
        (0..).step_by(64).zip(*self).flat_map(|(first, mut word): (u32, u64)| {
            core::iter::from_fn(move || {
                let bit = word.trailing_zeros();
                word &= word.checked_sub(1)?;
                Some(first + bit)
            })
        })
    }
}

/// States that reach no match when started at the offset `at`.
#[derive(Clone, Copy)]
pub(super) struct Failures<S> {
    pub states: S,
    pub at: usize,
}

impl<S: StateSet> Failures<S> {
    pub const NONE: Self = Self { states: S::EMPTY, at: 0 };
}

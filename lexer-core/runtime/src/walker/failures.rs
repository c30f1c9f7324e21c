//! The memory that makes longest match linear.
//!
//! With the rules `a` and `a*b`, each token of `aaaa…` scans to the end before
//! it falls back. Reps (TOPLAS 1998) avoids that by remembering every failed
//! pair of state and position. Here only one position is remembered, with the
//! set of states known to fail from it. Stepping that set along the input gives
//! the failed states of any later position, so no allocation is needed.

/// A set of states.
pub trait StateSet: Clone + Send + Sync {
    const EMPTY: Self;

    fn is_empty(&self) -> bool;
    fn contains(&self, state: u32) -> bool;
    /// May ignore a state that is out of range.
    fn insert(&mut self, state: u32);
    fn clear(&mut self);
    /// In rising order.
    fn states(&self) -> impl Iterator<Item = u32>;
}

/// A bit per state.
impl<const WORDS: usize> StateSet for [u32; WORDS] {
    const EMPTY: Self = [0; WORDS];

    fn is_empty(&self) -> bool {
        self.iter().all(|&word| word == 0)
    }

    fn contains(&self, state: u32) -> bool {
        self.get(state as usize / 32).is_some_and(|word| word >> (state % 32) & 1 == 1)
    }

    fn insert(&mut self, state: u32) {
        if let Some(word) = self.get_mut(state as usize / 32) {
            *word |= 1 << (state % 32);
        }
    }

    fn clear(&mut self) {
        self.fill(0);
    }

    fn states(&self) -> impl Iterator<Item = u32> {
        (0..).step_by(32).zip(self).flat_map(|(first, &(mut word)): (u32, _)| {
            core::iter::from_fn(move || {
                let bit = word.trailing_zeros();
                word &= word.checked_sub(1)?;
                Some(first + bit)
            })
        })
    }
}

/// Sorted. It keeps the sets of a large NFA off the stack.
#[cfg(feature = "alloc")]
impl StateSet for alloc::vec::Vec<u32> {
    const EMPTY: Self = Self::new();

    fn is_empty(&self) -> bool {
        self.as_slice().is_empty()
    }

    fn contains(&self, state: u32) -> bool {
        self.binary_search(&state).is_ok()
    }

    fn insert(&mut self, state: u32) {
        if let Err(index) = self.binary_search(&state) {
            Self::insert(self, index, state);
        }
    }

    fn clear(&mut self) {
        Self::clear(self);
    }

    fn states(&self) -> impl Iterator<Item = u32> {
        self.iter().copied()
    }
}

//! A target that never has AVX2, and so has no batches.

#[derive(Clone, Copy, Debug)]
pub enum Avx2 {}

impl Avx2 {
    pub fn detect() -> Option<Self> {
        None
    }
}

pub trait Discard {
    type Nothing;
}

impl<T> Discard for T {
    type Nothing = ();
}

/// `()`, so that nothing takes room for a batch.
pub type WithAvx2<T> = <T as Discard>::Nothing;

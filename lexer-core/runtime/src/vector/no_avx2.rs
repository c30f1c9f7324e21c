//! A target that never has AVX2, and so has no batches.

#[derive(Clone, Copy, Debug)]
pub enum Avx2 {}

impl Avx2 {
    pub fn detect() -> Option<Self> {
        None
    }

    #[allow(dead_code, reason = "only `Tokens` calls it")]
    pub fn run<R>(self, _: impl FnOnce() -> R) -> R {
        match self {}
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

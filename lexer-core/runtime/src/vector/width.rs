//! Whether batches are used, with switches for tests and benchmarks.

use core::sync::atomic::{AtomicBool, Ordering};

use super::avx2::Avx2;

static IS_ALLOWED: AtomicBool = AtomicBool::new(true);
static IS_FORCED: AtomicBool = AtomicBool::new(false);

/// A limit on the width of vectors. Batches need 256 bits, and use no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    None,
    Bits128,
    Bits256,
    Bits512,
}

/// Keeps the batches made from now on to `width` at most. Returns the width that they will have.
pub fn limit_width(width: Width) -> Width {
    IS_ALLOWED.store(width >= Width::Bits256, Ordering::Relaxed);
    if allowed_avx2().is_some() { Width::Bits256 } else { Width::None }
}

/// From now on, batches are used on shorter inputs, and in a debug build too.
pub fn force_batches() {
    IS_FORCED.store(true, Ordering::Relaxed);
}

/// Whether this build uses batches. In a debug build, each vector instruction is a call.
#[inline]
pub fn uses_batches() -> bool {
    !cfg!(debug_assertions) || is_forced()
}

#[inline]
pub fn is_forced() -> bool {
    IS_FORCED.load(Ordering::Relaxed)
}

#[inline]
pub fn allowed_avx2() -> Option<Avx2> {
    Avx2::detect().filter(|_| IS_ALLOWED.load(Ordering::Relaxed))
}

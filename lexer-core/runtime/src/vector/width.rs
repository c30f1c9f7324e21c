//! Whether batches are used, with switches for tests and benchmarks.

use core::sync::atomic::{AtomicBool, Ordering};

use super::{Blocks, Simd};

static IS_ALLOWED: AtomicBool = AtomicBool::new(true);
static IS_FORCED: AtomicBool = AtomicBool::new(false);

/// A limit on the width of blocks. Batches need 256 bits, and use no more.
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
    if allowed_simd().is_some() { Width::Bits256 } else { Width::None }
}

/// From now on, batches are used in a debug build too.
pub fn force_batches() {
    IS_FORCED.store(true, Ordering::Relaxed);
}

/// The instructions for batches, if those are used. In a debug build, each instruction is a call.
#[inline]
pub fn allowed_simd() -> Option<Simd> {
    let is_fast = !cfg!(debug_assertions) || IS_FORCED.load(Ordering::Relaxed);
    if is_fast && IS_ALLOWED.load(Ordering::Relaxed) { Simd::detect() } else { None }
}

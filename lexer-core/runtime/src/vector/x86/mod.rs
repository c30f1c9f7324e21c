//! The choice between AVX2 and AVX-512 at run time.

#![allow(unsafe_code)]

mod avx2;
mod avx512;
mod proof;
#[cfg(test)]
mod tests;

use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
use core::sync::atomic::{AtomicBool, AtomicU8, Ordering};

use super::traits::{Room, Task, Width};
use avx2::Avx2;
use avx512::Avx512;

static LIMIT: AtomicU8 = AtomicU8::new(Width::Bits512 as u8);
static IS_FORCED: AtomicBool = AtomicBool::new(false);

/// For tests and benchmarks: keeps the batches made from now on to `width` at most.
/// Returns the width that they will have.
pub fn limit_width(width: Width) -> Width {
    LIMIT.store(width as u8, Ordering::Relaxed);
    self::width()
}

/// For tests: from now on, iterators use batches at any width.
pub fn force_batches() {
    IS_FORCED.store(true, Ordering::Relaxed);
}

/// The least width at which an iterator gains by batches. With AVX2, the plain scanner is as fast.
#[inline]
pub fn least_to_iterate() -> Width {
    if IS_FORCED.load(Ordering::Relaxed) { Width::Bits256 } else { Width::Bits512 }
}

/// The width that batches have.
#[inline]
pub fn width() -> Width {
    match Dispatcher::detect() {
        Some(Dispatcher::Avx512(_)) => Width::Bits512,
        Some(Dispatcher::Avx2(_)) => Width::Bits256,
        None => Width::None,
    }
}

/// Asks for the byte at `offset`, which need not exist, to be brought into the cache.
#[inline(always)]
pub fn prefetch(bytes: &[u8], offset: usize) {
    // SAFETY: the target has the instruction, which takes any address.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(bytes.as_ptr().wrapping_add(offset).cast()) };
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub enum Dispatcher {
    Avx512(Avx512),
    Avx2(Avx2),
}

impl Room for Dispatcher {
    type For<T> = T;
}

impl Dispatcher {
    /// The widest within the limit.
    pub(crate) fn detect() -> Option<Self> {
        let allows = |width| width as u8 <= LIMIT.load(Ordering::Relaxed);
        let widest = Avx512::detect().filter(|_| allows(Width::Bits512)).map(Self::Avx512);
        widest.or_else(|| Avx2::detect().filter(|_| allows(Width::Bits256)).map(Self::Avx2))
    }

    pub(crate) fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            Self::Avx512(blocks) => blocks.run(task),
            Self::Avx2(blocks) => blocks.run(task),
        }
    }
}

//! The choice of instructions at run time.

use core::sync::atomic::{AtomicU8, Ordering};

#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
use super::neon::NeonBlocks;
use super::traits::Task;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::{avx2::Avx2, avx512::Avx512, ssse3::Ssse3};

/// The widths of vector that batches can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    /// No batches.
    None,
    /// SSSE3 or NEON.
    Bits128,
    /// AVX2.
    Bits256,
    /// AVX-512 with VBMI2.
    Bits512,
}

static LIMIT: AtomicU8 = AtomicU8::new(Width::Bits512 as u8);

/// For tests and benchmarks: keeps the batches made from now on to `width` at most.
/// Returns the width that they will have.
pub fn limit_width(width: Width) -> Width {
    LIMIT.store(width as u8, Ordering::Relaxed);
    Dispatcher::detect().map_or(Width::None, Dispatcher::width)
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Dispatcher {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512(Avx512),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2(Avx2),
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Ssse3(Ssse3),
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon(NeonBlocks),
}

impl Dispatcher {
    /// The widest within the limit.
    pub fn detect() -> Option<Self> {
        let limit = if cfg!(lexer_core_portable) { 0 } else { LIMIT.load(Ordering::Relaxed) };
        Self::available().find(|set| set.width() as u8 <= limit)
    }

    /// From the widest.
    pub fn available() -> impl Iterator<Item = Self> {
        let detectors: &[fn() -> Option<Self>] = &[
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            || Avx512::detect().map(Self::Avx512),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            || Avx2::detect().map(Self::Avx2),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            || Ssse3::detect().map(Self::Ssse3),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            || Some(Self::Neon(NeonBlocks)),
        ];
        detectors.iter().filter_map(|detect| detect())
    }

    pub fn width(self) -> Width {
        match self {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512(_) => Width::Bits512,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2(_) => Width::Bits256,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Ssse3(_) => Width::Bits128,
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon(_) => Width::Bits128,
        }
    }

    #[allow(unused_variables, reason = "some targets have no instruction set")]
    pub fn run<T: Task>(self, task: T) -> T::Output {
        match self {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx512(blocks) => blocks.run(task),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Avx2(blocks) => blocks.run(task),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Self::Ssse3(blocks) => blocks.run(task),
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Self::Neon(blocks) => task.run(blocks),
        }
    }
}

//! Tests on many bytes at once.
//!
//! The runs of the goto code are short, so they use the vectors that every processor of the
//! target has. Batches work on blocks, with the widest instructions found at run time. They need
//! AVX2: with vectors of 128 bits they are slower than the goto code.

#[cfg_attr(
    all(
        target_arch = "x86_64",
        target_feature = "sse2",
        any(feature = "std", target_feature = "avx2"),
        not(lexer_core_portable),
    ),
    path = "x86/mod.rs"
)]
mod blocks;
mod chunk;
mod hints;
#[cfg_attr(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    path = "sse2.rs"
)]
#[cfg_attr(
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
    path = "neon.rs"
)]
#[cfg_attr(all(target_arch = "wasm32", target_feature = "simd128"), path = "simd128.rs")]
#[cfg_attr(lexer_core_portable, allow(dead_code, unused_imports))]
mod native;
mod portable;
#[cfg(test)]
mod tests;
mod traits;
mod window;

pub use blocks::{Dispatcher, force_batches, limit_width};
pub use chunk::{Chunk, Lanes};
pub use hints::cold;
pub use traits::{Room, Width};

pub(crate) use blocks::{least_to_iterate, prefetch, width};
pub(crate) use hints::{by_words, opaque, read_here};
pub(crate) use traits::{BLOCK, Blocks, CLASSES, Task};
pub(crate) use window::{last_window, padded_window, window};

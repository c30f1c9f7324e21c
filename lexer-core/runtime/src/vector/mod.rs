//! Tests on many bytes at once.
//!
//! The runs of the goto code are short, so they use the vectors that every processor of the
//! target has, as a [`Chunk`]. Batches need shuffles too, and work on `blocks`. On x86-64 those
//! take AVX2, which the processor may turn out to lack.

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
#[cfg_attr(
    all(
        not(lexer_core_portable),
        target_arch = "x86_64",
        target_feature = "sse2",
        any(feature = "std", target_feature = "avx2"),
    ),
    path = "avx2.rs"
)]
#[cfg_attr(
    all(
        not(lexer_core_portable),
        any(
            all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
            all(target_arch = "wasm32", target_feature = "simd128"),
        ),
    ),
    path = "halves.rs"
)]
mod simd;
#[cfg(test)]
mod tests;
mod traits;
mod width;
mod window;

pub use chunk::{Chunk, Lanes};
pub use hints::cold;
pub use width::{Width, force_batches, limit_width};

pub(crate) use blocks::{BLOCK, Block, Blocks, Half, Rows, to_half, to_words, words};
pub(crate) use hints::{by_words, opaque, opaque_word, read_here};
pub(crate) use simd::{Simd, WithSimd};
pub(crate) use width::allowed_simd;
pub(crate) use window::{last_window, padded_window, tail, window};

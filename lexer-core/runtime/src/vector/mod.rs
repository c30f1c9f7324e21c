//! Tests on many bytes at once.
//!
//! The runs of the goto code are short, so they use the vectors that every processor of the
//! target has. Batches use AVX2 if the processor turns out to have it at run time: with vectors of
//! 128 bits, they are slower than the goto code.

#[cfg_attr(
    not(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        any(feature = "std", target_feature = "avx2"),
        not(lexer_core_portable),
    )),
    path = "no_avx2.rs"
)]
pub(crate) mod avx2;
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
mod width;
mod window;

pub use chunk::{Chunk, Lanes};
pub use hints::cold;
pub use width::{Width, force_batches, limit_width};

pub(crate) use hints::{by_words, opaque, read_here};
pub(crate) use width::{allowed_avx2, is_forced, uses_batches};
pub(crate) use window::{last_window, padded_window, tail, window};

//! Tests on many bytes at once.
//!
//! The runs of the goto code are short, so they use the vectors that every processor of the
//! target has. Batches work on blocks, with the widest instructions found at run time.

// The portable twin can be forced, which leaves the native types to the tests.
#![cfg_attr(lexer_core_portable, allow(dead_code, unused_imports))]

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
mod chunk;
mod dispatch;
mod hints;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod portable;
#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod sse2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod ssse3;
#[cfg(test)]
mod tests;
mod traits;
mod window;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

pub use chunk::{Chunk, Lanes};
pub use dispatch::{Width, limit_width};

pub(crate) use dispatch::Dispatcher;
pub(crate) use hints::{cold, opaque, prefetch};
pub(crate) use traits::{BLOCK, Blocks, Task};
pub(crate) use window::{last_window, padded_window, window};

//! Iterators that wrap a scanner.

mod batched;
mod peeking;
mod spans;

pub use batched::Batched;
#[cfg(feature = "alloc")]
pub(crate) use batched::Batches;
pub use peeking::Peeking;
pub use spans::{Spanned, Triples};

//! Scanning input that arrives in pieces.

mod buffer;
mod decoder;
mod error;
mod push;
#[cfg(feature = "std")]
mod reader;

pub(crate) use buffer::Buffer;
pub(crate) use decoder::Decoder;
pub use error::StreamError;
pub use push::{Stream, StreamItem};
#[cfg(feature = "std")]
pub use reader::Reader;

//! Scanning input that arrives in pieces.

mod buffer;
mod decoder;
mod driver;
mod feed;
mod item;
mod lend;
mod push;
#[cfg(feature = "std")]
mod reader;
mod state;

pub(crate) use buffer::Buffer;
pub(crate) use decoder::Decoder;
pub use item::{StreamError, StreamItem};
pub use push::Stream;
#[cfg(feature = "std")]
pub use reader::Reader;

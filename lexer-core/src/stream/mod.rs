//! Scanning input that arrives in pieces.

mod buffer;
mod decoder;
mod driver;
mod error;
mod lend;
mod push;
#[cfg(feature = "std")]
mod reader;

pub(crate) use buffer::Buffer;
pub(crate) use decoder::Decoder;
pub use driver::StreamItem;
pub use error::StreamError;
pub use push::Stream;
#[cfg(feature = "std")]
pub use reader::Reader;

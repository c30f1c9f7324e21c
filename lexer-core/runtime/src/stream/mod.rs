//! Scanning input that arrives in pieces.

mod driver;
mod feed;
mod item;
mod lend;
mod push;
#[cfg(feature = "std")]
mod reader;
mod state;

pub use item::{StreamError, StreamItem};
pub use push::Stream;
#[cfg(feature = "std")]
pub use reader::Reader;

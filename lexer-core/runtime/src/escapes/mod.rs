//! The escapes of a string, as a small lexer of their own.

mod decoding;
mod field;
mod replacement;

pub use alloc::borrow::Cow;

pub use decoding::{Escapes, decode};
pub use field::Unescape;
pub use replacement::Replacement;

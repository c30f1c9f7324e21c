//! The escapes of a string, as a small lexer of their own.

mod decoding;
mod field;
mod owners;
mod replacement;

pub use alloc::borrow::Cow;

pub use decoding::{Escapes, Halves, decode};
pub use field::{Unescape, UnescapeByte, UnescapeValue};
pub use replacement::Replacement;

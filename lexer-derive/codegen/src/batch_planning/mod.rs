//! The tables with which the runtime finds many tokens at once.

mod classes;
mod passes;
mod rectangles;

pub use classes::Sets;
pub use passes::Passes;

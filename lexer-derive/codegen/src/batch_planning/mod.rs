//! The tables with which the runtime finds many tokens at once.

mod cells;
mod emit_passes;
mod passes;

pub use passes::Passes;

//! What generated code calls. Nothing here is public API: the derive is pinned
//! to this exact version.
//!
//! Each folder imports only from those after it in this order: `actions`, `cursor`, `closer`,
//! `lexeme`, `batch`, `walker`, `goto`, `tables`, `vector`.

pub mod actions;
pub mod batch;
pub mod closer;
pub mod cursor;
pub mod goto;
pub mod lexeme;
pub mod tables;
pub mod vector;
pub mod walker;

pub use cursor::Mode;

pub use crate::error::Fault;
pub use crate::scanner::{Explain, RuleText};

/// How many bytes `scanner` has examined, counting repeats, for tests of linear
/// time. The generated code's share is counted only in debug builds.
pub fn steps<'s, T: crate::Lexer<'s>>(scanner: &crate::Scanner<'s, T>) -> u64 {
    scanner.walker.steps.into()
}

/// The same for the passes of a batch.
pub fn batch_steps<'s, T: crate::Lexer<'s>>(batched: &crate::Batched<'s, T>) -> u64 {
    batch::Slot::get(&batched.feed.queue).map_or(0, |batch| batch.steps.into())
}

pub use crate::source::text_part;

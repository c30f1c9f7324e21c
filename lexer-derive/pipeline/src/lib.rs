//! From a token enum to its impls. `pipeline` calls the other modules in order.

#![forbid(unsafe_code)]

pub extern crate lexer_automata as automata;
#[macro_use(code)]
extern crate lexer_codegen as codegen;

#[warn(clippy::wildcard_enum_match_arm)]
pub mod analysis;
pub mod diagnostics;
mod editor;
#[warn(clippy::wildcard_enum_match_arm)]
pub mod emit;
#[warn(clippy::wildcard_enum_match_arm)]
pub mod inspect;
pub mod pattern;
pub mod pipeline;
#[warn(clippy::wildcard_enum_match_arm)]
pub mod plan;
pub mod syntax;

pub use automata::index;

//! From a token enum to its impls. `pipeline` calls the other modules in order.

#![forbid(unsafe_code)]

pub extern crate lexer_automata as automata;
#[macro_use(code)]
extern crate lexer_codegen as codegen;

pub mod analysis;
pub mod diagnostics;
mod editor;
pub mod emit;
pub mod inspect;
pub mod pattern;
pub mod pipeline;
pub mod plan;
pub mod syntax;

pub use automata::index;

//! logos-derive 0.14, on the scanners of `lexer-core`.

#![no_std]

pub use lexer_derive::Logos15 as Logos;

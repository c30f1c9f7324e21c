//! logos-derive 0.16, on the scanners of `lexer-core`.

#![no_std]

pub use lexer_derive::Logos16 as Logos;

//! logos 0.15, on the scanners of `lexer-core`.

#![no_std]

pub use engine::*;
#[cfg(feature = "export_derive")]
pub use lexer_derive::Logos15 as Logos;

#[doc(hidden)]
pub mod internal {
    pub use engine::internal::before_16::LexerInternal;
    pub use engine::internal::*;
}

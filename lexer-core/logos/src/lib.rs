//! The API and attributes of logos 0.16, on the scanners of `lexer-core`.
//!
//! A project that uses logos 0.13 to 0.16 changes one line of its `Cargo.toml`, and no source:
//!
//! ```toml
//! logos = { package = "lexer-logos", version = "0.1" }
//! ```
//!
//! ```
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Name,
//!     #[token("let")]
//!     Let,
//!     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
//!     Byte(u8),
//! }
//!
//! let items: Vec<_> = Token::lexer("let x 7 700").collect();
//! assert_eq!(items, [Ok(Token::Let), Ok(Token::Name), Ok(Token::Byte(7)), Err(())]);
//! ```
//!
//! The manual's page on migrating lists the differences that remain.

#![no_std]
#![deny(missing_docs, unsafe_code)]

mod callback;
#[doc(hidden)]
pub mod internal;
mod lexer;
pub mod source;

use core::fmt::Debug;

pub use callback::{FilterResult, skip};
pub use lexer::{Lexer, Span, SpannedIter};
pub use lexer_core::{Filter, Skip};
#[cfg(feature = "export_derive")]
pub use lexer_derive::Logos;
pub use source::Source;

/// A token enum that can be scanned from input that lives for `'source`.
pub trait Logos<'source>: Sized {
    /// User state: `()`, or the type given as `extras`.
    type Extras;
    /// The input: `str`, or `[u8]` with `utf8 = false`.
    type Source: Source + ?Sized + 'source;
    /// The error of an item: `()`, or the type given as `error`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// Scans one item. Call `next` on the lexer instead.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// Scans `source`, with default extras.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Scans `source`, with the given extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

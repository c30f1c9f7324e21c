//! A lexer generator: derive a fast, linear-time scanner from a token enum.
//!
//! ```
//! use lexer_core::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip = r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[token("=")]
//!     Assign,
//!     #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
//!     Ident(&'s str),
//!     #[regex("[0-9]+")]
//!     Int(u64),
//! }
//!
//! let tokens: Vec<_> = Token::lex("let größe = 42").collect::<Result<_, _>>()?;
//! assert_eq!(tokens, [Token::Let, Token::Ident("größe"), Token::Assign, Token::Int(42)]);
//! # Ok::<(), lexer_core::LexError>(())
//! ```
//!
//! New readers should begin with the [guide](manual::guide), which is the first page of the [`manual`].
//! The derive macro's page lists the attributes, and [`Scanner`] is what
//! [`Lexer::lex`] returns.
//!
//! | Feature | Default | Adds |
//! | --- | --- | --- |
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `alloc` | yes | `Tokens`, `Document`, `Stream`, `LineIndex`, `Escapes`, and the state cache of `backend = nfa` |
//! | `std` | yes | `Reader`, and the choice of vector instructions at run time; implies `alloc` |
//! | `rayon` | no | `Tokens::parallel`; implies `std` |

// The code is in `lexer-runtime`, a package that does not wait for the macro to be built.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

// The workspace runs the examples of these pages among its tests.
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(feature = "std")]
#[doc(inline)]
pub use lexer_runtime::Reader;
#[doc(inline)]
pub use lexer_runtime::{
    Batched, EncodingFault, ErrorKind, Filter, LexError, Lexer, Location, Peeking, Scanner,
    ScannerState, Skip, Source, Spanned, Streaming, TokenKind, Triples,
};
#[cfg(feature = "alloc")]
#[doc(inline)]
pub use lexer_runtime::{
    Change, Document, EditError, Escapes, LineIndex, Stream, StreamError, StreamItem, Tokens,
};

/// The one door to all that only generated code needs. It is no public API.
#[doc(hidden)]
pub use lexer_runtime as runtime;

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
//! The derive macro's page lists the attributes, and [`Scanner`] is what
//! [`Lexer::lex`] returns.
//!
//! | Feature | Default | Adds |
//! | --- | --- | --- |
//! | `derive` | yes | `#[derive(Lexer)]` |
//! | `alloc` | yes | `Tokens`, `Document`, `Stream`, `LineIndex`, and the state cache of `backend = nfa` |
//! | `std` | yes | `Reader`, and the choice of vector instructions at run time; implies `alloc` |
//! | `rayon` | no | `Tokens::parallel`; implies `std` |

#![no_std]
#![deny(missing_docs, unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod adapters;
mod callback;
#[cfg(feature = "alloc")]
mod document;
#[cfg(feature = "alloc")]
mod edit;
mod error;
mod lexer;
mod location;
mod offset;
#[doc(hidden)]
pub mod runtime;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;

pub use adapters::{Batched, Peeking, Spanned, Triples};
pub use callback::{Filter, Skip};
#[cfg(feature = "alloc")]
pub use document::{Change, Document};
#[cfg(feature = "alloc")]
pub use edit::EditError;
pub use error::{EncodingFault, ErrorKind, LexError};
pub use lexer::{Lexer, Streaming};
#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(feature = "alloc")]
pub use location::LineIndex;
pub use location::Location;
pub use scanner::{Scanner, ScannerState};
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::Reader;
#[cfg(feature = "alloc")]
pub use stream::{Stream, StreamError, StreamItem};
#[cfg(feature = "alloc")]
pub use tokens::Tokens;

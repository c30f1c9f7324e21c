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
//! | `alloc` | yes | `Stream`, `LineIndex`, and the state cache of `backend = nfa` |
//! | `std` | yes | `Reader` and `Lexer::lex_reader`; implies `alloc` |

#![no_std]
#![deny(missing_docs, unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod adapters;
mod callback;
mod error;
mod lexer;
#[cfg(feature = "alloc")]
mod line_index;
mod location;
mod peeking;
#[doc(hidden)]
pub mod runtime;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
mod stream;

pub use adapters::{Spanned, Triples};
pub use callback::{Filter, Skip};
pub use error::{EncodingFault, ErrorKind, LexError};
pub use lexer::{Lexer, Streaming};
#[cfg(feature = "derive")]
pub use lexer_derive::Lexer;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;
pub use location::Location;
pub use peeking::Peeking;
pub use scanner::Scanner;
pub use source::Source;
#[cfg(feature = "std")]
pub use stream::Reader;
#[cfg(feature = "alloc")]
pub use stream::{Stream, StreamError, StreamItem};

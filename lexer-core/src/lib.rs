//! All of `lexer-core` but its macro. Depend on that crate, which re-exports this one.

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

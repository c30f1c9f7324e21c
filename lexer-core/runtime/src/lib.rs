//! All of `lexer-core` but its macro. Depend on that crate, which re-exports the public API.
//!
//! The hidden modules are what generated code calls, as `lexer_core::runtime`. They may change in
//! any release, since the derive is pinned to this exact version. Each imports only from those
//! after it in this order: `actions`, `cursor`, `closer`, `lexeme`, `batch`, `walker`, `goto`,
//! `tables`, `vector`.
//!
//! A scanner yields *items*, which are tokens and errors. It finds a *match* with the *goto code*,
//! which is the DFA written out as Rust, or else with the *walker*, which steps through tables. It
//! then performs the match's *action*, which builds the token or runs its callback. The manual's
//! page on the architecture defines the other words that these modules use.

#![no_std]
#![cfg_attr(any(docsrs, lexer_core_docs), feature(doc_cfg))]
#![deny(missing_docs, unsafe_code)]
#![allow(
    clippy::question_mark,
    clippy::manual_map,
    reason = "`?` and `map` are calls in a debug build"
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;
// Unit tests derive lexers with `crate = crate`, whose code looks for `crate::runtime`.
#[cfg(test)]
use crate as runtime;

mod adapters;
mod bisect;
mod callback;
#[cfg(feature = "alloc")]
mod document;
#[cfg(feature = "alloc")]
mod edit;
mod error;
mod kind;
mod lexer;
mod location;
mod offset;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
mod stream;
#[cfg(feature = "alloc")]
mod tokens;

#[doc(hidden)]
pub mod actions;
#[doc(hidden)]
pub mod batch;
#[doc(hidden)]
pub mod closer;
#[doc(hidden)]
pub mod cursor;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod escapes;
#[doc(hidden)]
pub mod goto;
#[doc(hidden)]
pub mod lexeme;
#[doc(hidden)]
pub mod tables;
#[doc(hidden)]
pub mod vector;
#[doc(hidden)]
pub mod walker;

pub use adapters::{Batched, Peeking, Spanned, Triples};
pub use callback::{Filter, Skip};
#[cfg(feature = "alloc")]
pub use document::{Change, Document};
#[cfg(feature = "alloc")]
pub use edit::EditError;
pub use error::{EncodingFault, ErrorKind, LexError};
#[cfg(feature = "alloc")]
pub use escapes::Escapes;
pub use kind::TokenKind;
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
#[doc(hidden)]
pub use {
    cursor::Mode,
    error::Fault,
    kind::Spelling,
    lexer::Actions,
    scanner::{Explain, RuleText, steering},
    source::text_part,
};

/// How many bytes `scanner` has examined, counting repeats, for tests of linear
/// time. The generated code's share is counted only in debug builds.
#[doc(hidden)]
pub fn steps<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u64 {
    scanner.walker.steps.into()
}

/// The same for the passes of a batch.
#[doc(hidden)]
pub fn batch_steps<'s, T: Lexer<'s>>(batched: &Batched<'s, T>) -> u64 {
    batch::Slot::get(&batched.feed.queue).map_or(0, |batch| batch.steps.into())
}

/// The same for the last edit of a document.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub fn edit_steps<T: Lexer<'static>>(document: &Document<T>) -> u64 {
    document.steps.into()
}

/// The same for a stream.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub fn stream_steps<T: Streaming>(stream: &Stream<T>) -> u64 {
    steps(&stream.driver.scanner)
}

/// The same for the passes that take the rest of `scanner` into a `Tokens`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub fn bulk_steps<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> (Tokens<'s, T>, u64) {
    let (tokens, steps) = tokens::filling::tokens_and_steps(scanner);
    (tokens, steps.into())
}

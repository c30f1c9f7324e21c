//! From automata to Rust: the goto code, and the tables that the runtime reads.
//!
//! Each folder first decides a shape as plain data, and its `emit_*` files then write that data as
//! tokens. Nothing here knows of Rust's syntax or that of regexes, so this crate compiles while
//! syn and regex-syntax do.

#![forbid(unsafe_code)]

/// `quote!` with hygiene, so that locals and labels are invisible to callbacks. That does not
/// keep a constant in scope from capturing a binding, so near the user's code names begin with `__`.
#[macro_export]
macro_rules! code {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

mod byte_set;
pub mod goto_code;
pub mod lanes;
pub mod packing;

pub use byte_set::ByteSet;
use proc_macro2::{Ident, Span};

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

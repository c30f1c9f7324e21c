//! From automata to Rust: the goto code, and the tables that the runtime reads.
//!
//! Each folder first decides a shape as plain data, and its `emit_*` files then write that data as
//! tokens. Nothing here knows of Rust's syntax or that of regexes, so this crate compiles while
//! syn and regex-syntax do.

#![forbid(unsafe_code)]
#![warn(clippy::wildcard_enum_match_arm)]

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
use proc_macro2::{Ident, Span, TokenStream};

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// `a, b, c`.
pub fn commas(items: &[TokenStream]) -> TokenStream {
    code!(#(#items),*)
}

/// `a | b | c`.
pub fn any_of(items: &[TokenStream]) -> TokenStream {
    code!(#(#items)|*)
}

/// The pattern for any of `values`.
pub fn any_number(values: &[usize]) -> TokenStream {
    let mut literals = Vec::new();
    for &value in values {
        literals.push(packing::number(value));
    }
    any_of(&literals)
}

/// Forces a function inline, except in a debug build, where the frames would add up.
pub fn inline_if_optimized() -> TokenStream {
    code!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
}

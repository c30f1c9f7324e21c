//! The derive macro of `lexer-core`. Depend on that crate, which re-exports it.

#![forbid(unsafe_code)]

mod analysis;
mod automata;
mod diagnostics;
mod emit;
mod index;
mod inspect;
mod pattern;
mod pipeline;
mod plan;
mod syntax;

#[doc = include_str!("attributes.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand(input.into()).into()
}

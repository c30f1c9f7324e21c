//! The derive macros of `lexer-core` and `lexer-logos`. Depend on one of those, which re-exports its own.

#![forbid(unsafe_code)]

use lexer_pipeline::pipeline;
#[cfg(feature = "logos")]
use lexer_pipeline::syntax::drop_in::Version;

#[doc = include_str!("attributes.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand(input.into()).into()
}

/// Derives `Logos` for a token enum with the attributes of logos 0.13 to 0.16.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand_logos(input.into()).into()
}

/// Derives `Logos` by the rules of logos 0.14 and 0.15.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos15, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos_15(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand_as(input.into(), Version::Before16).into()
}

/// Derives `Logos` by the rules of logos 0.16.
#[cfg(feature = "logos")]
#[proc_macro_derive(Logos16, attributes(logos, token, regex, extras, error, end))]
pub fn derive_logos_16(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    pipeline::expand_as(input.into(), Version::From16).into()
}

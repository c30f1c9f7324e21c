//! Automata as tokens.

/// `quote!` with hygiene, so that locals and labels are invisible to callbacks. That does not
/// keep a constant in scope from capturing a binding, so near the user's code names begin with `__`.
#[macro_export]
macro_rules! code {
    ($($tokens:tt)*) => {
        quote::quote_spanned!(proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

pub mod scan;
pub mod states;
pub mod tables;

use proc_macro2::{Ident, Span};

pub fn ident(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

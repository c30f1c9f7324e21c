//! Building a token.

use proc_macro2::TokenStream;

use crate::syntax::{Grammar, Variant};

/// The expression for `variant`, with the first of `values` in its fields.
pub fn construct(
    grammar: &Grammar,
    variant: &Variant,
    values: impl IntoIterator<Item = TokenStream>,
) -> TokenStream {
    let (enumeration, name) = (&grammar.name, &variant.name);
    let values = values.into_iter().take(variant.fields.len());
    if variant.fields.first().is_some_and(|field| field.name.is_none()) {
        return code!(#enumeration::#name(#(#values),*));
    }
    let fields = variant.fields.iter().map(|field| &field.name);
    code!(#enumeration::#name { #(#fields: #values),* })
}

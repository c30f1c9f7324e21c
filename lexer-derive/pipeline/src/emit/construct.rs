//! Building a token, and naming its role.

use proc_macro2::TokenStream;

use crate::codegen::ident;
use crate::syntax::{Grammar, Role, Variant};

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

/// The runtime's `Role` for a token that a rule or callback makes.
pub fn layout_role(role: Role) -> TokenStream {
    let is_special = role.is_of_layout() && !matches!(role, Role::Indent | Role::Dedent);
    let name = ident(&format!("{:?}", if is_special { role } else { Role::Token }));
    code!(__runtime::cursor::Role::#name)
}

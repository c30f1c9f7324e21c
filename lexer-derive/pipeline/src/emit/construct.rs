//! Building a token, and naming its role.

use proc_macro2::TokenStream;

use crate::codegen::{commas, ident};
use crate::syntax::{Field, Grammar, Role, Variant};

/// The expression for `variant`, with the first of `values` in its fields.
pub fn construct(grammar: &Grammar, variant: &Variant, values: &[TokenStream]) -> TokenStream {
    let enumeration = &grammar.name;
    let name = &variant.name;
    let mut fields = Vec::new();
    for (field, value) in variant.fields.iter().zip(values) {
        fields.push(field.name.as_ref().map_or_else(|| value.clone(), |name| code!(#name: #value)));
    }
    let fields = commas(&fields);
    match variant.fields.first() {
        Some(Field { name: None, .. }) => code!(#enumeration::#name(#fields)),
        _ => code!(#enumeration::#name { #fields }),
    }
}

/// The runtime's `Role` for a token that a rule or callback makes.
pub fn layout_role(role: Role) -> TokenStream {
    let is_special = role.is_of_layout() && !matches!(role, Role::Indent | Role::Dedent);
    let name = ident(&format!("{:?}", if is_special { role } else { Role::Token }));
    code!(__runtime::cursor::Role::#name)
}

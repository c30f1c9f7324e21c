//! The enum of modes.

use proc_macro2::TokenStream;

use crate::codegen::packing::number;
use crate::syntax::Grammar;

pub fn definition(grammar: &Grammar) -> Option<TokenStream> {
    let (visibility, name, modes) =
        (&grammar.visibility, grammar.mode_type(), &grammar.options.modes);
    let doc = format!(" The modes of `{}`.", grammar.name);
    let docs = modes.iter().map(|mode| format!(" The mode `{mode}`."));
    (!modes.is_empty()).then(|| {
        code! {
            #[doc = #doc]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #name { #(#[doc = #docs] #modes,)* }
        }
    })
}

pub fn implementation(grammar: &Grammar) -> Option<TokenStream> {
    let (name, (last, others)) = (grammar.mode_type(), grammar.options.modes.split_last()?);
    let indices = (0..others.len()).map(number);
    Some(code! {
        #[automatically_derived]
        impl __runtime::Mode for #name {
            #[inline]
            fn index(self) -> ::core::primitive::u8 {
                self as ::core::primitive::u8
            }

            #[inline]
            fn from_index(__index: ::core::primitive::u8) -> Self {
                match __index {
                    #(#indices => Self::#others,)*
                    _ => Self::#last,
                }
            }
        }
    })
}

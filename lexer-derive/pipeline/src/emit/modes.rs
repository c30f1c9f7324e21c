//! The enum of modes.

use proc_macro2::TokenStream;

use crate::codegen::packing::number;
use crate::syntax::Grammar;

pub fn definition(grammar: &Grammar) -> Option<TokenStream> {
    let visibility = &grammar.visibility;
    let name = grammar.mode_type();
    let doc = format!(" The modes of `{}`.", grammar.name);
    let mut modes = TokenStream::new();
    for mode in &grammar.options.modes {
        let doc = format!(" The mode `{mode}`.");
        modes.extend(code!(#[doc = #doc] #mode,));
    }
    (!modes.is_empty()).then(|| {
        code! {
            #[doc = #doc]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #name { #modes }
        }
    })
}

pub fn implementation(grammar: &Grammar) -> Option<TokenStream> {
    let name = grammar.mode_type();
    let (last, others) = grammar.options.modes.split_last()?;
    let mut arms = TokenStream::new();
    for (index, mode) in others.iter().enumerate() {
        let index = number(index);
        arms.extend(code!(#index => Self::#mode,));
    }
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
                    #arms
                    _ => Self::#last,
                }
            }
        }
    })
}

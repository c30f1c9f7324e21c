//! The enum of kinds, and its impls.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Attribute;

use super::impls::header;
use crate::codegen::packing::number;
use crate::pattern;
use crate::syntax::{Grammar, Spelling};

pub fn definition(grammar: &Grammar) -> Option<TokenStream> {
    let name = &grammar.options.kind.as_ref().filter(|kind| !kind.is_self())?.name;
    let is_doc = |attribute: &Attribute| attribute.path().is_ident("doc");
    let mut variants = TokenStream::new();
    for variant in &grammar.variants {
        let attributes = all_but("non_exhaustive", &variant.inherited);
        if !variant.inherited.iter().any(is_doc) {
            let doc = format!(" The kind of `{}::{}`.", grammar.name, variant.name);
            variants.extend(code!(#[doc = #doc]));
        }
        let name = &variant.name;
        variants.extend(code!(#attributes #name,));
    }
    let doc = format!(" The kinds of `{}`: its variants, without their fields.", grammar.name);
    let attributes = all_but("doc", &grammar.options.inherited);
    let visibility = &grammar.visibility;
    Some(code! {
        #[doc = #doc]
        #attributes
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
        #visibility enum #name { #variants }
    })
}

fn all_but(name: &str, attributes: &[Attribute]) -> TokenStream {
    let mut kept = TokenStream::new();
    for attribute in attributes {
        if !attribute.path().is_ident(name) {
            attribute.to_tokens(&mut kept);
        }
    }
    kept
}

pub fn implementation(grammar: &Grammar) -> Option<TokenStream> {
    let option = grammar.options.kind.as_ref()?;
    let token = &grammar.name;
    let kind = &option.name;
    let mut to_kind = TokenStream::new();
    let mut to_index = TokenStream::new();
    let mut all = TokenStream::new();
    let mut displays = Vec::new();
    let mut spellings = TokenStream::new();
    let mut searched = TokenStream::new();
    for (index, variant) in grammar.variants.iter().enumerate() {
        let name = &variant.name;
        let index = number(index);
        to_kind.extend(code!(#token::#name { .. } => #kind::#name {},));
        to_index.extend(code!(Self::#name {} => #index,));
        all.extend(code!(Self::#name {},));
        displays.push(variant.display());
        let mut texts = Vec::new();
        for spelling in &variant.spellings {
            let text = &spelling.text;
            let cases = cases(spelling);
            searched
                .extend(code!(__runtime::Spelling { kind: #index, text: #text, cases: #cases },));
            if !texts.contains(&text) {
                texts.push(text);
            }
        }
        spellings.extend(code!(&[#(#texts),*],));
    }
    let of_kind = |of_trait: TokenStream| match option.is_self() {
        true => header(grammar, &grammar.signature.generics, of_trait),
        false => code!(impl #of_trait #kind),
    };
    let token_header = header(grammar, &grammar.signature.generics, code!());
    let display_header = of_kind(code!(::core::fmt::Display for));
    let kind_header = of_kind(code!(__core::TokenKind for));
    let visibility = &grammar.visibility;
    let str = code!(::core::primitive::str);
    // An enum without variants has no index to look up.
    let look_up = |table: &str, kind: TokenStream| match grammar.variants.is_empty() {
        true => code!(match #kind {}),
        false => {
            let table = super::ident(table);
            code!(#table[match #kind { #to_index }])
        }
    };
    let own_spellings = look_up("__SPELLINGS", code!(self));
    let mut display = look_up("__DISPLAYS", code!(*self));
    if !grammar.variants.is_empty() {
        display = code!(__f.pad(#display));
    }
    Some(code! {
        static __DISPLAYS: &[&#str] = &[#(#displays),*];
        static __SPELLINGS: &[&[&#str]] = &[#spellings];
        static __SEARCHED: &[__runtime::Spelling] = &[#searched];

        #[automatically_derived]
        #token_header {
            /// The kind of this token.
            #[inline]
            #[must_use]
            #visibility const fn kind(&self) -> #kind {
                match *self { #to_kind }
            }
        }

        #[automatically_derived]
        #kind_header {
            const ALL: &'static [Self] = &[#all];

            fn spellings(self) -> &'static [&'static #str] {
                #own_spellings
            }

            fn from_spelling(__text: &#str) -> ::core::option::Option<Self> {
                __runtime::Spelling::find(__SEARCHED, __text)
            }
        }

        #[automatically_derived]
        #display_header {
            fn fmt(&self, __f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                #display
            }
        }
    })
}

/// The runtime's list of the other cases of the characters past ASCII.
fn cases(spelling: &Spelling) -> TokenStream {
    if !spelling.ignore_case {
        return code!(::core::option::Option::None);
    }
    let mut pairs = TokenStream::new();
    for c in spelling.text.chars() {
        if spelling.is_unicode && !c.is_ascii() {
            for other in pattern::cases(c) {
                code!((#c, #other),).to_tokens(&mut pairs);
            }
        }
    }
    code!(::core::option::Option::Some(&[#pairs]))
}

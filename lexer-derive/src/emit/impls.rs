//! The impls for the user's enum, and its enum of modes.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident};
use syn::GenericParam;
use syn::ext::IdentExt;

use super::actions::{self, construct};
use super::tables::number;
use crate::inspect::Inspection;
use crate::plan::Plan;
use crate::syntax::{Fields, Grammar, Role, Variant};

pub fn lexer(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let (name, input) = (&grammar.name, &grammar.signature.input);
    let (parameters, _, predicates) = grammar.signature.lexer.split_for_impl();
    let arguments = grammar.signature.generics.split_for_impl().1;
    let (source, error, extras) = (source_type(grammar), error_type(grammar), extras_type(grammar));
    let mode = if grammar.options.modes.is_empty() {
        code!(())
    } else {
        mode_type(grammar).into_token_stream()
    };
    let scanner = code!(&mut __core::Scanner<#input, Self>);
    let outcome = code!(__runtime::Outcome<Self, #error>);

    let label = label(grammar);
    let plain_arms = plan.actions.plain.iter().map(|&(action, variant)| {
        let (action, token) =
            (number(action.0), construct(grammar, grammar.variant(variant), &code!(lexeme)));
        code!(#action => ::core::option::Option::Some(#token),)
    });
    let action_arms = plan.actions.others.iter().map(|action| {
        let (id, body) = (number(action.id.0), actions::perform(grammar, action));
        code!(#id => { #body })
    });
    let error_item = match grammar.variant_with(Role::Fallback) {
        Some(variant) => {
            let token = construct(grammar, variant, &code!(::core::convert::From::from(lexeme)));
            code!(::core::result::Result::Ok(#token))
        }
        None => {
            code!(::core::result::Result::Err(<#error as ::core::convert::From<__core::LexError>>::from(error)))
        }
    };
    let before =
        grammar.options.before.as_ref().map(|hook| actions::hook(grammar, hook)).into_iter();
    let eof = grammar
        .variant_with(Role::Eof)
        .map(|variant| construct(grammar, variant, &code!()))
        .into_iter();
    code! {
        #[automatically_derived]
        impl #parameters __core::Lexer<#input> for #name #arguments #predicates {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            type Mode = #mode;
            type Automaton = __Automaton;

            #label

            #[inline]
            fn __plain(action: __runtime::Action, lexeme: &#input #source) -> ::core::option::Option<Self> {
                match action.0 {
                    #(#plain_arms)*
                    _ => ::core::option::Option::None,
                }
            }

            #[inline(always)]
            fn __act(scanner: #scanner, action: __runtime::Action) -> #outcome {
                match action.0 {
                    #(#action_arms)*
                    _ => __runtime::Outcome::Skip,
                }
            }

            #[inline]
            fn __error(error: __core::LexError, lexeme: &#input #source) -> ::core::result::Result<Self, #error> {
                #error_item
            }

            #(
                #[inline]
                fn __before(scanner: #scanner) -> #outcome { #before }
            )*

            #(
                #[inline]
                fn __eof() -> ::core::option::Option<Self> { ::core::option::Option::Some(#eof) }
            )*
        }
    }
}

fn label(grammar: &Grammar) -> TokenStream {
    let name = &grammar.name;
    let arms = grammar
        .variants
        .iter()
        .map(|Variant { name: variant, label, .. }| code!(#name::#variant { .. } => #label,));
    // Nothing else builds a `skip` variant, and it is not dead code to the user.
    let skips = grammar
        .variants
        .iter()
        .filter(|variant| variant.role == Role::Skip && !matches!(variant.fields, Fields::Several));
    let uses = skips.map(|variant| {
        let (token, field) = (
            construct(grammar, variant, &code!(value)),
            matches!(variant.fields, Fields::One(_)).then(|| code!(value)),
        );
        code!(let _ = |#field| -> Self { #token };)
    });
    let body =
        if grammar.variants.is_empty() { code!("") } else { code!(match *self { #(#arms)* }) };
    code! {
        fn label(&self) -> &'static ::core::primitive::str {
            #(#uses)*
            #body
        }
    }
}

pub fn streaming(grammar: &Grammar) -> Option<TokenStream> {
    let (parameters, arguments, predicates) =
        grammar.signature.streaming.as_ref()?.split_for_impl();
    let (name, source, extras) = (&grammar.name, source_type(grammar), extras_type(grammar));
    let borrowed = grammar.signature.generics.params.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(_) => code!('__buffer),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    });
    Some(code! {
        #[automatically_derived]
        impl #parameters __core::Streaming for #name #arguments #predicates {
            type Text = #source;
            type State = #extras;
            type Token<'__buffer> = #name<#(#borrowed),*>;
            type Core = __Automaton;
        }
    })
}

pub fn inspection(grammar: &Grammar, Inspection { dot, report }: &Inspection) -> TokenStream {
    let (name, visibility) = (&grammar.name, &grammar.visibility);
    let (parameters, arguments, predicates) = grammar.signature.generics.split_for_impl();
    code! {
        impl #parameters #name #arguments #predicates {
            /// The minimal DFA of this lexer, in the language of Graphviz.
            #visibility const DOT: &'static ::core::primitive::str = #dot;
            /// The sizes, optimizations, fall-backs and overlapping rules of this lexer.
            #visibility const REPORT: &'static ::core::primitive::str = #report;
        }
    }
}

pub fn mode_type(grammar: &Grammar) -> Ident {
    format_ident!("{}Mode", grammar.name.unraw(), span = grammar.name.span())
}

pub fn mode_enum(grammar: &Grammar) -> Option<TokenStream> {
    let (visibility, name, modes) =
        (&grammar.visibility, mode_type(grammar), &grammar.options.modes);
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

pub fn mode(grammar: &Grammar) -> Option<TokenStream> {
    let (name, (last, others)) = (mode_type(grammar), grammar.options.modes.split_last()?);
    let indices = (0..others.len()).map(number);
    Some(code! {
        #[automatically_derived]
        impl __runtime::Mode for #name {
            #[inline]
            fn index(self) -> ::core::primitive::u8 {
                self as ::core::primitive::u8
            }

            #[inline]
            fn from_index(index: ::core::primitive::u8) -> Self {
                match index {
                    #(#indices => Self::#others,)*
                    _ => Self::#last,
                }
            }
        }
    })
}

fn source_type(grammar: &Grammar) -> TokenStream {
    if grammar.options.bytes {
        code!([::core::primitive::u8])
    } else {
        code!(::core::primitive::str)
    }
}

fn error_type(grammar: &Grammar) -> TokenStream {
    match &grammar.options.error {
        Some(error) => error.to_token_stream(),
        None if grammar.variant_with(Role::Fallback).is_some() => {
            code!(::core::convert::Infallible)
        }
        None => code!(__core::LexError),
    }
}

fn extras_type(grammar: &Grammar) -> TokenStream {
    grammar.options.extras.as_ref().map_or_else(|| code!(()), ToTokens::to_token_stream)
}

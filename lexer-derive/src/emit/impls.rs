//! The impls for the user's enum.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::GenericParam;

use super::construct::construct;
use super::tables::number;
use super::{actions, callback, ident};
use crate::analysis::Automata;
use crate::inspect::Inspection;
use crate::plan::{ActionKind, Plan};
use crate::syntax::{Grammar, Role, Variant};

pub fn lexer(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let (name, input) = (&grammar.name, &grammar.signature.input);
    let (parameters, _, predicates) = grammar.signature.lexer.split_for_impl();
    let arguments = grammar.signature.generics.split_for_impl().1;
    let (source, error, extras) = (source_type(grammar), error_type(grammar), extras_type(grammar));
    let mode = if grammar.options.modes.is_empty() {
        code!(())
    } else {
        grammar.mode_type().into_token_stream()
    };
    let scanner = code!(__scanner: &mut __core::Scanner<#input, Self>);
    let outcome = code!(__runtime::actions::Outcome<Self, #error>);

    let (label, actions, differs) =
        (label(grammar), dispatch(grammar, automata, plan, &scanner, &outcome), differs(grammar));
    let error_item = match grammar.variant_with(Role::Fallback) {
        Some(variant) => {
            let token = construct(grammar, variant, [code!(::core::convert::From::from(__lexeme))]);
            code!(::core::result::Result::Ok(#token))
        }
        None => {
            let origin = code!(__runtime::actions::ErrorType::<#error>(::core::marker::PhantomData).origin(__error));
            code!(::core::result::Result::Err(<#error as ::core::convert::From<_>>::from(#origin)))
        }
    };
    let has_own_error =
        grammar.options.error.is_some() || grammar.variant_with(Role::Fallback).is_some();
    let as_lex_error = (!has_own_error).then(|| {
        code! {
            fn __as_lex_error(__error: &mut #error) -> ::core::option::Option<&mut #error> {
                ::core::option::Option::Some(__error)
            }
        }
    });
    let before = grammar.options.before.iter().map(|hook| callback::hook(grammar, plan, hook));
    let eof =
        grammar.variant_with(Role::Eof).map(|variant| construct(grammar, variant, [])).into_iter();
    code! {
        #[automatically_derived]
        impl #parameters __core::Lexer<#input> for #name #arguments #predicates {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            type Mode = #mode;
            type Automaton = __Automaton;

            #label
            #actions
            #differs
            #as_lex_error

            #[inline(always)]
            fn __error(__error: __core::LexError, __lexeme: &#input #source) -> ::core::result::Result<Self, #error> {
                #error_item
            }

            #(
                #[inline]
                fn __before(#scanner) -> #outcome { #before }
            )*

            #(
                #[inline]
                fn __eof() -> ::core::option::Option<Self> { ::core::option::Option::Some(#eof) }
            )*
        }
    }
}

/// The methods that perform actions.
fn dispatch(
    grammar: &Grammar,
    automata: &Automata,
    plan: &Plan,
    scanner: &TokenStream,
    outcome: &TokenStream,
) -> TokenStream {
    let [constant_arms, other_arms] =
        actions::arms(plan, |action| actions::perform(grammar, automata, plan, action));
    let constants = plan.actions.range(ActionKind::Constant);
    let (first, count, input) =
        (number(constants.start), number(constants.len()), &grammar.signature.input);
    let if_constant = (!constants.is_empty()).then(|| {
        code! {
            if __action.0.wrapping_sub(#first) < #count {
                return <Self as __core::Lexer<#input>>::__constant(__action);
            }
        }
    });
    code! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __constant(__action: __runtime::tables::Action) -> #outcome {
            match __action.0 {
                #constant_arms
                _ => __runtime::actions::Outcome::NoMatch,
            }
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn __act(#scanner, __action: __runtime::tables::Action) -> #outcome {
            #if_constant
            match __action.0 {
                1 => __runtime::actions::Outcome::Skip,
                #other_arms
                _ => __runtime::actions::Outcome::NoMatch,
            }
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
    let skips = grammar.variants.iter().filter(|variant| variant.role == Role::Skip);
    let uses = skips.map(|variant| {
        let values: Vec<_> = (0..variant.fields.len())
            .map(|index| ident(&format!("__value_{index}")).into_token_stream())
            .collect();
        let token = construct(grammar, variant, values.clone());
        code!(let _ = |#(#values),*| -> Self { #token };)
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

/// Without `PartialEq`, the values in tokens for the same text may differ if a callback has context.
fn differs(grammar: &Grammar) -> TokenStream {
    let (name, has_context) =
        (&grammar.name, grammar.callbacks().any(|callback| callback.usage.has_context));
    let holders =
        grammar.variants.iter().filter(|variant| has_context && !variant.fields.is_empty());
    let holders = holders.map(|variant| &variant.name);
    code! {
        #[inline]
        fn __differs(&self, __other: &Self) -> ::core::primitive::bool {
            let __presumably = match self {
                #(#name::#holders { .. } => true,)*
                _ => ::core::mem::discriminant(self) != ::core::mem::discriminant(__other),
            };
            __runtime::actions::Compare(self, __other).differ(__presumably)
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
    // A variant would hide a constant of its own name.
    let [dot_name, report_name] = ["DOT", "REPORT"].map(|constant| {
        let is_taken = grammar.variants.iter().any(|variant| variant.text() == constant);
        ident(&format!("{}{constant}", if is_taken { "LEXER_" } else { "" }))
    });
    code! {
        impl #parameters #name #arguments #predicates {
            /// The minimal DFA of this lexer, in the language of Graphviz.
            #visibility const #dot_name: &'static ::core::primitive::str = #dot;
            /// The sizes, optimizations, fall-backs and overlapping rules of this lexer.
            #visibility const #report_name: &'static ::core::primitive::str = #report;
        }
    }
}

pub fn source_type(grammar: &Grammar) -> TokenStream {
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

//! The impls for the user's enum.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::{GenericParam, Generics};

use super::construct::{construct, layout_role};
use super::dispatch::{Dialect, Dispatch, dispatch};
use super::{actions, callback, commas, ident, inline_if_optimized};
use crate::analysis::Automata;
use crate::inspect::Inspection;
use crate::plan::Plan;
use crate::syntax::{Backend, Grammar, Role, Variant};

pub fn lexer(grammar: &Grammar, automata: &Automata, plan: &Plan) -> TokenStream {
    let name = &grammar.name;
    let input = &grammar.signature.input;
    let (parameters, _, predicates) = grammar.signature.lexer.split_for_impl();
    let arguments = grammar.signature.generics.split_for_impl().1;
    let source = source_type(grammar);
    let error = error_type(grammar);
    let extras = extras_type(grammar);
    let mode = if grammar.options.modes.is_empty() {
        code!(())
    } else {
        grammar.mode_type().into_token_stream()
    };
    let scanner = code!(__scanner: &mut __core::Scanner<#input, Self>);
    let outcome = code!(__runtime::actions::Outcome<Self, #error>);

    let label = label(grammar);
    let differs = differs(grammar, automata);
    let as_lex_error = as_lex_error(grammar);
    let role = role(grammar);
    let with_role = with_role(grammar);
    let inline = inline_if_optimized();
    let body = code!(__body: ::core::ops::Range<::core::primitive::usize>);
    let dialect = Dialect {
        supertrait: code!(__core::Lexer),
        rules: code!(__runtime::Actions<#input, Self>),
        target: code!(#name #arguments),
        parameters: &|input| code!(__scanner: &mut __core::Scanner<#input, Self>, #body),
        arguments: code!(__scanner, __body),
        result: code!(__runtime::actions::Outcome),
        otherwise: code!(NoMatch),
        body: &|action| actions::perform(grammar, automata, plan, action),
    };
    let Dispatch { methods, constant, any } = dispatch(grammar, plan, dialect);
    let error_item = error_item(grammar);
    let before = grammar.options.before.as_ref().map(|hook| {
        let body = callback::hook(grammar, hook);
        code!(#[inline] fn before(#scanner) -> #outcome { #body })
    });
    code! {
        #methods

        #[automatically_derived]
        impl #parameters __core::Lexer<#input> for #name #arguments #predicates {
            type Source = #source;
            type Error = #error;
            type Extras = #extras;
            type Mode = #mode;
            type Automaton = __Automaton;
            type Actions = Self;

            #label
        }

        #[automatically_derived]
        impl #parameters __runtime::Actions<#input, Self> for #name #arguments #predicates {
            #differs
            #as_lex_error
            #role
            #with_role

            #inline
            fn constant(__runtime::tables::Action(__id): __runtime::tables::Action) -> #outcome { #constant }

            #inline
            fn act(#scanner, __runtime::tables::Action(__id): __runtime::tables::Action, #body) -> #outcome { #any }

            #[inline]
            fn duplicate(__extras: &<Self as __core::Lexer<#input>>::Extras) -> ::core::option::Option<#extras> {
                __runtime::actions::Duplicate(__extras).duplicate()
            }

            #[inline]
            fn errors_differ(__one: &<Self as __core::Lexer<#input>>::Error, __other: &<Self as __core::Lexer<#input>>::Error) -> ::core::primitive::bool {
                __runtime::actions::Compare(__one, __other).differ(::core::mem::size_of::<#error>() > 0)
            }

            #[inline(always)]
            fn error(__error: __core::LexError, __lexeme: &#input #source) -> ::core::result::Result<Self, #error> {
                #error_item
            }

            #before
        }
    }
}

/// The item for `__error`, which covers `__lexeme`.
fn error_item(grammar: &Grammar) -> TokenStream {
    if let Some(variant) = grammar.variant_with(Role::Fallback) {
        let token = construct(grammar, variant, &[code!(::core::convert::From::from(__lexeme))]);
        return code!(::core::result::Result::Ok(#token));
    }
    let error = error_type(grammar);
    let origin =
        code!(__runtime::actions::ErrorType::<#error>(::core::marker::PhantomData).origin(__error));
    code!(::core::result::Result::Err(<#error as ::core::convert::From<_>>::from(#origin)))
}

/// The methods that show a document that the errors are `LexError`s, if they are.
fn as_lex_error(grammar: &Grammar) -> Option<TokenStream> {
    if grammar.options.error.is_some() || grammar.variant_with(Role::Fallback).is_some() {
        return None;
    }
    let error = error_type(grammar);
    Some(code! {
        fn as_lex_error(__error: &#error) -> ::core::option::Option<&#error> {
            ::core::option::Option::Some(__error)
        }

        fn as_lex_error_mut(__error: &mut #error) -> ::core::option::Option<&mut #error> {
            ::core::option::Option::Some(__error)
        }
    })
}

/// The method that tells a token's role in the layout.
fn role(grammar: &Grammar) -> Option<TokenStream> {
    if !grammar.variants.iter().any(|variant| variant.role.is_of_layout()) {
        return None;
    }
    let name = &grammar.name;
    let mut indices = TokenStream::new();
    let mut roles = Vec::new();
    for (index, Variant { name: variant, role, .. }) in grammar.variants.iter().enumerate() {
        indices.extend(code!(#name::#variant { .. } => #index,));
        roles.push(layout_role(*role));
    }
    let roles = commas(&roles);
    // Tokens come unpredictably, and a sparse `match` would be a jump.
    Some(code! {
        #[inline(always)]
        fn role(__token: &Self) -> __runtime::cursor::Role { (const { &[#roles] })[match __token { #indices }] }
    })
}

/// The method that builds the tokens which the scanner itself yields.
fn with_role(grammar: &Grammar) -> Option<TokenStream> {
    let mut arms = TokenStream::new();
    for variant in &grammar.variants {
        let role = match variant.role {
            Role::Eof | Role::Newline | Role::SoftNewline | Role::Indent | Role::Dedent => {
                ident(&format!("{:?}", variant.role))
            }
            Role::Token | Role::Skip | Role::Fallback | Role::Open | Role::Close | Role::Trivia => {
                continue;
            }
        };
        let token = construct(grammar, variant, &[code!(::core::convert::From::from(__text))]);
        arms.extend(code!(__runtime::cursor::Role::#role => ::core::option::Option::Some(#token),));
    }
    let input = &grammar.signature.input;
    let source = source_type(grammar);
    (!arms.is_empty()).then(|| {
        code! {
            #[inline(always)]
            fn with_role(__role: __runtime::cursor::Role, __text: &#input #source) -> ::core::option::Option<Self> {
                match __role { #arms _ => ::core::option::Option::None }
            }
        }
    })
}

fn label(grammar: &Grammar) -> TokenStream {
    let name = &grammar.name;
    let mut arms = TokenStream::new();
    let mut uses = TokenStream::new();
    for variant in &grammar.variants {
        let own = &variant.name;
        let label = variant.label.as_ref().unwrap_or(&variant.plain_label);
        arms.extend(code!(#name::#own { .. } => #label,));
        // Nothing else builds a `skip` variant, and it is not dead code to the user.
        if variant.role == Role::Skip {
            let mut values = Vec::new();
            for index in 0..variant.fields.len() {
                values.push(ident(&format!("__value_{index}")).into_token_stream());
            }
            let token = construct(grammar, variant, &values);
            let values = commas(&values);
            uses.extend(code!(let _ = |#values| -> Self { #token };));
        }
    }
    let body = if grammar.variants.is_empty() { code!("") } else { code!(match *self { #arms }) };
    code! {
        fn label(&self) -> &'static ::core::primitive::str {
            #uses
            #body
        }
    }
}

/// Without `PartialEq`, the values in tokens for the same text may differ unless that text decides them.
fn differs(grammar: &Grammar, automata: &Automata) -> TokenStream {
    let name = &grammar.name;
    let has_context = grammar
        .callbacks()
        .iter()
        .any(|callback| callback.usage.has_context || callback.usage.steers)
        || grammar.mode_count() > 1
        || !automata.patterns.looks.values().is_empty()
        || grammar.rules.iter().any(|rule| rule.followed_by.is_some());
    let mut holders = TokenStream::new();
    for Variant { name: variant, fields, .. } in &grammar.variants {
        if has_context && !fields.is_empty() {
            holders.extend(code!(#name::#variant { .. } => true,));
        }
    }
    code! {
        #[inline]
        fn differs(__one: &Self, __other: &Self) -> ::core::primitive::bool {
            let __presumably = match __one {
                #holders
                _ => ::core::mem::discriminant(__one) != ::core::mem::discriminant(__other),
            };
            __runtime::actions::Compare(__one, __other).differ(__presumably)
        }
    }
}

pub fn streaming(grammar: &Grammar) -> Option<TokenStream> {
    let header =
        header(grammar, grammar.signature.streaming.as_ref()?, code!(__core::Streaming for));
    let source = source_type(grammar);
    let extras = extras_type(grammar);
    let borrowed = with_lifetime(grammar, &code!('__buffer));
    Some(code! {
        #[automatically_derived]
        #header {
            type Text = #source;
            type State = #extras;
            type Token<'__buffer> = #borrowed;
            type Core = __Automaton;
        }
    })
}

/// The enum, with `lifetime` for each of its own.
fn with_lifetime(grammar: &Grammar, lifetime: &TokenStream) -> TokenStream {
    let mut arguments = Vec::new();
    for parameter in &grammar.signature.generics.params {
        arguments.push(match parameter {
            GenericParam::Lifetime(_) => lifetime.clone(),
            GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
            GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
        });
    }
    let name = &grammar.name;
    let arguments = commas(&arguments);
    code!(#name<#arguments>)
}

/// `impl Escapes`. After a mistake in the grammar it has no rules, and replaces nothing.
pub fn escapes(grammar: &Grammar, plan: &Plan) -> Option<TokenStream> {
    let may_begin = plan.first_bytes.as_ref()?.test(&code!(__chunk));
    let header = header(grammar, &grammar.signature.generics, code!(__core::Escapes for));
    let source = source_type(grammar);
    let borrowed = with_lifetime(grammar, &code!('_));
    let mut arms = TokenStream::new();
    for variant in &grammar.variants {
        let (Role::Token, [field]) = (variant.role, &variant.fields[..]) else { continue };
        let value = Ident::new("__value", callback::span_of(&field.ty.to_token_stream()));
        let pattern = construct(grammar, variant, &[value.to_token_stream()]);
        arms.extend(
            code!(#pattern => __runtime::escapes::Replacement::<#source>::append(#value, __all),),
        );
    }
    let has_rules = match grammar.options.backend {
        Backend::Goto | Backend::Table => plan.minimal.is_some(),
        Backend::Nfa => true,
    };
    let body = match has_rules {
        true => {
            code!(__runtime::escapes::decode(__text, __bytes, __first, __halves, |__token: #borrowed, __all| match __token {
                #arms
                _ => ::core::option::Option::None,
            }))
        }
        false => code!(::core::result::Result::Ok(__runtime::escapes::Cow::Borrowed(__text))),
    };
    Some(code! {
        #[automatically_derived]
        #header {
            type Text = #source;

            #[inline]
            fn unescape_from<'__text>(__text: &'__text #source, __bytes: &[::core::primitive::u8], __first: ::core::primitive::usize, __halves: ::core::option::Option<&mut __runtime::escapes::Halves>) -> ::core::result::Result<__runtime::escapes::Cow<'__text, #source>, __core::LexError> { #body }

            #[inline(always)]
            fn may_begin(__chunk: __runtime::vector::Chunk) -> __runtime::vector::Lanes { #may_begin }
        }
    })
}

pub fn inspection(grammar: &Grammar, Inspection { dot, report }: &Inspection) -> TokenStream {
    let header = header(grammar, &grammar.signature.generics, code!());
    let visibility = &grammar.visibility;
    // A variant would hide a constant of its own name.
    let name = |constant: &str| {
        let is_taken = grammar.variants.iter().any(|variant| variant.text() == constant);
        ident(&format!("{}{constant}", if is_taken { "LEXER_" } else { "" }))
    };
    let dot_name = name("DOT");
    let report_name = name("REPORT");
    code! {
        #header {
            /// The minimal DFA of this lexer, in the language of Graphviz.
            #visibility const #dot_name: &'static ::core::primitive::str = #dot;
            /// The sizes, optimizations, fall-backs and overlapping rules of this lexer.
            #visibility const #report_name: &'static ::core::primitive::str = #report;
        }
    }
}

/// The start of an impl. It names each lifetime twice, or `single_use_lifetimes` would object.
pub fn header(grammar: &Grammar, generics: &Generics, of_trait: TokenStream) -> TokenStream {
    let name = &grammar.name;
    let (parameters, arguments, clause) = generics.split_for_impl();
    let predicates = clause.map(|clause| &clause.predicates);
    code!(impl #parameters #of_trait #name #arguments where #name #arguments: ::core::marker::Sized, #predicates)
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

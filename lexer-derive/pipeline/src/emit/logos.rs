//! `impl Logos`, over the same automaton.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::callback::span_of;
use super::construct::construct;
use super::dispatch::{Dialect, Dispatch, dispatch};
use super::impls::source_type;
use super::{commas, inline_if_optimized, scanning};
use crate::analysis::Automata;
use crate::automata::Alphabet;
use crate::codegen::packing::bytes;
use crate::plan::{Action, Comb, Machine, Plan};
use crate::syntax::drop_in::{Facade, Version};
use crate::syntax::{Callback, Grammar};

pub fn items(grammar: &Grammar, facade: &Facade, automata: &Automata, plan: &Plan) -> TokenStream {
    let Grammar { name, signature, options, .. } = grammar;
    let input = &signature.input;
    let (parameters, _, predicates) = signature.lexer.split_for_impl();
    let arguments = commas(&facade.arguments);
    let inline = inline_if_optimized();
    let path = options.runtime.as_ref().map_or(code!(::logos), ToTokens::to_token_stream);
    let error = options.error.as_ref().map_or(code!(()), ToTokens::to_token_stream);
    let extras = options.extras.as_ref().map_or(code!(()), ToTokens::to_token_stream);
    let source = source_type(grammar);
    // logos has the trait in scope in a closure.
    let import = (name != "Logos").then(|| {
        code!(
            use __logos::Logos;
        )
    });
    // After a mistake there is no DFA.
    let (rules, lex) = match &plan.machine {
        Machine::Dfa(tables) => {
            let automaton = automaton(grammar, automata, plan, tables);
            let [actions, methods] = methods(grammar, facade, plan);
            let rules = code! {
                #actions

                impl #parameters __logos::internal::Derived<#input> for #name<#arguments> #predicates {
                    type Grammar = __Automaton;

                    #methods
                }

                const _: () = { #automaton };
            };
            (rules, code!(__logos::internal::lex(__lexer)))
        }
        Machine::Nfa(_) => (code!(), code!(::core::option::Option::None)),
    };
    code! {
        const _: () = {
            use #path as __logos;
            use __logos::internal::runtime as __runtime;

            use __logos::internal::LexerInternal as _;
            #import

            pub struct __Automaton;

            #[automatically_derived]
            impl #parameters __logos::Logos<#input> for #name<#arguments> #predicates {
                type Error = #error;
                type Extras = #extras;
                type Source = #source;

                #inline
                fn lex(__lexer: &mut __logos::Lexer<#input, Self>) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                    #lex
                }
            }

            #rules
        };
    }
}

/// The actions, and the methods of `Derived`.
fn methods(grammar: &Grammar, facade: &Facade, plan: &Plan) -> [TokenStream; 2] {
    let name = &grammar.name;
    let arguments = commas(&facade.arguments);
    let input = &grammar.signature.input;
    let inline = inline_if_optimized();
    let dialect = Dialect {
        supertrait: code!(__logos::Logos),
        rules: code!(__logos::internal::Derived<#input>),
        target: code!(#name<#arguments>),
        parameters: &|input| code!(__lexer: &mut __logos::Lexer<#input, Self>),
        arguments: code!(__lexer),
        result: code!(__logos::internal::Decision),
        otherwise: code!(Reject),
        body: &|action| perform(grammar, facade, action),
    };
    let Dispatch { methods: actions, constant, any } = dispatch(grammar, plan, dialect);
    let lexer = code!(__lexer: &mut __logos::Lexer<#input, Self>);
    let error = code!(<Self as __logos::Logos<#input>>::Error);
    let default_error = match facade.error_callback.as_ref().map(output) {
        Some(output) => code!(::core::convert::Into::into(#output)),
        None => code!(::core::default::Default::default()),
    };
    // Nothing else builds these variants, and they are not dead code to the user.
    let mut uses = TokenStream::new();
    for &variant in &facade.skipped {
        if grammar.variant(variant).fields.is_empty() {
            let token = construct(grammar, grammar.variant(variant), &[]);
            uses.extend(code!(let _ = || -> Self { #token };));
        }
    }
    let methods = code! {
        #inline
        fn constant(__runtime::tables::Action(__id): __runtime::tables::Action) -> __logos::internal::Decision<Self, #error> {
            #constant
        }

        #inline
        fn act(#lexer, __id: ::core::primitive::u32) -> __logos::internal::Decision<Self, #error> { #any }

        #[inline]
        fn default_error(#lexer) -> #error {
            #uses
            #default_error
        }
    };
    [actions, methods]
}

fn perform(grammar: &Grammar, facade: &Facade, action: &Action) -> TokenStream {
    let rule = grammar.rule(action.rule);
    let build = |value| match grammar
        .kept_variant(rule)
        .map(|variant| construct(grammar, variant, &[value]))
    {
        Some(token) => code!(__logos::internal::Decision::Token(#token)),
        None => code!(__logos::internal::Decision::Skip),
    };
    let Some(callback) = &rule.callback else { return build(code!(__lexer.slice())) };
    let has_field = grammar.kept_variant(rule).is_some_and(|variant| !variant.fields.is_empty());
    let output = output(callback);
    let parameter = if has_field { code!(__value) } else { code!(()) };
    let build = build(code!(__value));
    let name = &grammar.name;
    let input = &grammar.signature.input;
    let arguments = commas(&facade.arguments);
    // Before 0.16, a closure sees the lexer's type as `Lexer`.
    let has_alias = facade.version == Version::Before16
        && callback.parameters.is_some()
        && grammar.signature.lexer.params.len() == 1
        && callback.expression.to_string().contains("Lexer");
    let alias =
        has_alias.then(|| code!(type Lexer<#input> = __logos::Lexer<#input, #name<#arguments>>;));
    quote_spanned!(span_of(&callback.expression)=> #alias __logos::internal::decide::<Self, _, _>(|#parameter| #build, #output))
}

/// What the callback returns. A function is called as it is, so it may take `&Lexer` too.
fn output(callback: &Callback) -> TokenStream {
    let expression = &callback.expression;
    let function = Ident::new("call", span_of(expression));
    match (&callback.constant, &callback.parameters) {
        (Some(result), _) => result.clone(),
        (None, Some(_)) => code!(__runtime::actions::#function(__lexer, #expression)),
        (None, None) => code!((#expression)(__lexer)),
    }
}

fn automaton(grammar: &Grammar, automata: &Automata, plan: &Plan, tables: &Comb) -> TokenStream {
    let scanning = scanning::impls(
        grammar,
        plan,
        &code!(__logos::internal::Machine),
        &tables.to_token_stream(),
        &[],
    );
    let classes = bytes(&classes_by_lead(&automata.alphabet));
    code! {
        #scanning

        impl __logos::internal::Grammar for __Automaton {
            const CLASSES_BY_LEAD: &'static [::core::primitive::u8] = #classes;
        }
    }
}

/// For each byte from 0xC0, a bit for each class with a character that begins with it.
fn classes_by_lead(alphabet: &Alphabet) -> Vec<u8> {
    let width = alphabet.count().div_ceil(8);
    let mut table = vec![0; if alphabet.text { 64 * width } else { 0 }];
    let row = |code: u32| match code {
        ..0x800 => code >> 6,
        0x800..0x1_0000 => 0x20 + (code >> 12),
        _ => 0x30 + (code >> 18),
    };
    for ((start, end), class) in alphabet.ranges() {
        if end < alphabet.narrow_symbols() {
            continue;
        }
        for row in row(start.max(0x80))..=row(end) {
            table[row as usize * width + class.index() / 8] |= 1 << (class.0 % 8);
        }
    }
    table
}

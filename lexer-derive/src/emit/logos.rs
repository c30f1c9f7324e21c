//! `impl Logos`, over the same automaton.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::actions::arms;
use super::automaton::scanning;
use super::callback::span_of;
use super::construct::construct;
use super::impls::source_type;
use super::tables::{bytes, number};
use crate::analysis::Automata;
use crate::automata::Alphabet;
use crate::plan::{Action, ActionKind, Comb, Machine, Plan};
use crate::syntax::logos::Facade;
use crate::syntax::{Callback, Grammar};

pub fn items(grammar: &Grammar, facade: &Facade, automata: &Automata, plan: &Plan) -> TokenStream {
    let (name, input, options) = (&grammar.name, &grammar.signature.input, &grammar.options);
    let ((parameters, _, predicates), arguments) =
        (grammar.signature.lexer.split_for_impl(), &facade.arguments);
    let path = options.runtime.as_ref().map_or(code!(::logos), ToTokens::to_token_stream);
    let [error, extras] = [&options.error, &options.extras]
        .map(|ty| ty.as_ref().map_or(code!(()), ToTokens::to_token_stream));
    let source = source_type(grammar);
    // After a mistake there is no DFA.
    let (rules, lex) = match &plan.machine {
        Machine::Dfa(tables) => {
            let (automaton, methods) =
                (automaton(grammar, automata, plan, tables), methods(grammar, facade, plan));
            let rules = code! {
                impl #parameters __logos::internal::Derived<#input> for #name<#(#arguments),*> #predicates {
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
            use #path::internal::runtime as __runtime;

            pub struct __Automaton;

            #[automatically_derived]
            impl #parameters __logos::Logos<#input> for #name<#(#arguments),*> #predicates {
                type Error = #error;
                type Extras = #extras;
                type Source = #source;

                #[cfg_attr(not(debug_assertions), inline(always))]
                fn lex(__lexer: &mut __logos::Lexer<#input, Self>) -> ::core::option::Option<::core::result::Result<Self, #error>> {
                    #lex
                }
            }

            #rules
        };
    }
}

/// Those of `Derived`.
fn methods(grammar: &Grammar, facade: &Facade, plan: &Plan) -> TokenStream {
    let [constant_arms, other_arms] = arms(plan, |action| perform(grammar, action));
    let constants = plan.actions.range(ActionKind::Constant);
    let (first, end, input) =
        (number(constants.start), number(constants.end), &grammar.signature.input);
    let (lexer, error) = (
        code!(__lexer: &mut __logos::Lexer<#input, Self>),
        code!(<Self as __logos::Logos<#input>>::Error),
    );
    let default_error = match facade.error_callback.as_ref().map(output) {
        Some(output) => code!(::core::convert::Into::into(#output)),
        None => code!(::core::default::Default::default()),
    };
    // Nothing else builds these variants, and they are not dead code to the user.
    let uses = facade
        .skipped
        .iter()
        .map(|&variant| grammar.variant(variant))
        .filter(|variant| variant.fields.is_empty());
    let uses = uses.map(|variant| construct(grammar, variant, []));
    code! {
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn act(#lexer, __action: ::core::primitive::u32) -> __logos::internal::Decision<Self, #error> {
            if (#first..#end).contains(&__action) {
                return match __action {
                    #constant_arms
                    _ => __logos::internal::Decision::Reject,
                };
            }
            match __action {
                1 => __logos::internal::Decision::Skip,
                #other_arms
                _ => __logos::internal::Decision::Reject,
            }
        }

        #[inline]
        fn default_error(#lexer) -> #error {
            #(let _ = || -> Self { #uses };)*
            #default_error
        }
    }
}

fn perform(grammar: &Grammar, action: &Action) -> TokenStream {
    let rule = grammar.rule(action.rule);
    let build = |value| match grammar
        .kept_variant(rule)
        .map(|variant| construct(grammar, variant, [value]))
    {
        Some(token) => code!(__logos::internal::Decision::Token(#token)),
        None => code!(__logos::internal::Decision::Skip),
    };
    let Some(callback) = &rule.callback else { return build(code!(__lexer.slice())) };
    let has_field = grammar.kept_variant(rule).is_some_and(|variant| !variant.fields.is_empty());
    let (output, parameter, build) = (
        output(callback),
        if has_field { code!(__value) } else { code!(()) },
        build(code!(__value)),
    );
    quote_spanned!(span_of(&callback.expression)=> __logos::internal::decide::<Self, _, _>(|#parameter| #build, #output))
}

/// What the callback returns. A function is called as it is, so it may take `&Lexer` too.
fn output(callback: &Callback) -> TokenStream {
    let (expression, function) =
        (&callback.expression, Ident::new("call", span_of(&callback.expression)));
    match (&callback.constant, callback.parameters) {
        (Some(result), _) => result.clone(),
        (None, Some(_)) => code!(__runtime::actions::#function(__lexer, #expression)),
        (None, None) => code!((#expression)(__lexer)),
    }
}

fn automaton(grammar: &Grammar, automata: &Automata, plan: &Plan, tables: &Comb) -> TokenStream {
    let scanning = scanning(
        grammar,
        plan,
        &code!(__logos::internal::Machine),
        &tables.to_token_stream(),
        code!(),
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
    for ((start, end), class) in
        alphabet.ranges().filter(|&((_, end), _)| end >= alphabet.narrow_symbols())
    {
        for row in row(start.max(0x80))..=row(end) {
            table[row as usize * width + class.index() / 8] |= 1 << (class.0 % 8);
        }
    }
    table
}

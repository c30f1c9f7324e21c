//! Calling a callback or the hook, and making an outcome of what it returns.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::actions::group_name;
use super::construct::construct;
use super::{commas, ident};
use crate::automata::Goal;
use crate::codegen::packing::number;
use crate::editor::IS_IN_EDITOR;
use crate::index::RuleId;
use crate::plan::Plan;
use crate::syntax::{Callback, Grammar, Reach, Role};

pub struct Call<'a> {
    pub callback: &'a Callback,
    /// The groups that it gets after the scanner.
    pub groups: &'a [usize],
    /// Whether it is a function that need not take the last of them.
    pub may_omit_body: bool,
}

/// The statements for the callback of `rule`, ending in its `Outcome`.
pub fn rule(grammar: &Grammar, plan: &Plan, id: RuleId, call: Call) -> TokenStream {
    let rule = grammar.rule(id);
    let fields = rule.variant.map_or(&[][..], |variant| &grammar.variant(variant).fields);
    let kept = grammar.kept_variant(rule);
    let mut types = Vec::new();
    let mut values = Vec::new();
    for (index, field) in fields.iter().enumerate() {
        let index = number(index);
        types.push(field.ty.to_token_stream());
        values.push(if fields.len() == 1 { code!(__value) } else { code!(__value.#index) });
    }
    let types = commas(&types);
    // The callback gives one field as it is, and several as a tuple.
    let field = match fields {
        [_] => types,
        _ if kept.is_some() => code!((#types)),
        _ => code!(()),
    };
    let build = kept.map_or(without_variant(grammar, plan, id), |variant| {
        let token = construct(grammar, variant, &values);
        code!(__runtime::actions::Outcome::Token(#token))
    });
    let goal = plan.goals.of(grammar.subject(rule).map_or(Goal::Unknown, Goal::Variant));
    let keep = call.callback.constant.is_none().then(keep);
    let span = span_of(&call.callback.expression);
    let output = output(&call);
    let policies = policies(grammar);
    let outcome = quote_spanned! {span=>
        let __output = #output;
        __runtime::actions::Probe::<_, #field>::new(&__output).prefer_field();
        let __verdict = __runtime::actions::verdict::<_, #field, Self, _>(__output);
        let __policies = #policies;
        #keep
        __runtime::actions::resolve(__verdict, __policies, #goal, |__value| #build)
    };
    watch(call.callback, goal, outcome)
}

/// The `Outcome` of a skip or an `invalid` rule.
pub fn without_variant(grammar: &Grammar, plan: &Plan, rule: RuleId) -> TokenStream {
    let goal = plan.goals.of(Goal::Message(rule));
    match grammar.rule(rule).message {
        Some(_) => code!(__runtime::actions::Outcome::Error(__runtime::Fault::InvalidValue(#goal))),
        None => code!(__runtime::actions::Outcome::Skip),
    }
}

/// The body of the method that calls the `before` hook.
pub fn hook(grammar: &Grammar, callback: &Callback) -> TokenStream {
    let output = output(&Call { callback, groups: &[], may_omit_body: false });
    let policies = policies(grammar);
    let keep = keep();
    let outcome = quote_spanned! {span_of(&callback.expression)=>
        let __output = #output;
        __runtime::actions::Probe::<_, Self>::new(&__output).prefer_field();
        let __verdict = __runtime::actions::hook_verdict::<_, Self, _>(__output);
        let __policies = #policies;
        #keep
        __runtime::actions::resolve(__verdict, __policies, 0, |()| __runtime::actions::Outcome::Skip)
    };
    guard(&watch(callback, 0, outcome))
}

/// Keeps user code that may take no text from stalling the scan.
pub fn guard(outcome: &TokenStream) -> TokenStream {
    code!(__runtime::steering::guard(__scanner, |__scanner| { #outcome }))
}

/// Tells the scanner before and after a callback that may read ahead.
fn watch(callback: &Callback, goal: u16, outcome: TokenStream) -> TokenStream {
    if callback.usage.reach != Reach::Window {
        return outcome;
    }
    code! {
        let __entry = __runtime::steering::begin(__scanner, #goal);
        let __outcome = { #outcome };
        __runtime::steering::conclude(__scanner, __entry, &__outcome);
        __outcome
    }
}

/// Keeps a `LexError` in `__verdict` for `last_error`.
fn keep() -> TokenStream {
    code!(__runtime::steering::keep(__scanner, __runtime::actions::Returned(&__verdict).lex_error());)
}

/// What the callback returns. Passing it through a function gives a closure its parameters' types.
fn output(Call { callback, groups, may_omit_body }: &Call) -> TokenStream {
    let expression = &callback.expression;
    let span = span_of(expression);
    if groups.is_empty() {
        let call = Ident::new("call", span);
        return callback
            .constant
            .clone()
            .unwrap_or_else(|| code!(__runtime::actions::#call(__scanner, #expression)));
    }
    let mut names = Vec::new();
    let mut types = Vec::new();
    for (index, &group) in groups.iter().enumerate() {
        names.push(group_name(group));
        types.push(ident(&format!("__G{index}")).into_token_stream());
    }
    let call = Ident::new("__call", span);
    let tuple = code!((#(#names,)*));
    let tuple_type = code!((#(#types,)*));
    let parameters = commas(&types);
    if !may_omit_body {
        let arguments = commas(&names);
        return code!({
            #[inline(always)]
            fn __call<__S, __R, #parameters>(
                __scanner: &mut __S,
                #tuple: #tuple_type,
                __callback: impl ::core::ops::FnOnce(&mut __S, #parameters) -> __R,
            ) -> __R {
                __callback(__scanner, #arguments)
            }
            #call(__scanner, #tuple, #expression)
        });
    }
    // The marker `count` is the number of groups, which inference takes from the function's type.
    let mut impls = TokenStream::new();
    for count in groups.len() - 1..groups.len() + 1 {
        let arguments = commas(&names[..count]);
        let taken = commas(&types[..count]);
        impls.extend(code! {
            impl<__F: ::core::ops::FnOnce(&mut __S, #taken) -> __R, __S, __R, #parameters> __Callback<__S, #tuple_type, __R, #count> for __F {
                #[inline(always)]
                fn __call(self, __scanner: &mut __S, #tuple: #tuple_type) -> __R {
                    self(__scanner, #arguments)
                }
            }
        });
    }
    code!({
        #[diagnostic::on_unimplemented(
            message = "this callback cannot take the groups of its rule",
            note = "it gets the scanner, each named group that the closer does not name, and perhaps the body"
        )]
        trait __Callback<__S, __G, __R, const __COUNT: ::core::primitive::usize> {
            fn __call(self, __scanner: &mut __S, __groups: __G) -> __R;
        }
        #impls
        __Callback::#call(#expression, __scanner, #tuple)
    })
}

/// What becomes of the errors in `__verdict`: that of the outer `Result`, and that of one inside it.
fn policies(grammar: &Grammar) -> TokenStream {
    let probe = |error: &TokenStream, slot: TokenStream| code!(__runtime::actions::Probe::<_, #error>::#slot(&__verdict));
    if grammar.variant_with(Role::Fallback).is_some() {
        code!((__runtime::actions::Discard, __runtime::actions::Discard))
    } else if let Some(error) = &grammar.options.error {
        let inner = probe(&error.to_token_stream(), code!(inner_error));
        code!((__runtime::actions::ErrorType::<#error>(::core::marker::PhantomData).policy(), #inner.convert_if_possible()))
    } else {
        let outer = probe(&code!(__core::LexError), code!(error));
        let inner = probe(&code!(__core::LexError), code!(inner_error));
        code!((#outer.keep_if_same(), #inner.keep_if_same()))
    }
}

/// Hygienic, but placed at `tokens`, so that a type error points there.
pub fn span_of(tokens: &TokenStream) -> Span {
    // An editor takes each name that is placed there for a definition of the user's own token.
    let first = tokens.clone().into_iter().next().filter(|_| !*IS_IN_EDITOR);
    first.map_or_else(Span::mixed_site, |token| Span::mixed_site().located_at(token.span()))
}

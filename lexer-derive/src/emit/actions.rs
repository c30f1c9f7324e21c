//! What happens to a match: building tokens, changing modes and calling back.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote_spanned};

use super::impls::mode_type;
use super::tables::number;
use crate::index::ModeId;
use crate::plan::{Action, Split};
use crate::syntax::{Callback, Field, Fields, Grammar, ModeChange, Role, Rule, Variant};

/// The expression for `variant`, with `value` in its field if it has one.
pub fn construct(grammar: &Grammar, variant: &Variant, value: &TokenStream) -> TokenStream {
    let (enumeration, name) = (&grammar.name, &variant.name);
    match &variant.fields {
        Fields::One(field) => match &field.name {
            Some(field) => code!(#enumeration::#name { #field: #value }),
            None => code!(#enumeration::#name(#value)),
        },
        Fields::None | Fields::Several => code!(#enumeration::#name {}),
    }
}

/// The statements of an action, ending in its `Outcome`.
pub fn perform(grammar: &Grammar, action: &Action) -> TokenStream {
    let rule = grammar.rule(action.rule);
    let split = action.split.as_ref().map(split);
    let mode_change = rule.mode_change.map(|change| change_mode(grammar, change));
    let outcome = outcome(grammar, rule);
    code!(#split #mode_change #outcome)
}

fn split(split: &Split) -> TokenStream {
    match split {
        Split::TrimTail(count) => code!(__runtime::trim_tail(scanner, #count);),
        Split::KeepHead(count) => code!(__runtime::keep_head(scanner, #count);),
        Split::TrimClasses(classes) => code!(__runtime::trim_classes(scanner, #classes);),
        Split::Search { nfa, first_head } => {
            let (nodes, first_head) = (number(nfa.nodes), number(first_head.0));
            code!(__runtime::search_split::<Self, #nodes>(scanner, &const { #nfa }, #first_head);)
        }
    }
}

fn change_mode(grammar: &Grammar, change: ModeChange) -> TokenStream {
    let path = |mode: ModeId| {
        let (ty, name) = (mode_type(grammar), &grammar.options.modes[mode.index()]);
        code!(#ty::#name)
    };
    let (method, argument) = match change {
        ModeChange::Switch(mode) => (code!(switch_mode), path(mode)),
        ModeChange::Push(mode) => (code!(push_mode), path(mode)),
        ModeChange::Pop => (code!(pop_mode), code!()),
    };
    if let ModeChange::Switch(_) = change {
        return code!(scanner.#method(#argument););
    }
    code! {
        if let ::core::result::Result::Err(error) = scanner.#method(#argument) {
            return __runtime::Outcome::Error(error.kind());
        }
    }
}

fn outcome(grammar: &Grammar, rule: &Rule) -> TokenStream {
    let variant = rule.variant.map(|variant| grammar.variant(variant));
    let kept = variant.filter(|variant| variant.role != Role::Skip);
    let finish = |value| match kept {
        Some(variant) => {
            let token = construct(grammar, variant, &value);
            code!(__runtime::Outcome::Token(#token))
        }
        None => code!(__runtime::Outcome::Skip),
    };
    let Some(callback) = &rule.callback else {
        return match kept.map(|variant| (variant.text(), &variant.fields)) {
            Some((name, Fields::One(field))) if !field.is_lexeme => {
                convert(field, &name, &finish(code!(value)))
            }
            _ => finish(code!(scanner.slice())),
        };
    };
    let (field, build) = match variant.map(|variant| &variant.fields) {
        Some(Fields::One(field)) => (field.ty.to_token_stream(), finish(code!(value))),
        Some(Fields::Several) if kept.is_some() => {
            (code!(__runtime::NoValue), code!(match value {}))
        }
        _ => (code!(()), finish(code!())),
    };
    let name = match variant.map(Variant::text) {
        Some(name) => code!(::core::option::Option::Some(#name)),
        None => code!(::core::option::Option::None),
    };
    let (call, span) = (call(grammar, callback, &field), span_of(&callback.expression));
    quote_spanned! {span=>
        #call
        __runtime::resolve::<_, _, #field, Self, _, _>(output, policy, #name, |value| #build)
    }
}

fn convert(field: &Field, name: &str, build: &TokenStream) -> TokenStream {
    let ty = &field.ty;
    code!(__runtime::convert::<#ty, Self, _>(scanner, #name, |value| #build))
}

/// The body of the method that calls the `before` hook.
pub fn hook(grammar: &Grammar, hook: &Callback) -> TokenStream {
    let (call, span) = (call(grammar, hook, &code!(__runtime::NoValue)), span_of(&hook.expression));
    quote_spanned!(span=> #call __runtime::resolve_hook::<_, _, Self, _, _>(output, policy))
}

/// Binds `output` to what `callback` returns, and `policy` to what becomes of its errors.
fn call(grammar: &Grammar, callback: &Callback, field: &TokenStream) -> TokenStream {
    let (expression, probe) =
        (&callback.expression, code!(__runtime::Probe::<_, #field>::new(&output)));
    let policy = if grammar.variant_with(Role::Fallback).is_some() {
        code!(__runtime::Discard)
    } else if grammar.options.error.is_some() {
        code!(__runtime::Convert)
    } else {
        code!(#probe.default_policy())
    };
    let function = Ident::new("call", span_of(expression));
    code! {
        let output = __runtime::#function(scanner, #expression);
        let policy = {
            use __runtime::Infer as _;
            #probe.prefer_field();
            #policy
        };
    }
}

/// Hygienic, but placed at `tokens`, so that a type error points there.
fn span_of(tokens: &TokenStream) -> Span {
    let first = tokens.clone().into_iter().next();
    first.map_or_else(Span::mixed_site, |token| Span::mixed_site().located_at(token.span()))
}

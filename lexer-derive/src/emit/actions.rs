//! What happens to a match: finding its end and its groups, changing modes, and filling fields.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Type;
use syn::ext::IdentExt;

use super::callback::{self, Call};
use super::construct::construct;
use super::tables::number;
use super::{ident, tags};
use crate::analysis::{Automata, Binding, Position};
use crate::index::{ModeId, RuleId};
use crate::plan::{Action, ActionKind, Plan, Split};
use crate::syntax::{Field, Grammar, ModeChange, Variant};

/// The `match` arms of the constant actions and of the others, each with its `body`.
pub fn arms(plan: &Plan, body: impl Fn(&Action) -> TokenStream) -> [TokenStream; 2] {
    let arm = |action: &Action| {
        let (id, body) = (number(action.id.0), body(action));
        code!(#id => { #body })
    };
    [true, false].map(|is_constant| {
        let actions = plan.actions.list.iter();
        actions
            .filter(|action| (action.kind == ActionKind::Constant) == is_constant)
            .map(arm)
            .collect()
    })
}

/// The statements of an action, ending in its `Outcome`.
pub fn perform(
    grammar: &Grammar,
    automata: &Automata,
    plan: &Plan,
    action: &Action,
) -> TokenStream {
    let (rule, unbound) = (grammar.rule(action.rule), Binding::default());
    let binding = automata.bindings[action.rule.index()].as_ref().unwrap_or(&unbound);
    let split = action
        .split
        .as_ref()
        .map(|split| end_of_head(split, action.rule))
        .map(|end| code!(__scanner.__split(#end);));
    let mode_change = rule.mode_change.map(|change| change_mode(grammar, change));
    let groups: Vec<TokenStream> = (0..binding.is_optional.len())
        .map(|index| ident(&format!("__group_{index}")).into_token_stream())
        .collect();
    let find_groups = find_groups(automata, action.rule, binding, &groups);
    let outcome = match (&rule.callback, grammar.kept_variant(rule)) {
        (Some(callback), _) => {
            callback::rule(grammar, plan, rule, Call { callback, groups: &groups })
        }
        (None, None) => code!(__runtime::actions::Outcome::Skip),
        (None, Some(variant)) => fill(grammar, variant, binding, &groups),
    };
    code!(#split #mode_change #find_groups #outcome)
}

fn end_of_head(split: &Split, rule: RuleId) -> TokenStream {
    let lexeme = code!(__scanner.__lexeme());
    match split {
        Split::TrimTail(count) => code!(#lexeme.trim_tail::<__Automaton>(#count)),
        Split::KeepHead(count) => code!(#lexeme.keep_head::<__Automaton>(#count)),
        Split::TrimClasses(classes) => code!(#lexeme.trim_classes::<__Automaton>(#classes)),
        Split::Tag(_) => {
            let function = tags::split_name(rule);
            code!(__Automaton::#function(#lexeme).map_or(#lexeme.end, |__tags| __tags[0]))
        }
        Split::Search { nfa, first_head } => {
            let (nodes, first_head) = (number(nfa.nodes), number(first_head.0));
            code!(#lexeme.search_split::<__Automaton, #nodes>(&const { #nfa }, #first_head))
        }
    }
}

fn change_mode(grammar: &Grammar, change: ModeChange) -> TokenStream {
    let path = |mode: ModeId| {
        let (ty, name) = (grammar.mode_type(), &grammar.options.modes[mode.index()]);
        code!(#ty::#name)
    };
    let result = match change {
        ModeChange::Switch(mode) => {
            let mode = path(mode);
            return code!(__scanner.switch_mode(#mode););
        }
        ModeChange::Push(mode) => {
            let mode = path(mode);
            code!(__scanner.push_mode(#mode))
        }
        ModeChange::Pop => code!(__scanner.pop_mode()),
    };
    code! {
        if let ::core::result::Result::Err(__error) = #result {
            return __runtime::actions::Outcome::error(__error.kind());
        }
    }
}

/// Binds each of `groups` to its text.
fn find_groups(
    automata: &Automata,
    rule: RuleId,
    binding: &Binding,
    groups: &[TokenStream],
) -> Option<TokenStream> {
    let captures = automata.captures.get(&rule);
    let position = |tag: usize| match captures
        .map_or(Position::FromStart(0), |captures| captures.positions[tag])
    {
        Position::FromStart(bytes) => code!(__lexeme.start + #bytes),
        Position::FromEnd(bytes) => code!(__lexeme.end - #bytes),
        Position::Tracked(tag) => {
            let index = number(tag.0);
            code!(__tags[#index])
        }
    };
    let tags = captures.and_then(|captures| captures.tagged.as_ref()).map(|_| {
        let function = tags::groups_name(rule);
        code! {
            let ::core::option::Option::Some(__tags) = __Automaton::#function(__lexeme) else {
                return __runtime::actions::Outcome::invalid(::core::option::Option::None);
            };
        }
    });
    let texts = binding.is_optional.iter().enumerate().map(|(index, &is_optional)| {
        let (start, end) = (position(2 * index), position(2 * index + 1));
        let method = if is_optional { code!(__optional_group) } else { code!(__group) };
        code!(__scanner.#method(#start, #end))
    });
    (!groups.is_empty())
        .then(|| code!(let __lexeme = __scanner.__lexeme(); #tags #(let #groups = #texts;)*))
}

/// Builds `variant` from the groups, or if there are none from the lexeme.
fn fill(
    grammar: &Grammar,
    variant: &Variant,
    binding: &Binding,
    groups: &[TokenStream],
) -> TokenStream {
    let name = variant.text();
    let value = |(index, field): (usize, &Field)| {
        let Some(&group) = binding.fields.get(index) else {
            let failure = code!(invalid(::core::option::Option::Some(#name)));
            return if field.is_lexeme {
                code!(__scanner.slice())
            } else {
                convert(&field.ty, &code!(__scanner.slice()), &failure)
            };
        };
        let field_name =
            field.name.as_ref().map_or(index.to_string(), |name| name.unraw().to_string());
        let (text, failure) = (&groups[group], code!(invalid_field(&[#name, #field_name])));
        let Some(inner) = &field.optional else { return convert(&field.ty, text, &failure) };
        let value = convert(inner, text, &failure);
        let value = code!(::core::option::Option::Some(#value));
        match binding.is_optional[group] {
            true => {
                code!(if let ::core::option::Option::Some(#text) = #text { #value } else { ::core::option::Option::None })
            }
            false => value,
        }
    };
    let token = construct(grammar, variant, variant.fields.iter().enumerate().map(value));
    code!(__runtime::actions::Outcome::Token(#token))
}

fn convert(ty: &Type, text: &TokenStream, failure: &TokenStream) -> TokenStream {
    code! {
        match __runtime::actions::convert::<#ty, _, _>(#text) {
            ::core::option::Option::Some(__value) => __value,
            ::core::option::Option::None => return __runtime::actions::Outcome::#failure,
        }
    }
}

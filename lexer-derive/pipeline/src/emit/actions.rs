//! What happens to a match: finding its end and its groups, changing modes, and making its outcome.

use proc_macro2::{Ident, TokenStream};

use super::callback::{self, Call};
use super::{fields, ident, tags};
use crate::analysis::{Automata, Binding, Position};
use crate::codegen::packing::number;
use crate::index::RuleId;
use crate::plan::{Action, Plan, Split};
use crate::syntax::{Grammar, ModeChange};

/// The statements of an action, ending in its `Outcome`.
pub fn perform(
    grammar: &Grammar,
    automata: &Automata,
    plan: &Plan,
    action: &Action,
) -> TokenStream {
    let (rule, unbound) = (grammar.rule(action.rule), Binding::default());
    let binding = automata.bindings[action.rule.index()].as_ref().unwrap_or(&unbound);
    // With a closer, the end of the opener is known by now.
    let split = action.split.as_ref().filter(|_| rule.until.is_none());
    let split = split
        .map(|split| {
            end_of_head(split, action.rule, &code!(__runtime::steering::lexeme(__scanner)))
        })
        .into_iter();
    let mode_change = rule.mode_change.map(change_mode);
    let groups: Vec<Ident> =
        (0..binding.is_optional.len()).map(|index| ident(&format!("__group_{index}"))).collect();
    let find_groups = find_groups(automata, action.rule, binding, &groups, rule.until.is_some());
    let outcome =
        match (&rule.callback, rule.variant.filter(|_| grammar.kept_variant(rule).is_some())) {
            (Some(callback), _) => {
                let groups: Vec<&Ident> =
                    binding.arguments.iter().map(|&group| &groups[group]).collect();
                let may_omit_body = rule.until.is_some() && callback.parameters.is_none();
                callback::rule(
                    grammar,
                    plan,
                    action.rule,
                    Call { callback, groups: &groups, may_omit_body },
                )
            }
            (None, None) => callback::without_variant(grammar, plan, action.rule),
            (None, Some(variant)) => {
                fields::fill(grammar, plan, action.rule, variant, binding, &groups)
            }
        };
    let outcome = match &rule.callback {
        _ if !can_be_empty(automata, action.rule) => outcome,
        Some(_) => callback::guard(&outcome),
        None => code!(__runtime::steering::forget_error(__scanner); #outcome),
    };
    code!(#(let __end = #split; __runtime::steering::split(__scanner, __end);)* #mode_change #find_groups #outcome)
}

pub fn can_be_empty(automata: &Automata, rule: RuleId) -> bool {
    automata.patterns.of(rule).is_some_and(|pattern| pattern.empty_from.is_some())
}

pub fn end_of_head(split: &Split, rule: RuleId, lexeme: &TokenStream) -> TokenStream {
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

fn change_mode(change: ModeChange) -> TokenStream {
    let result = match change {
        ModeChange::Switch(mode) => {
            let mode = number(mode.0);
            return code!(__runtime::steering::switch(__scanner, #mode););
        }
        ModeChange::Push(mode) => {
            let mode = number(mode.0);
            code!(__runtime::steering::push(__scanner, #mode))
        }
        ModeChange::Pop => code!(__runtime::steering::pop(__scanner)),
    };
    code! {
        if let ::core::result::Result::Err(__fault) = #result {
            return __runtime::actions::Outcome::Error(__fault);
        }
    }
}

/// The search for the tags of `rule` in `__lexeme`, if it needs one.
pub fn find_tags(automata: &Automata, rule: RuleId) -> Option<TokenStream> {
    let function = tags::groups_name(rule);
    automata.captures.get(&rule)?.tagged.as_ref().map(|_| code!(__Automaton::#function(__lexeme)))
}

/// The start and end of a group, given `__lexeme` and `__tags`.
pub fn ends(automata: &Automata, rule: RuleId, group: usize) -> TokenStream {
    let position = |tag: usize| match automata
        .captures
        .get(&rule)
        .map_or(Position::FromStart(0), |captures| captures.positions[tag])
    {
        Position::FromStart(bytes) => code!(__lexeme.start + #bytes),
        Position::FromEnd(bytes) => code!(__lexeme.end - #bytes),
        Position::Tracked(tag) => {
            let index = number(tag.0);
            code!(__tags[#index])
        }
    };
    let (start, end) = (position(2 * group), position(2 * group + 1));
    code!(#start, #end)
}

/// Binds each of `groups` that is used to its text.
fn find_groups(
    automata: &Automata,
    rule: RuleId,
    binding: &Binding,
    groups: &[Ident],
    has_body: bool,
) -> TokenStream {
    let is_used = |&group: &usize| {
        binding.arguments.contains(&group) || binding.fields.contains(&Some(group))
    };
    let (own, lexeme) = match has_body {
        true => (
            groups.len().saturating_sub(1),
            code!(__runtime::steering::lexeme(__scanner).to(__body.start)),
        ),
        false => (groups.len(), code!(__runtime::steering::lexeme(__scanner))),
    };
    let tags = find_tags(automata, rule).into_iter();
    let search = (0..own).any(|group| is_used(&group)).then(|| {
        code! {
            let __lexeme = #lexeme;
            #(let ::core::option::Option::Some(__tags) = #tags else {
                return __runtime::actions::Outcome::Error(__runtime::Fault::InvalidValue(0));
            };)*
        }
    });
    let texts = (0..groups.len()).filter(is_used).map(|group| {
        let ends =
            if group < own { ends(automata, rule, group) } else { code!(__body.start, __body.end) };
        let (name, method) = (
            &groups[group],
            if binding.is_optional[group] { code!(optional_group) } else { code!(group) },
        );
        code!(let #name = __runtime::steering::#method(__scanner, #ends);)
    });
    code!(#search #(#texts)*)
}

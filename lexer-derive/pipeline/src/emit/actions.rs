//! What happens to a match: finding its end and its groups, changing modes, and making its outcome.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::callback::{self, Call};
use super::{fields, ident, tags};
use crate::analysis::{Automata, Binding, Position};
use crate::codegen::any_number;
use crate::codegen::packing::number;
use crate::index::RuleId;
use crate::plan::{Action, Plan, Split};
use crate::syntax::{Grammar, ModeChange, Rule};

/// The statements of an action, ending in its `Outcome`.
pub fn perform(
    grammar: &Grammar,
    automata: &Automata,
    plan: &Plan,
    action: &Action,
) -> TokenStream {
    let rule = grammar.rule(action.rule);
    let unbound = Binding::default();
    let binding = automata.bindings[action.rule.index()].as_ref().unwrap_or(&unbound);
    let mut statements = TokenStream::new();
    // With a closer, the end of the opener is known by now.
    if let (Some(split), None) = (&action.split, &rule.until) {
        let end = end_of_head(split, action.rule, &code!(__runtime::steering::lexeme(__scanner)));
        statements.extend(code!(let __end = #end; __runtime::steering::split(__scanner, __end);));
    }
    if let Some(change) = rule.mode_change {
        statements.extend(change_mode(change));
    }
    statements.extend(find_groups(automata, action.rule, binding, rule.until.is_some()));
    let outcome = match (&rule.callback, rule.variant) {
        (Some(callback), _) => {
            let may_omit_body = rule.until.is_some() && callback.parameters.is_none();
            callback::rule(
                grammar,
                plan,
                action.rule,
                Call { callback, groups: &binding.arguments, may_omit_body },
            )
        }
        (None, Some(variant)) if grammar.kept_variant(rule).is_some() => {
            fields::fill(grammar, plan, action.rule, variant, binding)
        }
        (None, _) => callback::without_variant(grammar, plan, action.rule),
    };
    statements.extend(match &rule.callback {
        _ if !can_be_empty(automata, action.rule) => outcome,
        Some(_) => callback::guard(&outcome),
        None => code!(__runtime::steering::forget_error(__scanner); #outcome),
    });
    statements
}

/// The pattern for the actions whose rules pass `test`, if there are any.
pub fn pattern_for(
    grammar: &Grammar,
    plan: &Plan,
    test: &dyn Fn(&Rule) -> bool,
) -> Option<TokenStream> {
    let mut ids = Vec::new();
    for action in &plan.actions.list {
        if test(grammar.rule(action.rule)) {
            ids.push(action.id.index());
        }
    }
    let pattern = any_number(&ids);
    (!ids.is_empty()).then(|| code!(Action(#pattern)))
}

/// The variable that holds the text of a group.
pub fn group_name(group: usize) -> TokenStream {
    ident(&format!("__group_{group}")).into_token_stream()
}

pub fn can_be_empty(automata: &Automata, rule: RuleId) -> bool {
    automata.patterns.of(rule).is_some_and(|pattern| pattern.empty_from.is_some())
}

pub fn end_of_head(split: &Split, rule: RuleId, lexeme: &TokenStream) -> TokenStream {
    match split {
        Split::TrimTail(count) => code!(#lexeme.trim_tail::<__Automaton>(#count)),
        Split::Tag(_) => {
            let function = tags::split_name(rule);
            code!(__Automaton::#function(#lexeme).map_or(#lexeme.end, |__tags| __tags[0]))
        }
        Split::Search { nfa, first_head } => {
            let nodes = number(nfa.nodes);
            let first_head = number(first_head.0);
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
    let start = position(2 * group);
    let end = position(2 * group + 1);
    code!(#start, #end)
}

/// Binds each group that is used to its text. The body, if the rule has one, is the last group.
fn find_groups(
    automata: &Automata,
    rule: RuleId,
    binding: &Binding,
    has_body: bool,
) -> TokenStream {
    let mut texts = TokenStream::new();
    let mut needs_lexeme = false;
    for group in 0..binding.names.len() {
        if !binding.arguments.contains(&group) && !binding.fields.contains(&Some(group)) {
            continue;
        }
        let is_body = has_body && group + 1 == binding.names.len();
        needs_lexeme |= !is_body;
        let name = group_name(group);
        let method = if binding.is_optional[group] { code!(optional_group) } else { code!(group) };
        let ends =
            if is_body { code!(__body.start, __body.end) } else { ends(automata, rule, group) };
        texts.extend(code!(let #name = __runtime::steering::#method(__scanner, #ends);));
    }
    if !needs_lexeme {
        return texts;
    }
    let to_opener = has_body.then(|| code!(.to(__body.start)));
    let tags = find_tags(automata, rule).map(|search| {
        code! {
            let ::core::option::Option::Some(__tags) = #search else {
                return __runtime::actions::Outcome::Error(__runtime::Fault::InvalidValue(0));
            };
        }
    });
    code!(let __lexeme = __runtime::steering::lexeme(__scanner) #to_opener; #tags #texts)
}

//! The items of `impl Automaton` that a layout needs.

use proc_macro2::TokenStream;

use super::actions::pattern_for;
use super::commas;
use super::construct::layout_role;
use crate::index::ActionId;
use crate::plan::Plan;
use crate::syntax::{Grammar, Role, Rule};

const DEFAULT_TAB_WIDTH: u16 = 8;

pub fn items(grammar: &Grammar, plan: &Plan) -> TokenStream {
    if grammar.variant_with(Role::Newline).is_none() {
        return code! { type Layout = (); };
    }
    let width = grammar.options.tab_width.map_or(DEFAULT_TAB_WIDTH, |(_, width)| width);
    let width = grammar.variant_with(Role::Indent).map_or(code!(None), |_| code!(Some(#width)));
    let makes_token = makes_token(grammar, plan);
    let role = role(grammar, plan);
    code! {
        type Layout = __runtime::cursor::Layout;

        const TAB_WIDTH: Option<u16> = #width;

        #makes_token
        #role
    }
}

fn role_of(grammar: &Grammar, rule: &Rule) -> Option<Role> {
    Some(grammar.kept_variant(rule)?.role)
}

/// Whether an action's item counts as the first token of its line.
fn makes_token(grammar: &Grammar, plan: &Plan) -> TokenStream {
    let makes_none = |rule: &Rule| {
        rule.message.is_none()
            && matches!(
                role_of(grammar, rule),
                None | Some(Role::Trivia | Role::Newline | Role::SoftNewline)
            )
    };
    let others = pattern_for(grammar, plan, &makes_none).map(|actions| code!(| #actions));
    code! {
        #[inline(always)]
        fn makes_token(action: Action) -> bool {
            !::core::matches!(action, Action::SKIP | Action::END | Action::WAIT #others)
        }
    }
}

/// The role of an action's token, unless user code decides it.
fn role(grammar: &Grammar, plan: &Plan) -> TokenStream {
    // Tokens come unpredictably, and a `match` would be a jump. A power of two spares a bounds check.
    let count = (ActionId::FIRST_OWN as usize + plan.actions.list.len()).next_power_of_two();
    let mut roles = vec![layout_role(Role::Token); count];
    for action in &plan.actions.list {
        if let Some(role) = role_of(grammar, grammar.rule(action.rule)) {
            roles[action.id.index()] = layout_role(role);
        }
    }
    let roles = commas(&roles);
    let hook = grammar.options.before.as_ref().map(|_| code!(Action::HOOK => None,));
    let callbacks = pattern_for(grammar, plan, &|rule| rule.callback.is_some())
        .map(|actions| code!(#actions => None,));
    code! {
        #[inline(always)]
        fn role(action: Action) -> Option<__runtime::cursor::Role> {
            static ROLES: [__runtime::cursor::Role; #count] = [#roles];
            match action { #hook #callbacks _ => Some(ROLES[action.0 as usize % #count]) }
        }
    }
}

//! What each rule does with its match. Rules that do the same share an action,
//! which lets minimization merge their states.

use std::collections::HashMap;

use super::Split;
use crate::analysis::Automata;
use crate::index::{ActionId, RuleId, VariantId};
use crate::syntax::{Fields, Grammar, Role, Rule};

/// The constants of the runtime's `Action`.
impl ActionId {
    pub const NONE: Self = Self(0);
    pub const SKIP: Self = Self(1);
    const FIRST_PLAIN: usize = 3;
}

/// An action that needs the scanner.
pub struct Action {
    pub id: ActionId,
    /// One of the rules that have it.
    pub rule: RuleId,
    pub split: Option<Split>,
}

pub struct Actions {
    /// The variants that are built from the lexeme alone, in the order written:
    /// for a fieldless enum, that makes building one a subtraction.
    pub plain: Vec<(ActionId, VariantId)>,
    pub others: Vec<Action>,
    by_rule: Vec<ActionId>,
}

impl Actions {
    pub fn new(grammar: &Grammar, automata: &Automata) -> Self {
        let plain_variant =
            |rule: &Rule| rule.variant.filter(|_| is_simple(rule) && needs_no_value(grammar, rule));
        let mut variants: Vec<VariantId> = grammar
            .rules
            .iter()
            .filter(|rule| !discards(grammar, rule))
            .filter_map(plain_variant)
            .collect();
        variants.sort_unstable();
        variants.dedup();
        let id = |index| ActionId::new(ActionId::FIRST_PLAIN + index);

        let (mut others, mut shared) = (Vec::new(), HashMap::new());
        let mut action_of = |(index, rule): (usize, &Rule)| {
            if is_simple(rule) && discards(grammar, rule) {
                return ActionId::SKIP;
            }
            if let Some(Ok(position)) =
                plain_variant(rule).map(|variant| variants.binary_search(&variant))
            {
                return id(position);
            }
            let own = (rule.callback.is_some() || rule.followed_by.is_some()).then_some(index);
            *shared.entry((rule.variant, rule.mode_change, own)).or_insert_with(|| {
                let (id, rule) = (id(variants.len() + others.len()), RuleId::new(index));
                others.push(Action { id, rule, split: Split::new(rule, automata) });
                id
            })
        };
        let by_rule = grammar.rules.iter().enumerate().map(&mut action_of).collect();
        let plain =
            variants.iter().enumerate().map(|(index, &variant)| (id(index), variant)).collect();
        Self { plain, others, by_rule }
    }

    pub fn of(&self, rule: RuleId) -> ActionId {
        self.by_rule[rule.index()]
    }

    /// The first rule that has `action`.
    pub fn rule_with(&self, action: ActionId) -> Option<RuleId> {
        self.by_rule.iter().position(|&other| other == action).map(RuleId::new)
    }
}

fn is_simple(rule: &Rule) -> bool {
    rule.callback.is_none() && rule.mode_change.is_none() && rule.followed_by.is_none()
}

fn discards(grammar: &Grammar, rule: &Rule) -> bool {
    rule.variant.is_none_or(|variant| grammar.variant(variant).role == Role::Skip)
}

fn needs_no_value(grammar: &Grammar, rule: &Rule) -> bool {
    rule.variant.is_some_and(|variant| match &grammar.variant(variant).fields {
        Fields::None => true,
        Fields::One(field) => field.is_lexeme,
        Fields::Several => false,
    })
}

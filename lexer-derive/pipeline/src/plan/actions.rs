//! What each rule does with its match. Rules that do the same share an action,
//! which lets minimization merge their states.

use std::ops::Range;

use super::Split;
use crate::analysis::Automata;
use crate::automata::sorted::Map;
use crate::index::{ActionId, RuleId};
use crate::syntax::{Grammar, Rule};

/// Actions are numbered in this order, so that one comparison tells their kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ActionKind {
    /// It needs no scanner and has no effect. For an enum without fields, building its token is a subtraction.
    Constant,
    /// It leaves the cursor and the modes alone.
    Reading,
    Steering,
    /// It runs to a closer.
    Closing,
}

pub struct Action {
    pub id: ActionId,
    pub kind: ActionKind,
    /// One of the rules that have it.
    pub rule: RuleId,
    pub split: Option<Split>,
}

pub struct Actions {
    pub list: Vec<Action>,
    pub by_rule: Vec<ActionId>,
}

impl Actions {
    pub fn new(grammar: &Grammar, automata: &Automata) -> Self {
        let (mut shared, mut by_rule) =
            (Map::<_, Vec<usize>>::new(), vec![ActionId::SKIP; grammar.rules.len()]);
        for (index, (rule, binding)) in grammar.rules.iter().zip(&automata.bindings).enumerate() {
            let Some(binding) = binding else { continue };
            let is_own = rule.callback.is_some()
                || rule.followed_by.is_some()
                || rule.until.is_some()
                || !binding.is_optional.is_empty();
            if is_own || rule.mode_change.is_some() || grammar.kept_variant(rule).is_some() {
                let key =
                    (kind(grammar, rule), is_own.then_some(index), rule.variant, rule.mode_change);
                shared.or_insert_with(key, Default::default).push(index);
            }
        }
        let action = |(((kind, ..), rules), id): (((_, _, _, _), Vec<usize>), u32)| {
            rules.iter().for_each(|&rule| by_rule[rule] = ActionId(id));
            let rule = RuleId::new(rules[0]);
            Action { id: ActionId(id), kind, rule, split: Split::new(rule, grammar, automata) }
        };
        Self { list: shared.into_iter().zip(ActionId::FIRST_OWN..).map(action).collect(), by_rule }
    }

    pub fn of(&self, rule: RuleId) -> ActionId {
        self.by_rule[rule.index()]
    }

    /// The numbers of the actions of `kind`.
    pub fn range(&self, kind: ActionKind) -> Range<u32> {
        let start = self.list.partition_point(|action| action.kind < kind);
        let end = self.list.partition_point(|action| action.kind <= kind);
        ActionId::FIRST_OWN + start as u32..ActionId::FIRST_OWN + end as u32
    }

    /// The first rule that has `action`.
    pub fn rule_with(&self, action: ActionId) -> Option<RuleId> {
        self.by_rule.iter().position(|&other| other == action).map(RuleId::new)
    }
}

fn kind(grammar: &Grammar, rule: &Rule) -> ActionKind {
    match &rule.callback {
        _ if rule.until.is_some() => ActionKind::Closing,
        _ if rule.mode_change.is_some() || rule.followed_by.is_some() => ActionKind::Steering,
        Some(callback) if callback.usage.steers => ActionKind::Steering,
        Some(callback) if callback.constant.is_some() => ActionKind::Constant,
        None if grammar.kept_variant(rule).is_some_and(|variant| variant.fields.is_empty()) => {
            ActionKind::Constant
        }
        _ => ActionKind::Reading,
    }
}

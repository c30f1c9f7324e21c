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
    /// For a rule with a closer whose action needs only the whole token: the action that it would
    /// have without the closer. The goto code finds such a token by itself, as it does any other.
    pub closed: Map<RuleId, ActionId>,
}

impl Actions {
    pub fn new(grammar: &Grammar, automata: &Automata) -> Self {
        let (mut by_rule, mut closed) = (vec![ActionId::SKIP; grammar.rules.len()], Map::new());
        // The rules that do the same, each with whether its closer has been found by then.
        let mut shared = Map::<_, Vec<(usize, bool)>>::new();
        for (index, (rule, binding)) in grammar.rules.iter().zip(&automata.bindings).enumerate() {
            let Some(binding) = binding else { continue };
            let is_plain = rule.callback.is_none()
                && rule.followed_by.is_none()
                && binding.fields.iter().all(Option::is_none);
            let does_something = rule.mode_change.is_some() || grammar.yields(rule);
            let mut add = |kind, is_own: bool, is_closed| {
                let is_own =
                    is_own || rule.message.is_some() || rule.values.given().next().is_some();
                let key = (kind, is_own.then_some(index), rule.variant, rule.mode_change);
                shared.or_insert_with(key, Vec::new).push((index, is_closed));
            };
            if rule.until.is_some() {
                add(ActionKind::Closing, true, false);
                let closer = automata.closers.get(&RuleId::new(index));
                if is_plain && closer.is_some_and(|closer| !closer.needs_memory) {
                    closed.insert(RuleId::new(index), ActionId::SKIP);
                    if does_something {
                        add(kind(grammar, rule), !binding.fields.is_empty(), true);
                    }
                }
            } else if !is_plain || does_something {
                add(kind(grammar, rule), !is_plain, false);
            }
        }
        let mut list = Vec::new();
        for (((kind, ..), rules), id) in
            shared.into_iter().zip((ActionId::FIRST_OWN..).map(ActionId))
        {
            for &(rule, is_closed) in &rules {
                match is_closed {
                    true => closed.insert(RuleId::new(rule), id),
                    false => by_rule[rule] = id,
                }
            }
            let rule = RuleId::new(rules[0].0);
            list.push(Action { id, kind, rule, split: Split::new(rule, grammar, automata) });
        }
        Self { list, by_rule, closed }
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

/// The kind of what `rule` does once its token is whole.
fn kind(grammar: &Grammar, rule: &Rule) -> ActionKind {
    match &rule.callback {
        _ if rule.mode_change.is_some() || rule.followed_by.is_some() => ActionKind::Steering,
        Some(callback) if callback.usage.steers => ActionKind::Steering,
        Some(callback) if callback.constant.is_some() => ActionKind::Constant,
        None if grammar.kept_variant(rule).is_some_and(|variant| variant.fields.is_empty()) => {
            ActionKind::Constant
        }
        _ => ActionKind::Reading,
    }
}

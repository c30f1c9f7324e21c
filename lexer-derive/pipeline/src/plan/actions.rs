//! What each rule does with its match. Rules that do the same share an action,
//! which lets minimization merge their states.

use std::ops::Range;

use super::Split;
use crate::analysis::Automata;
use crate::automata::sorted::Map;
use crate::index::{ActionId, RuleId, VariantId};
use crate::syntax::{Grammar, ModeChange, Rule};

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

/// When a rule's action is performed: after its pattern, or after its closer too.
#[derive(Clone, Copy)]
enum Stage {
    Matched,
    Closed,
}

/// What an action does. Rules with equal deeds share an action.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Deed {
    kind: ActionKind,
    /// The rule, if no other can do the same.
    owner: Option<RuleId>,
    variant: Option<VariantId>,
    mode_change: Option<ModeChange>,
}

impl Deed {
    /// `is_own` says that the action depends on the rule's callback, groups, context or closer.
    fn new(id: RuleId, rule: &Rule, kind: ActionKind, is_own: bool) -> Self {
        // Every option is named here, so that a new one must be judged too.
        #[rustfmt::skip]
        let Rule {
            variant, mode_change, message, values,
            kind: _, pattern: _, priority: _, ignore_case: _, ignore_ascii_case: _, followed_by: _,
            not_followed_by: _, until: _, stops_short: _, nested: _, passing: _, callback: _, modes: _,
            label: _, is_meant: _,
        } = rule;
        let is_own = is_own || message.is_some() || !values.given().is_empty();
        Self { kind, owner: is_own.then_some(id), variant: *variant, mode_change: *mode_change }
    }
}

impl Actions {
    pub fn new(grammar: &Grammar, automata: &Automata) -> Self {
        let mut this = Self {
            list: Vec::new(),
            by_rule: vec![ActionId::SKIP; grammar.rules.len()],
            closed: Map::new(),
        };
        let mut shared = Map::<Deed, Vec<(RuleId, Stage)>>::new();
        for (index, rule) in grammar.rules.iter().enumerate() {
            let Some(binding) = &automata.bindings[index] else { continue };
            let id = RuleId::new(index);
            let mut add = |kind, is_own, stage| {
                shared
                    .or_insert_with(Deed::new(id, rule, kind, is_own), Vec::new)
                    .push((id, stage));
            };
            let is_plain = rule.callback.is_none()
                && rule.followed_by.is_none()
                && binding.fields.iter().all(Option::is_none);
            let does_something = rule.mode_change.is_some() || grammar.yields(rule);
            if rule.until.is_some() {
                add(ActionKind::Closing, true, Stage::Matched);
                if is_plain && automata.closers.get(&id).is_some_and(|closer| !closer.needs_memory)
                {
                    this.closed.insert(id, ActionId::SKIP);
                    if does_something {
                        add(kind(grammar, rule), !binding.fields.is_empty(), Stage::Closed);
                    }
                }
            } else if !is_plain || does_something {
                add(kind(grammar, rule), !is_plain, Stage::Matched);
            }
        }
        for (deed, rules) in shared.iter() {
            let id = ActionId(ActionId::FIRST_OWN + this.list.len() as u32);
            for &(rule, stage) in rules {
                match stage {
                    Stage::Matched => this.by_rule[rule.index()] = id,
                    Stage::Closed => this.closed.insert(rule, id),
                }
            }
            let (rule, _) = rules[0];
            this.list.push(Action {
                id,
                kind: deed.kind,
                rule,
                split: Split::new(rule, grammar, automata),
            });
        }
        this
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

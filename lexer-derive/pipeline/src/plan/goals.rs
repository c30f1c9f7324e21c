//! What errors can name, as the runtime's table.

use crate::analysis::Automata;
use crate::automata::Goal;
use crate::index::{Interner, RuleId};
use crate::syntax::Grammar;

pub struct Goals(Interner<Goal>);

impl Goals {
    /// The runtime relies on the first two. Next come those of the actions that can fail.
    pub fn new(grammar: &Grammar, automata: &Automata) -> Self {
        let mut goals = Self(Interner::default());
        goals.number(Goal::Unknown);
        goals.number(Goal::Literals);
        for (index, rule) in grammar.rules.iter().enumerate() {
            let id = RuleId::new(index);
            if rule.message.is_some() {
                goals.number(Goal::Message(id));
            }
            if let (Some(_), Some(subject)) = (&rule.label, grammar.subject(rule)) {
                goals.number(Goal::Variant(subject));
            }
            let (Some(variant), Some(binding)) = (rule.variant, &automata.bindings[index]) else {
                continue;
            };
            let fields = &grammar.variant(variant).fields;
            if rule.callback.is_some()
                || rule.until.is_some()
                || fields.iter().any(|field| !field.is_lexeme)
            {
                goals.number(Goal::Variant(variant));
            }
            for (group, field) in binding.fields.iter().zip(fields) {
                if let Some(group) = group.filter(|_| !field.is_lexeme) {
                    goals.number(Goal::Group(id, group));
                }
            }
        }
        goals
    }

    pub fn number(&mut self, goal: Goal) -> u32 {
        self.0.intern(goal) as u32
    }

    /// The number of an action's goal. Past 16 bits, it is the unknown one.
    pub fn of(&self, goal: Goal) -> u16 {
        self.0.position(&goal).and_then(|index| index.try_into().ok()).unwrap_or(0)
    }

    pub fn list(&self) -> &[Goal] {
        self.0.values()
    }
}

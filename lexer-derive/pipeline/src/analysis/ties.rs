//! In logos's dialect, the order of rules decides nothing: a tie of equal priorities is a mistake.

use super::{Automata, Witnesses};
use crate::automata::sorted::Map;
use crate::diagnostics::Diagnostics;
use crate::syntax::Grammar;

pub fn report(grammar: &Grammar, automata: &Automata, diagnostics: &mut Diagnostics) {
    let Some(subsets) = &automata.subsets else { return };
    let mut undecided = Map::new();
    for tie in &subsets.ties {
        let first = grammar.rule(tie.rules[0]);
        for &id in &tie.rules[1..] {
            let other = grammar.rule(id);
            let do_the_same = other.variant == first.variant
                && other.callback.is_none()
                && first.callback.is_none();
            if other.priority == first.priority && !do_the_same {
                undecided.or_insert_with(id, || (tie.rules[0], tie.state));
            }
        }
    }
    if undecided.keys().is_empty() {
        return;
    }
    let witnesses = Witnesses::new(&subsets.dfa, &automata.alphabet);
    for (&rule, &(rival, state)) in undecided.iter() {
        let this = grammar.describe(rule);
        let rival = grammar.describe(rival);
        let input = witnesses.quoted(state);
        let message = format!(
            "{this} and {rival} both match {input} with the same priority: give one a higher `priority = N`"
        );
        diagnostics.error(grammar.rule(rule).pattern.span, message);
    }
}

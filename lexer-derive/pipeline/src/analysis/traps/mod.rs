//! Warnings about grammars that compile, but very likely give other tokens or values than their
//! author expects.

mod line_breaks;
mod openers;
mod syntax_of_values;
mod values;

pub use line_breaks::LINE_BREAK_REMEDY;
pub use openers::{OPENER_REMEDY, outrunner};

use super::Automata;
use crate::diagnostics::Diagnostics;
use crate::index::RuleId;
use crate::syntax::Grammar;

pub fn report(grammar: &Grammar, automata: &Automata, diagnostics: &mut Diagnostics) {
    let mut warn = |kind, id: RuleId, message| {
        let rule = grammar.rule(id);
        diagnostics.is_rule_meant = rule.is_meant;
        diagnostics.warn(kind, rule.pattern.span, message);
    };
    for pattern in &automata.patterns.list {
        if let Some((kind, message)) = values::wrong_value(grammar, automata, pattern) {
            warn(kind, pattern.rule, message);
        }
    }
    let Some(subsets) = &automata.subsets else { return };
    for (rule, message) in line_breaks::lost_line_breaks(grammar, automata, &subsets.dfa) {
        warn("LAYOUT_MISSES_LINE_BREAKS", rule, message);
    }
    for (rule, message) in openers::losing_openers(grammar, automata, subsets) {
        warn("OPENER_LOSES_TO_A_LONGER_MATCH", rule, message);
    }
}

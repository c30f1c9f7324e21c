//! What logos leaves to follow from the patterns: the type of the input, and priorities.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

use crate::automata::sorted::sort_by_rank;
use crate::syntax::drop_in::{Facade, Priority};
use crate::syntax::{Grammar, RuleKind};

/// Settles both, and puts the rules in order.
pub fn settle(grammar: &mut Grammar, facade: &Facade) {
    for (rule, &priority) in grammar.rules.iter_mut().zip(&facade.priorities) {
        let regex = rule.pattern.regex();
        let may_be_bytes = facade.infers_source && regex.contains("-u");
        let is_needed =
            rule.kind == RuleKind::Regex && (may_be_bytes || matches!(priority, Priority::Regex));
        // A pattern that does not parse is reported by the next pass.
        let hir = is_needed
            .then(|| ParserBuilder::new().utf8(false).build().parse(&regex).ok())
            .flatten();
        grammar.options.bytes |=
            may_be_bytes && hir.as_ref().is_some_and(|hir| !hir.properties().is_utf8());
        // Before 0.14 a class counted 1. That still breaks ties, so that older grammars compile.
        let [now, before] = [2, 1].map(|class| match priority {
            Priority::Given(priority) => priority,
            Priority::Token(bytes) => 2 * bytes as i64,
            Priority::Regex => hir.as_ref().map_or(0, |hir| complexity(hir, class)),
        });
        rule.priority = now.min(u32::MAX.into()) << 30 | before.min((1 << 30) - 1);
    }
    sort_by_rank(&mut grammar.rules, |rule| !rule.priority);
}

/// The least that a match passes through, where a character counts 2 and a class counts `class`.
fn complexity(hir: &Hir, class: i64) -> i64 {
    let parts = hir.kind().subs().iter().map(|part| complexity(part, class));
    match hir.kind() {
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
                as i64
        }
        HirKind::Class(_) => class,
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        HirKind::Repetition(repetition) => parts.sum::<i64>().saturating_mul(repetition.min.into()),
        _ => parts.fold(0, i64::saturating_add),
    }
}

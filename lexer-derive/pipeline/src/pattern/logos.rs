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
        let with_class = |class| match priority {
            Priority::Given(priority) => priority,
            Priority::Token(bytes) => 2 * bytes as i64,
            Priority::Regex => hir.as_ref().map_or(0, |hir| complexity(hir, class)),
        };
        rule.priority = with_class(2).min(u32::MAX.into()) << 30 | with_class(1).min((1 << 30) - 1);
    }
    sort_by_rank(&mut grammar.rules, |rule| !rule.priority);
}

/// The least that a match passes through, where a character counts 2 and a class counts `class`.
fn complexity(hir: &Hir, class: i64) -> i64 {
    let mut sum: i64 = 0;
    let mut least = i64::MAX;
    for part in hir.kind().subs() {
        let own = complexity(part, class);
        sum = sum.saturating_add(own);
        least = least.min(own);
    }
    match hir.kind() {
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
                as i64
        }
        HirKind::Class(_) => class,
        HirKind::Alternation(_) => least,
        HirKind::Repetition(repetition) => sum.saturating_mul(repetition.min.into()),
        _ => sum,
    }
}

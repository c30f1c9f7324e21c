//! Openers that lose to a longer match of a general rule.

use crate::analysis::{Automata, Witnesses};
use crate::automata::sorted::Set;
use crate::automata::{Alphabet, Dfa, Node, Subsets};
use crate::index::{ClassId, RuleId, StateId};
use crate::syntax::{Grammar, ModeChange};

pub const OPENER_REMEDY: &str = "give the opener `followed_by = \".*\"`, which makes it as long, and `priority = 1` unless it is written first";

/// Each such opener, with its message.
pub fn losing_openers(
    grammar: &Grammar,
    automata: &Automata,
    subsets: &Subsets,
) -> Vec<(RuleId, String)> {
    let dfa = &subsets.dfa;
    let mut found = Vec::new();
    let mut reported = Set::new();
    for state in dfa.states() {
        for opener in Set::from_iter(dfa.accept(state).labels()).into_vec() {
            let example = || Witnesses::new(dfa, &automata.alphabet).quoted(state);
            let message = if reported.contains(&opener) {
                continue;
            } else if let Some(rival) = outrunner(grammar, dfa, &automata.alphabet, state, opener) {
                let example = example();
                format!(
                    "{} is longer than this opener whenever text follows, so it takes {} a\"; {OPENER_REMEDY}",
                    grammar.describe(rival),
                    example.strip_suffix('"').unwrap_or(&example),
                )
            } else if let Some(rival) = swallower(grammar, automata, subsets, state, opener) {
                format!(
                    "{} matches {} too, and is longer if certain characters follow, as the start of the closer does; {OPENER_REMEDY}",
                    grammar.describe(rival),
                    example(),
                )
            } else {
                continue;
            };
            reported.insert(opener);
            found.push((opener, message));
        }
    }
    found
}

/// Whether `rule` begins something longer, and competes with its own text alone.
fn is_bare_opener(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = grammar.rule(rule);
    (rule.until.is_some() || matches!(rule.mode_change, Some(ModeChange::Push(_))))
        && rule.followed_by.is_none()
        && !grammar.options.first_match
}

/// The rule that goes on over any text where the opener `rule` has ended in `state`, as a line comment does.
pub fn outrunner(
    grammar: &Grammar,
    dfa: &Dfa<RuleId>,
    alphabet: &Alphabet,
    state: StateId,
    rule: RuleId,
) -> Option<RuleId> {
    if !is_bare_opener(grammar, rule) {
        return None;
    }
    let after = |text: &[u8]| {
        let end =
            text.iter().fold(state, |state, &byte| dfa.next(state, alphabet.class_of(byte.into())));
        dfa.accept(end).before(alphabet.end())
    };
    // A rule that changes the mode too is meant as a longer form of the opener.
    let is_other = |rival: RuleId| {
        let other = grammar.rule(rival);
        let is_kin = other.mode_change.is_some()
            || other.message.is_some()
            || other.variant.is_some() && other.variant == grammar.rule(rule).variant;
        other.until.is_none() && (grammar.rule(rule).until.is_some() || !is_kin)
    };
    // A comment may take its line break too, or end only there.
    let takes_both = |one: &[u8], other: &[u8]| {
        after(one).filter(|&rival| Some(rival) == after(other) && is_other(rival))
    };
    takes_both(b" a", b"a ").or(takes_both(b" a\n", b"a \n"))
}

/// The rule that matches the opener `rule` in `state` too, and goes on into its closer, as a run of
/// operators does in `/**/`. An opener of one character, or one that ends as a word does, is taken
/// to be meant as the start of longer tokens.
fn swallower(
    grammar: &Grammar,
    automata: &Automata,
    Subsets { dfa, ties }: &Subsets,
    state: StateId,
    rule: RuleId,
) -> Option<RuleId> {
    let alphabet = &automata.alphabet;
    let closer = automata.closers.get(&rule).filter(|_| is_bare_opener(grammar, rule))?;
    if automata.patterns.of(rule)?.head.length().0 < 2 {
        return None;
    }
    let Node::Step(first, _) = closer.nfa.nodes[closer.own_rule().start.index()] else {
        return None;
    };
    let rival_after = |class: ClassId| {
        let rival = dfa.accept(dfa.next(state, class)).certain()?;
        let is_tied = ties.iter().any(|tie| tie.state == state && tie.rules.contains(&rival));
        (is_tied && grammar.rule(rival).until.is_none()).then_some(rival)
    };
    let &[class] = alphabet.members(first) else { return None };
    let rival = rival_after(class).filter(|_| dfa.accept(state).before(class) == Some(rule))?;
    (rival_after(alphabet.class_of(b'a'.into())) != Some(rival)).then_some(rival)
}

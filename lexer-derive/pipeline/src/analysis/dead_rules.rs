//! Rules that match nothing, repeat another, or never win.

use super::{Automata, Witnesses, traps};
use crate::automata::sorted::{Map, Set};
use crate::automata::{Alphabet, Dfa, Subsets};
use crate::diagnostics::Diagnostics;
use crate::index::{ClassId, Interner, RuleId, StateId};
use crate::syntax::{Grammar, Role};

pub fn report(grammar: &Grammar, automata: &Automata, diagnostics: &mut Diagnostics) {
    let mut reported = Set::new();
    for rule in &automata.nfa.rules {
        let message = "this rule matches nothing: look for an empty class, or an assertion that cannot hold there";
        if automata.nfa.live[rule.start.index()] == 0 && reported.insert(rule.id) {
            diagnostics.error(grammar.rule(rule.id).pattern.span, message);
        }
    }
    for (rule, original) in duplicates(automata) {
        if reported.insert(rule) {
            let this = grammar.describe(rule);
            let original = grammar.rule_name(original);
            let message = format!(
                "{this} duplicates a rule of `{original}`, so it can never win: remove one of them"
            );
            diagnostics.error(grammar.rule(rule).pattern.span, message);
        }
    }
    if let Some(subsets) = &automata.subsets {
        report_losers(grammar, subsets, &automata.alphabet, &reported, diagnostics);
    }
}

/// Each rule whose pattern is, in all of its modes, that of a stronger rule; with one of those.
fn duplicates(automata: &Automata) -> Vec<(RuleId, RuleId)> {
    let mut places = Interner::default();
    let mut firsts = Vec::new();
    let mut found = Vec::new();
    for pattern in &automata.patterns.list {
        let mut originals = Vec::new();
        for (index, &mode) in pattern.modes.iter().enumerate() {
            let place =
                places.intern((mode, pattern.distances[index], &pattern.head, &pattern.tail));
            if place == firsts.len() {
                firsts.push(pattern.rule);
            }
            originals.push(firsts[place]);
        }
        if !originals.contains(&pattern.rule) {
            found.push((pattern.rule, originals[0]));
        }
    }
    found
}

fn report_losers(
    grammar: &Grammar,
    Subsets { dfa, ties }: &Subsets,
    alphabet: &Alphabet,
    reported: &Set<RuleId>,
    diagnostics: &mut Diagnostics,
) {
    let mut settled = winners(dfa);
    for &rule in reported.iter() {
        settled.insert(rule);
    }
    let mut hidden: Map<RuleId, Set<(RuleId, StateId)>> = Map::new();
    for tie in ties {
        for &loser in &tie.rules[1..] {
            if settled.insert(loser) {
                hidden.or_insert_with(tie.rules[0], Set::new).insert((loser, tie.state));
            }
        }
    }
    let reason = match grammar.options.first_match {
        true => {
            "wherever it matches, an earlier rule goes on to match too; remove it or move it up"
        }
        false => {
            "wherever its assertion holds, a longer match follows; remove the rule or change its assertion"
        }
    };
    for rule in matching_rules(dfa) {
        if settled.insert(rule) {
            let message = format!("{} can never win: {reason}", grammar.describe(rule));
            diagnostics.error(grammar.rule(rule).pattern.span, message);
        }
    }
    if hidden.keys().is_empty() {
        return;
    }
    let witnesses = Witnesses::new(dfa, alphabet);
    let is_newline = |rule| {
        grammar.kept_variant(grammar.rule(rule)).is_some_and(|own| own.role == Role::Newline)
    };
    for (&winner, losers) in hidden.iter() {
        let (loser, state) = losers[0];
        // In these three cases, another order or priority would only make the rule lose most of the time.
        let remedy = if is_newline(loser) && !is_newline(winner) {
            format!("the layout needs every line break, so {}", traps::LINE_BREAK_REMEDY)
        } else if traps::outrunner(grammar, dfa, alphabet, state, loser).is_some() {
            format!("it is longer too whenever text follows, so {}", traps::OPENER_REMEDY)
        } else if grammar.rule(loser).message.is_some() {
            let fate = if grammar.options.first_match { "is tried last" } else { "loses ties" };
            format!("an `invalid` rule {fate}, so give it a higher `priority`")
        } else {
            report_hidden(grammar, winner, losers, &witnesses, diagnostics);
            continue;
        };
        let this = grammar.describe(loser);
        let hider = grammar.describe(winner);
        let matches = matches(grammar, &witnesses, state);
        let message = format!("{this} can never win: {hider} {matches}; {remedy}");
        diagnostics.error(grammar.rule(loser).pattern.span, message);
    }
}

/// What a winner does in `state`. With `first_match`, the loser need not have a match there yet.
fn matches(grammar: &Grammar, witnesses: &Witnesses, state: StateId) -> String {
    let adverb = if grammar.options.first_match { "already" } else { "also" };
    format!("{adverb} matches {}", witnesses.quoted(state))
}

/// One error for all that `winner` hides: at the loser if there is one, and otherwise at the winner.
fn report_hidden(
    grammar: &Grammar,
    winner: RuleId,
    losers: &[(RuleId, StateId)],
    witnesses: &Witnesses,
    diagnostics: &mut Diagnostics,
) {
    let (first, state) = losers[0];
    let hider = grammar.describe(winner);
    let name = grammar.rule_name(winner);
    let matches = matches(grammar, witnesses, state);
    // The rules are in the order of falling priority.
    let lowest = grammar.rule(losers[losers.len() - 1].0).priority;
    let has_priority = grammar.rule(winner).priority > lowest;
    let reason = if has_priority { "has a higher priority" } else { "is written first" };
    let can_move = !has_priority && grammar.rule(winner).variant.is_some();
    let (mode, _) = witnesses.symbols(state);
    let mode = match grammar.options.modes.get(mode.index() % grammar.mode_count()) {
        Some(mode) => format!(" in mode `{mode}`"),
        None => String::new(),
    };
    // Raising the narrow rule instead would leave others partly hidden.
    let priority = lowest.saturating_sub(1);
    let loser = grammar.describe(first);
    if losers.len() == 1 {
        let reorder = if can_move { format!("move it above `{name}`, or ") } else { String::new() };
        let message = format!(
            "{loser} can never win: {hider} {matches}{mode}, and {reason}; {reorder}write `priority = {priority}` on `{name}`"
        );
        diagnostics.error(grammar.rule(first).pattern.span, message);
    } else {
        let reorder = if can_move { "move it below them, or " } else { "" };
        let message = format!(
            "{hider} hides {} rules that can never win, such as {loser}: it {matches}{mode}, and {reason}; \
             {reorder}give it `priority = {priority}`",
            losers.len(),
        );
        diagnostics.error(grammar.rule(winner).pattern.span, message);
    }
}

/// The rules with which some state accepts, with repeats.
fn matching_rules(dfa: &Dfa<RuleId>) -> Vec<RuleId> {
    let mut rules = Vec::new();
    for accept in &dfa.accepts {
        rules.extend(accept.labels());
    }
    rules
}

/// The rules that some input makes the longest match.
fn winners(dfa: &Dfa<RuleId>) -> Set<RuleId> {
    let end = ClassId::new(dfa.classes);
    let mut winners = Set::new();
    let mut can_fail = vec![false; dfa.size()];
    let mut pending = Vec::new();
    for (state, accept) in dfa.accepts.iter().enumerate() {
        match accept.before(end) {
            Some(rule) => _ = winners.insert(rule),
            None => pending.push(state),
        }
    }
    if matching_rules(dfa).iter().all(|rule| winners.contains(rule)) {
        return winners;
    }
    // The others match only before some class, and win if the scan can fail from there.
    let mut silent_sources = vec![Vec::new(); dfa.size()];
    for state in dfa.states() {
        for (class, next) in dfa.row(state).iter().enumerate() {
            if dfa.accept(state).before(ClassId::new(class)).is_none() {
                silent_sources[next.index()].push(state.index());
            }
        }
    }
    while let Some(state) = pending.pop() {
        if !std::mem::replace(&mut can_fail[state], true) {
            pending.append(&mut silent_sources[state]);
        }
    }
    for state in dfa.states() {
        for (class, next) in dfa.row(state).iter().enumerate() {
            if can_fail[next.index()]
                && let Some(rule) = dfa.accept(state).before(ClassId::new(class))
            {
                winners.insert(rule);
            }
        }
    }
    winners
}

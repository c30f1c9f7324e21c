//! Builds the automata within their limits, and finds what they show about the grammar.

mod captures;
mod closer_graph;
mod closers;
mod dead_rules;
mod groups;
mod ties;
mod traps;
mod witness;

pub use captures::{Captures, Position};
pub use closers::Closer;
pub use groups::Binding;
pub use witness::Witnesses;

use crate::automata::sorted::Map;
use crate::automata::{Alphabet, Nfa, Patterns, Regex, Subsets, TooLarge, determinize};
use crate::diagnostics::Diagnostics;
use crate::index::RuleId;
use crate::syntax::{Backend, DEFAULT_STATE_LIMIT, Dialect, Grammar};

/// An NFA may have this many nodes for each state that its DFA may have.
const NODES_PER_STATE: usize = 4;
/// The `nfa` backend needs no DFA, but checks the rules with one if it is this small.
const CHECK_LIMIT: usize = 2_000;

pub struct Automata {
    pub patterns: Patterns,
    pub alphabet: Alphabet,
    pub nfa: Nfa,
    /// Missing only with the `nfa` backend, or after a mistake.
    pub subsets: Option<Subsets>,
    /// By rule: what its text goes to. A rule with a mistake in that has none.
    pub bindings: Vec<Option<Binding>>,
    pub captures: Map<RuleId, Captures>,
    pub closers: Map<RuleId, Closer>,
}

/// If the grammar has any mistake, the result has no patterns. The impls are
/// then still emitted, so that one mistake gives one message.
pub fn check(grammar: &Grammar, mut patterns: Patterns, diagnostics: &mut Diagnostics) -> Automata {
    let alphabet = Alphabet::new(&patterns, crate::pattern::words);
    let limit = grammar.state_limit();
    let bindings = groups::bind(grammar, &patterns, diagnostics);
    let nfa = build_nfa(grammar, &mut patterns, &alphabet, limit, diagnostics);
    let subsets = match grammar.options.backend {
        Backend::Nfa => determinize(&nfa, &alphabet, CHECK_LIMIT, |_| true).ok(),
        Backend::Goto | Backend::Table => {
            build_dfa(grammar, &patterns, &nfa, &alphabet, limit, diagnostics)
        }
    };
    let captures = captures::locate(grammar, &patterns, &alphabet, diagnostics);
    let closers = closers::build(grammar, &patterns, &alphabet, diagnostics);
    let mut automata = Automata { patterns, alphabet, nfa, subsets, bindings, captures, closers };
    match grammar.options.dialect {
        Dialect::Own => dead_rules::report(grammar, &automata, diagnostics),
        Dialect::Logos => ties::report(grammar, &automata, diagnostics),
    }
    if !diagnostics.errors.is_empty() {
        automata.patterns.list.clear();
        automata.nfa =
            build_nfa(grammar, &mut automata.patterns, &automata.alphabet, limit, diagnostics);
        automata.subsets = None;
    } else if grammar.options.dialect == Dialect::Own {
        traps::report(grammar, &automata, diagnostics);
    }
    automata
}

/// Reports and removes the patterns that do not fit.
fn build_nfa(
    grammar: &Grammar,
    patterns: &mut Patterns,
    alphabet: &Alphabet,
    state_limit: usize,
    diagnostics: &mut Diagnostics,
) -> Nfa {
    const MOST_REPORTS: usize = 5;
    let limit = match grammar.options.backend {
        Backend::Nfa => state_limit,
        Backend::Goto | Backend::Table => state_limit.max(DEFAULT_STATE_LIMIT) * NODES_PER_STATE,
    };
    let mut reports = 0;
    loop {
        let TooLarge(rule) = match Nfa::new(&patterns.list, patterns.mode_count, alphabet, limit) {
            Ok(nfa) => return Nfa { is_ordered: grammar.options.first_match, ..nfa },
            Err(too_large) => too_large,
        };
        if is_innocent(rule, patterns, limit) {
            report_crowd(
                grammar,
                &format!("{limit} NFA nodes (`state_limit = {state_limit}`)"),
                diagnostics,
            );
            patterns.list.clear();
            continue;
        }
        let message = format!(
            "{} takes the automaton past the limit of {limit} NFA nodes (`state_limit = {state_limit}`): \
             use smaller counts and check the length in a callback, or raise `#[lexer(state_limit = N)]`",
            grammar.describe(rule),
        );
        diagnostics.error(grammar.rule(rule).pattern.span, message);
        reports += 1;
        patterns.list.retain(|pattern| pattern.rule != rule && reports < MOST_REPORTS);
    }
}

/// After an explosion, tries once more without its rule, so that the others are still checked.
fn build_dfa(
    grammar: &Grammar,
    patterns: &Patterns,
    nfa: &Nfa,
    alphabet: &Alphabet,
    limit: usize,
    diagnostics: &mut Diagnostics,
) -> Option<Subsets> {
    let TooLarge(rule) = match determinize(nfa, alphabet, limit, |_| true) {
        Ok(subsets) => return Some(subsets),
        Err(too_large) => too_large,
    };
    if is_innocent(rule, patterns, limit) {
        report_crowd(
            grammar,
            &format!("{limit} states, or the work allowed for that many"),
            diagnostics,
        );
        return None;
    }
    let message = format!(
        "{} takes the automaton past the limit of {limit} states, or the work allowed for that many: \
         simplify the rule, use `#[lexer(backend = nfa)]`, or raise `#[lexer(state_limit = N)]`",
        grammar.describe(rule),
    );
    diagnostics.error(grammar.rule(rule).pattern.span, message);
    determinize(nfa, alphabet, limit.min(CHECK_LIMIT), |other| other != rule).ok()
}

/// Whether `rule` is too simple to be the reason for passing `limit`, though no other is worse.
fn is_innocent(rule: RuleId, patterns: &Patterns, limit: usize) -> bool {
    patterns.of(rule).is_some_and(|pattern| {
        let mut size = 0;
        let mut add =
            |part: &Regex| size += if matches!(part, Regex::Repeat { .. }) { limit } else { 1 };
        pattern.head.visit(&mut add);
        if let Some(tail) = &pattern.tail {
            tail.visit(&mut add);
        }
        size < limit / 4
    })
}

fn report_crowd(grammar: &Grammar, limit: &str, diagnostics: &mut Diagnostics) {
    let message = format!(
        "the {} rules together take the automaton past the limit of {limit}: raise `#[lexer(state_limit = N)]`, \
         or match the words with one rule and look them up in its callback",
        grammar.rules.len()
    );
    diagnostics.error(grammar.name.span(), message);
}

/// The printable ASCII bytes, and then `controls`. Examples in messages are made of these.
fn plain_bytes(controls: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::from_iter(b' '..0x7F);
    bytes.extend_from_slice(controls);
    bytes
}

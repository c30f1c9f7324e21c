//! The inputs that two rules both match.

use crate::analysis::{Automata, Witnesses};
use crate::automata::arden;
use crate::automata::sorted::{Map, Set, sort_by_rank};
use crate::automata::symbols::Symbols;
use crate::automata::{Accept, DEAD, Dfa, Goal, Subsets, minimize};
use crate::index::{Interner, RuleId, StateId};

pub struct Overlap {
    pub winner: RuleId,
    pub loser: RuleId,
    /// A shortest input, in quotes.
    pub example: String,
    /// `None` if it would be too long.
    pub pattern: Option<String>,
}

/// So many literals that win over one rule are only counted.
const LEAST_KEYWORDS: usize = 3;

pub struct Overlaps {
    /// Each rule that keywords win over, with their number.
    pub keywords: Vec<(RuleId, usize)>,
    /// The number of other pairs, and the first of them.
    pub count: usize,
    pub listed: Vec<Overlap>,
}

/// Lists at most `limit` pairs.
pub fn overlaps(automata: &Automata, subsets: &Subsets, limit: usize) -> Overlaps {
    let pairs = pairs(automata, subsets);
    let is_literal =
        |rule| automata.patterns.of(rule).is_some_and(|pattern| pattern.literal.is_some());
    let is_keyword = |pair: &Pair| is_literal(pair.winner) && !is_literal(pair.loser);
    let mut counts: Map<RuleId, usize> = Map::new();
    for pair in &pairs {
        *counts.or_insert_with(pair.loser, || 0) += usize::from(is_keyword(pair));
    }
    let mut overlaps = Overlaps { keywords: Vec::new(), count: 0, listed: Vec::new() };
    for (&loser, &count) in counts.iter() {
        if count >= LEAST_KEYWORDS {
            overlaps.keywords.push((loser, count));
        }
    }
    let dfa = &subsets.dfa;
    let sources = dfa.sources();
    let witnesses = Witnesses::new(dfa, &automata.alphabet);
    let symbols = Symbols::new(&automata.alphabet);
    for pair in &pairs {
        if is_keyword(pair) && counts[&pair.loser] >= LEAST_KEYWORDS {
            continue;
        }
        overlaps.count += 1;
        if overlaps.count <= limit {
            overlaps.listed.push(Overlap {
                winner: pair.winner,
                loser: pair.loser,
                example: witnesses.quoted(pair.states[0]),
                pattern: pattern(&restrict(dfa, &pair.states, &sources), &symbols),
            });
        }
    }
    overlaps
}

/// Two rules, and the states in which both match.
struct Pair {
    winner: RuleId,
    loser: RuleId,
    states: Vec<StateId>,
}

/// All pairs, in the order of their rules.
fn pairs(automata: &Automata, subsets: &Subsets) -> Vec<Pair> {
    let mut known = Interner::default();
    let mut pairs = Vec::new();
    for tie in &subsets.ties {
        // In an ordered NFA, only the first of them is known to match.
        let winners = if automata.nfa.is_ordered { &tie.rules[..1] } else { &tie.rules };
        for (index, &winner) in winners.iter().enumerate() {
            for &loser in &tie.rules[index + 1..] {
                let number = known.intern((winner, loser));
                if number == pairs.len() {
                    pairs.push(Pair { winner, loser, states: Vec::new() });
                }
                pairs[number].states.push(tie.state);
            }
        }
    }
    sort_by_rank(&mut pairs, |pair| i64::from(pair.winner.0) << 32 | i64::from(pair.loser.0));
    pairs
}

/// A regex for all that `dfa` accepts, unless it would be too long.
fn pattern(dfa: &Dfa<()>, symbols: &Symbols) -> Option<String> {
    let minimal = minimize(dfa, |()| ());
    let mut starts = Set::new();
    for &start in minimal.starts.as_flattened() {
        starts.insert(start);
    }
    starts.remove(&DEAD);
    let mut branches = Vec::new();
    for &start in starts.iter() {
        branches.push(arden::pattern(&minimal, start, symbols)?);
    }
    Some(branches.join("|"))
}

/// The part of `dfa` that leads to `ends`, accepting there alone.
fn restrict(dfa: &Dfa<RuleId>, ends: &[StateId], sources: &[Vec<StateId>]) -> Dfa<()> {
    let mut kept = Set::new();
    let mut pending = ends.to_vec();
    while let Some(state) = pending.pop() {
        if kept.insert(state) {
            pending.extend_from_slice(&sources[state.index()]);
        }
    }
    let renumber =
        |state: StateId| kept.binary_search(&state).map_or(DEAD, |index| StateId::new(index + 1));
    let mut part = Dfa::dead(dfa.classes);
    for &state in kept.iter() {
        for &target in dfa.row(state) {
            part.transitions.push(renumber(target));
        }
        part.accepts.push(Accept::Regardless(ends.binary_search(&state).ok().map(drop)));
        part.goals.push(Goal::Unknown);
    }
    part.starts.clone_from(&dfa.starts);
    for start in part.starts.as_flattened_mut() {
        *start = renumber(*start);
    }
    part
}

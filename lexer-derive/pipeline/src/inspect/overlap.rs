//! The inputs that two rules both match.

use std::collections::BTreeMap;

use crate::analysis::{Automata, Witnesses};
use crate::automata::arden;
use crate::automata::sorted::{Map, Set};
use crate::automata::symbols::Symbols;
use crate::automata::{Accept, DEAD, Dfa, Goal, Subsets, minimize};
use crate::index::{RuleId, StateId};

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
pub fn overlaps(automata: &Automata, Subsets { dfa, ties }: &Subsets, limit: usize) -> Overlaps {
    let mut pairs: BTreeMap<(RuleId, RuleId), Vec<StateId>> = BTreeMap::new();
    for tie in ties {
        // In an ordered NFA, only the first of them is known to match.
        let winners = if automata.nfa.is_ordered { &tie.rules[..1] } else { &tie.rules };
        for (index, &winner) in winners.iter().enumerate() {
            tie.rules[index + 1..]
                .iter()
                .for_each(|&loser| pairs.entry((winner, loser)).or_default().push(tie.state));
        }
    }
    let mut keywords: Map<RuleId, Vec<RuleId>> = Map::new();
    let is_literal =
        |rule| automata.patterns.of(rule).is_some_and(|pattern| pattern.literal.is_some());
    for &(winner, loser) in
        pairs.keys().filter(|&&(winner, loser)| is_literal(winner) && !is_literal(loser))
    {
        keywords.or_insert_with(loser, Vec::new).push(winner);
    }
    let keywords =
        Map::from_iter(keywords.iter().filter(|(_, winners)| winners.len() >= LEAST_KEYWORDS));
    pairs.retain(|(winner, loser), _| {
        keywords.get(&loser).is_none_or(|winners| winners.binary_search(winner).is_err())
    });
    let sources = dfa.sources();
    let (witnesses, symbols) =
        (Witnesses::new(dfa, &automata.alphabet), Symbols::new(&automata.alphabet));
    let describe = |(&(winner, loser), states): (_, &Vec<StateId>)| {
        let common = minimize(&restrict(dfa, states, &sources), |()| ());
        let starts: Set<StateId> =
            common.starts.iter().flatten().copied().filter(|&start| start != DEAD).collect();
        let patterns: Option<Vec<String>> =
            starts.iter().map(|&start| arden::pattern(&common, start, &symbols)).collect();
        Overlap {
            winner,
            loser,
            example: witnesses.quoted(states[0]),
            pattern: patterns.map(|patterns| patterns.join("|")),
        }
    };
    Overlaps {
        keywords: keywords.iter().map(|(&&loser, winners)| (loser, winners.len())).collect(),
        count: pairs.len(),
        listed: pairs.iter().take(limit).map(describe).collect(),
    }
}

/// The part of `dfa` that leads to `ends`, accepting there alone.
fn restrict(dfa: &Dfa<RuleId>, ends: &[StateId], sources: &[Vec<StateId>]) -> Dfa<()> {
    let (mut kept, mut pending) = (Set::from_iter([DEAD]), ends.to_vec());
    while let Some(state) = pending.pop() {
        if kept.insert(state) {
            pending.extend(&sources[state.index()]);
        }
    }
    let renumber = |state: &StateId| kept.binary_search(state).map_or(DEAD, StateId::new);
    Dfa {
        classes: dfa.classes,
        transitions: kept.iter().flat_map(|&state| dfa.row(state)).map(renumber).collect(),
        accepts: kept
            .iter()
            .map(|state| Accept::Regardless(ends.binary_search(state).ok().map(drop)))
            .collect(),
        goals: vec![Goal::Unknown; kept.len()],
        starts: dfa.starts.iter().map(|starts| starts.each_ref().map(renumber)).collect(),
    }
}

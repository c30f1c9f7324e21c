//! The inputs that two rules both match.

use std::collections::{BTreeMap, BTreeSet};

use super::arden;
use super::symbols::Symbols;
use crate::analysis::{Automata, Witnesses};
use crate::automata::{Accept, DEAD, Dfa, Subsets, minimize};
use crate::index::{RuleId, StateId};

pub struct Overlap {
    pub winner: RuleId,
    pub loser: RuleId,
    /// A shortest input, in quotes.
    pub example: String,
    /// `None` if it would be too long.
    pub pattern: Option<String>,
}

/// The number of overlapping pairs, and the first `limit` of them.
pub fn overlaps(
    automata: &Automata,
    Subsets { dfa, ties }: &Subsets,
    limit: usize,
) -> (usize, Vec<Overlap>) {
    let mut pairs: BTreeMap<(RuleId, RuleId), Vec<StateId>> = BTreeMap::new();
    for tie in ties {
        for (index, &winner) in tie.rules.iter().enumerate() {
            tie.rules[index + 1..]
                .iter()
                .for_each(|&loser| pairs.entry((winner, loser)).or_default().push(tie.state));
        }
    }
    let mut sources = vec![Vec::new(); dfa.size()];
    for state in dfa.states() {
        dfa.edges(state).for_each(|(_, target)| sources[target.index()].push(state));
    }
    let (witnesses, symbols) =
        (Witnesses::new(dfa, &automata.alphabet), Symbols::new(&automata.alphabet));
    let describe = |(&(winner, loser), states): (_, &Vec<StateId>)| {
        let common = minimize(&restrict(dfa, states, &sources), |()| ());
        let starts: BTreeSet<StateId> =
            common.starts.iter().flatten().copied().filter(|&start| start != DEAD).collect();
        let patterns: Option<Vec<String>> =
            starts.into_iter().map(|start| arden::pattern(&common, start, &symbols)).collect();
        Overlap {
            winner,
            loser,
            example: witnesses.quoted(states[0]),
            pattern: patterns.map(|patterns| patterns.join("|")),
        }
    };
    (pairs.len(), pairs.iter().take(limit).map(describe).collect())
}

/// The part of `dfa` that leads to `ends`, accepting there alone.
fn restrict(dfa: &Dfa<RuleId>, ends: &[StateId], sources: &[Vec<StateId>]) -> Dfa<()> {
    let (mut kept, mut pending) = (BTreeSet::from([DEAD]), ends.to_vec());
    while let Some(state) = pending.pop() {
        if kept.insert(state) {
            pending.extend(&sources[state.index()]);
        }
    }
    let kept = Vec::from_iter(kept);
    let renumber = |state: &StateId| kept.binary_search(state).map_or(DEAD, StateId::new);
    Dfa {
        classes: dfa.classes,
        transitions: kept.iter().flat_map(|&state| dfa.row(state)).map(renumber).collect(),
        accepts: kept
            .iter()
            .map(|state| Accept::Regardless(ends.binary_search(state).ok().map(drop)))
            .collect(),
        names: vec![None; kept.len()],
        starts: dfa.starts.iter().map(|starts| starts.each_ref().map(renumber)).collect(),
    }
}

//! Hopcroft's result against Brzozowski's method: reverse and determinize, twice.
//!
//! That method knows only "accepts" and "rejects". So the rule that a state accepts becomes one
//! more symbol, which leads to the only final state.

use std::collections::{BTreeMap, BTreeSet};

use lexer_pipeline::automata::{Dfa, Goal, minimize};
use lexer_pipeline::index::RuleId;

use crate::analyze;

/// State 0 is the start, and there is no dead state.
#[derive(Debug, PartialEq)]
struct Recognizer {
    /// For each state, its targets by symbol.
    rows: Vec<BTreeMap<usize, usize>>,
    finals: BTreeSet<usize>,
}

impl Recognizer {
    /// The first mode of `dfa`, with its states in the order in which they are reached.
    fn new(dfa: &Dfa<RuleId>) -> Self {
        let edges = dfa.states().flat_map(|state| {
            let accepted =
                dfa.accept(state).certain().map(|rule| (dfa.classes + rule.index(), dfa.size()));
            let steps = dfa.edges(state).map(|(class, target)| (class.index(), target.index()));
            steps.chain(accepted).map(move |(symbol, target)| (state.index(), symbol, target))
        });
        Self::determinize(edges, [dfa.starts[0][0].index()].into(), dfa.size())
    }

    fn reversed(&self) -> Self {
        let edges = self.rows.iter().enumerate().flat_map(|(state, row)| {
            row.iter().map(move |(&symbol, &target)| (target, symbol, state))
        });
        Self::determinize(edges, self.finals.clone(), 0)
    }

    fn determinize(
        edges: impl Iterator<Item = (usize, usize, usize)>,
        start: BTreeSet<usize>,
        last: usize,
    ) -> Self {
        let mut outgoing: BTreeMap<usize, Vec<(usize, usize)>> = BTreeMap::new();
        edges.for_each(|(from, symbol, to)| outgoing.entry(from).or_default().push((symbol, to)));
        let (mut numbers, mut subsets, mut rows) =
            (BTreeMap::from([(start.clone(), 0)]), vec![start], Vec::new());
        while let Some(subset) = subsets.get(rows.len()) {
            let mut targets: BTreeMap<usize, BTreeSet<usize>> = BTreeMap::new();
            for &(symbol, to) in subset.iter().filter_map(|state| outgoing.get(state)).flatten() {
                targets.entry(symbol).or_default().insert(to);
            }
            let mut number = |subset| {
                *numbers.entry(subset).or_insert_with_key(|subset| {
                    subsets.push(subset.clone());
                    subsets.len() - 1
                })
            };
            rows.push(
                targets.into_iter().map(|(symbol, subset)| (symbol, number(subset))).collect(),
            );
        }
        Self {
            rows,
            finals: (0..subsets.len()).filter(|&state| subsets[state].contains(&last)).collect(),
        }
    }
}

#[test]
fn both_methods_give_the_same_automaton() {
    let mut merged = 0;
    // The even seeds have no assertions, so what a state accepts is certain.
    for draft in (0..160).step_by(2).map(lexer_oracle::draft).filter(|spec| !spec.bytes) {
        let rules = lexer_oracle::winning(&draft);
        let source = draft.select(&rules).source("table");
        let mut dfa = analyze(&source).1.subsets.unwrap().dfa;
        dfa.goals.fill(Goal::Unknown);
        let (original, hopcroft) =
            (Recognizer::new(&dfa), Recognizer::new(&minimize(&dfa, |rule| rule)));
        assert!(original.reversed().reversed() == hopcroft, "{source}");
        merged += original.rows.len() - hopcroft.rows.len();
    }
    assert!(merged > 50, "only {merged} states were merged");
}

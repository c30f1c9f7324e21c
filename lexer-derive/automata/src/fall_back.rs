//! Where a scan may have to give up input that it has read.

use crate::index::{ClassId, StateId};
use crate::{DEAD, Dfa};

/// How much an error covers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Recovery {
    #[default]
    Prefix,
    NextMatch,
}

/// An edge is silent if nothing matches just before it.
pub struct FallBack {
    /// For each state: it follows a match by silent edges, and may not match itself.
    pub possible: Vec<bool>,
    /// For each state: from there a cycle of silent edges can be reached too,
    /// so the fall-back has no bound.
    pub unbounded: Vec<bool>,
}

impl FallBack {
    /// For a DFA that reads only what it matches.
    pub fn none<L>(dfa: &Dfa<L>) -> Self {
        Self { possible: vec![false; dfa.size()], unbounded: vec![false; dfa.size()] }
    }

    /// With `recover = next_match`, an error also falls back, to its own start.
    pub fn new<L: Copy + Eq>(dfa: &Dfa<L>, recovery: Recovery) -> Self {
        let possible = after_match(dfa, recovery);
        // Peeling off the states without silent edges leaves those that reach a cycle.
        let mut degrees = vec![0_usize; dfa.size()];
        let mut sources = vec![Vec::new(); dfa.size()];
        let mut sinks = Vec::new();
        for state in dfa.states() {
            if !possible[state.index()] {
                continue;
            }
            for &target in &silent_targets(dfa, state) {
                if possible[target.index()] {
                    degrees[state.index()] += 1;
                    sources[target.index()].push(state);
                }
            }
            if degrees[state.index()] == 0 {
                sinks.push(state);
            }
        }
        let mut unbounded = possible.clone();
        while let Some(sink) = sinks.pop() {
            unbounded[sink.index()] = false;
            for &source in &sources[sink.index()] {
                degrees[source.index()] -= 1;
                if degrees[source.index()] == 0 {
                    sinks.push(source);
                }
            }
        }
        Self { possible, unbounded }
    }
}

fn after_match<L: Copy + Eq>(dfa: &Dfa<L>, recovery: Recovery) -> Vec<bool> {
    let mut unvisited = Vec::new();
    for accept in &dfa.accepts {
        unvisited.push(accept.certain().is_none());
    }
    unvisited[DEAD.index()] = false;
    let mut pending = if recovery == Recovery::NextMatch {
        dfa.starts.as_flattened().to_vec()
    } else {
        Vec::new()
    };
    for state in dfa.states() {
        let row = dfa.row(state);
        for class in 0..row.len() {
            if unvisited[row[class].index()]
                && dfa.accept(state).before(ClassId::new(class)).is_some()
            {
                pending.push(row[class]);
            }
        }
    }
    let mut reached = vec![false; dfa.size()];
    while let Some(state) = pending.pop() {
        if std::mem::take(&mut unvisited[state.index()]) {
            reached[state.index()] = true;
            pending.append(&mut silent_targets(dfa, state));
        }
    }
    reached
}

fn silent_targets<L: Copy + Eq>(dfa: &Dfa<L>, state: StateId) -> Vec<StateId> {
    let mut targets = Vec::new();
    for (class, target) in dfa.edges(state) {
        if dfa.accept(state).before(class).is_none() {
            targets.push(target);
        }
    }
    targets
}

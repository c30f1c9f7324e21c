//! Questions about the DFA of one mode: which of its tokens have simple shapes.

use super::flow::Mapping;
use crate::ByteSet;
use lexer_automata::DEAD;
use lexer_automata::index::{ActionId, ClassId, StateId};
use lexer_automata::sorted::{Set, sort_by_rank};

/// A run is a word if this many bytes both begin and continue it, so digits alone are not.
const LEAST_WORD_BYTES: usize = 20;

pub struct Shapes<'a> {
    pub mapping: &'a Mapping<'a>,
    pub starts: &'a [StateId],
}

/// The loop of a state that some of its own bytes begin.
pub struct RunShape {
    pub bytes: ByteSet,
    /// How many of them do, and one of those.
    support: usize,
    pub usual_start: u8,
}

impl RunShape {
    pub fn is_word(&self) -> bool {
        self.support >= LEAST_WORD_BYTES
    }
}

impl Shapes<'_> {
    /// The one-byte symbols of each class that has some.
    pub fn narrow(&self) -> &[(ByteSet, ClassId)] {
        &self.mapping.widths.narrow
    }

    pub fn next(&self, state: StateId, class: ClassId) -> StateId {
        self.mapping.dfa.next(state, class)
    }

    /// What `state` accepts whatever follows.
    pub fn action(&self, state: StateId) -> Option<ActionId> {
        self.mapping.dfa.accept(state).certain()
    }

    /// Whether a match can be empty.
    pub fn is_nullable(&self) -> bool {
        self.starts.iter().any(|&start| self.mapping.dfa.accept(start).labels().next().is_some())
    }

    /// The bytes before which the longest match is empty, and has `action`.
    pub fn empty_before(&self, action: ActionId) -> ByteSet {
        self.bytes_where(|class| {
            self.starts.iter().all(|&start| {
                self.mapping.dfa.accept(start).before(class) == Some(action)
                    && self.next(start, class) == DEAD
                    && !self.mapping.is_exception(start, class)
            })
        })
    }

    /// The state after one character, unless that depends on what came before.
    pub fn first_state(&self, class: ClassId) -> Option<StateId> {
        let first = self.next(self.starts[0], class);
        self.starts.iter().all(|&start| self.next(start, class) == first).then_some(first)
    }

    pub fn loop_bytes(&self, state: StateId) -> ByteSet {
        self.bytes_where(|class| self.next(state, class) == state)
    }

    /// The bytes on which a scan might go on from `state`.
    pub fn followers(&self, state: StateId) -> ByteSet {
        self.leads_where(|class| {
            self.next(state, class) != DEAD || self.mapping.is_exception(state, class)
        })
    }

    fn bytes_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        self.mapping.widths.bytes_where(test)
    }

    /// The same, with all of non-ASCII if any character of several bytes passes.
    fn leads_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let has_wide = self.mapping.widths.wide.iter().any(|&class| test(class));
        self.bytes_where(test).union(if has_wide { ByteSet::NON_ASCII } else { ByteSet::default() })
    }

    /// The bytes that can be dropped one by one. A match that begins with one is a skip, and goes
    /// on only over characters of which the same holds.
    pub fn blanks(&self) -> ByteSet {
        let dfa = self.mapping.dfa;
        let is_skip = |state| self.action(state) == Some(ActionId::SKIP);
        let mut is_kept = vec![false; dfa.size()];
        // A state is lost with any state that it leads to, or that the same character would begin with.
        let (mut dependents, mut lost) = (vec![Vec::new(); dfa.size()], vec![DEAD]);
        for state in dfa.states() {
            if !is_skip(state) {
                lost.push(state);
                continue;
            }
            is_kept[state.index()] = true;
            for (class, next) in dfa.edges(state) {
                dependents[next.index()].push(state);
                dependents[self.first_state(class).unwrap_or(DEAD).index()].push(state);
            }
        }
        while let Some(state) = lost.pop() {
            for &own in &dependents[state.index()] {
                if std::mem::take(&mut is_kept[own.index()]) {
                    lost.push(own);
                }
            }
        }
        self.bytes_where(|class| {
            self.first_state(class).is_some_and(|first| is_kept[first.index()])
        })
    }

    /// The bytes that begin a skip and those that continue it, if it is one byte and then a run.
    /// They differ where another rule wins on some of those bytes alone, as a line break may.
    pub fn skipped_run(&self) -> Option<[ByteSet; 2]> {
        let dfa = self.mapping.dfa;
        let is_run = |&&state: &&StateId| {
            self.action(state) == Some(ActionId::SKIP)
                && self.followers(state) == self.loop_bytes(state)
        };
        let state = *dfa.row(self.starts[0]).iter().find(is_run)?;
        let first = self.bytes_where(|class| self.first_state(class) == Some(state));
        Some([first, self.loop_bytes(state)])
    }

    /// Disjoint runs of plain ASCII, with the best supported first.
    pub fn runs(&self, blanks: ByteSet) -> Vec<RunShape> {
        let firsts: Set<StateId> = self.mapping.dfa.row(self.starts[0]).iter().copied().collect();
        let run = |state| {
            let bytes = self.loop_bytes(state).without(ByteSet::LAST_CELL);
            let starts = self
                .bytes_where(|class| self.first_state(class) == Some(state))
                .intersection(bytes);
            let (support, usual_start) = (starts.count(), starts.bytes().last()?);
            (2 * support >= bytes.count()).then_some(RunShape { bytes, support, usual_start })
        };
        let mut runs: Vec<RunShape> = firsts
            .iter()
            .copied()
            .filter(|&state| self.action(state).is_some())
            .filter_map(run)
            .collect();
        sort_by_rank(&mut runs, |run| -(run.support as i64));
        let mut taken = blanks;
        runs.retain(|run| {
            let is_free = !run.bytes.intersects(taken);
            taken = if is_free { taken.union(run.bytes) } else { taken };
            is_free
        });
        runs
    }
}

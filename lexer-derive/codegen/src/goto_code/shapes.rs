//! Questions about the DFA of one mode: which of its tokens have simple shapes.

use super::flow::Mapping;
use crate::ByteSet;
use lexer_automata::DEAD;
use lexer_automata::index::{ActionId, ClassId, StateId};
use lexer_automata::sorted::Set;

/// A run is a word if this many bytes both begin and continue it, so digits alone are not.
const LEAST_WORD_BYTES: usize = 20;

pub struct Shapes<'a> {
    pub mapping: &'a Mapping<'a>,
    pub starts: &'a [StateId],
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
        self.bytes_where(&|class| {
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
        self.bytes_where(&|class| self.next(state, class) == state)
    }

    /// The bytes on which a scan might go on from `state`.
    pub fn followers(&self, state: StateId) -> ByteSet {
        self.leads_where(&|class| {
            self.next(state, class) != DEAD || self.mapping.is_exception(state, class)
        })
    }

    fn bytes_where(&self, test: &dyn Fn(ClassId) -> bool) -> ByteSet {
        self.mapping.widths.bytes_where(test)
    }

    /// The same, with all of non-ASCII if any character of several bytes passes.
    fn leads_where(&self, test: &dyn Fn(ClassId) -> bool) -> ByteSet {
        let has_wide = self.mapping.widths.has_wide(test);
        self.bytes_where(test).union(if has_wide { ByteSet::NON_ASCII } else { ByteSet::default() })
    }

    /// The bytes that begin a skip which the goto code can pass unseen, and those that continue it.
    pub fn hidden_skip(&self) -> [ByteSet; 2] {
        let blanks = self.blanks();
        if blanks.is_empty() { self.skipped_run().unwrap_or_default() } else { [blanks; 2] }
    }

    /// The bytes that can be dropped one by one. A match that begins with one is a skip, and goes
    /// on only over characters of which the same holds.
    fn blanks(&self) -> ByteSet {
        let dfa = self.mapping.dfa;
        let is_skip = |state| self.action(state) == Some(ActionId::SKIP);
        let mut is_kept = vec![false; dfa.size()];
        // A state is lost with any state that it leads to, or that the same character would begin with.
        let mut dependents = vec![Vec::new(); dfa.size()];
        let mut lost = vec![DEAD];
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
        self.bytes_where(&|class| {
            self.first_state(class).is_some_and(|first| is_kept[first.index()])
        })
    }

    /// The bytes that begin a skip and those that continue it, if it is one byte and then a run.
    /// They differ where another rule wins on some of those bytes alone, as a line break may.
    fn skipped_run(&self) -> Option<[ByteSet; 2]> {
        let dfa = self.mapping.dfa;
        let is_run = |&&state: &&StateId| {
            self.action(state) == Some(ActionId::SKIP)
                && self.followers(state) == self.loop_bytes(state)
        };
        let state = *dfa.row(self.starts[0]).iter().find(is_run)?;
        let first = self.bytes_where(&|class| self.first_state(class) == Some(state));
        Some([first, self.loop_bytes(state)])
    }

    /// A byte that begins a word, if the mode has words: runs of printable ASCII that many of their
    /// own bytes begin. Of several, the one with the most such bytes counts.
    pub fn word_start(&self, blanks: ByteSet) -> Option<u8> {
        let mut firsts = Set::new();
        for (_, first) in self.mapping.dfa.edges(self.starts[0]) {
            firsts.insert(first);
        }
        let mut best = ByteSet::default();
        for &state in firsts.iter() {
            let bytes = self.loop_bytes(state).without(ByteSet::UNPRINTED);
            let starts = self.bytes_where(&|class| self.first_state(class) == Some(state));
            let starts = starts.intersection(bytes);
            let is_word = self.action(state).is_some()
                && starts.count() >= LEAST_WORD_BYTES
                && 2 * starts.count() >= bytes.count()
                && !bytes.intersects(blanks);
            if is_word && starts.count() > best.count() {
                best = starts;
            }
        }
        best.bytes().next_back()
    }
}

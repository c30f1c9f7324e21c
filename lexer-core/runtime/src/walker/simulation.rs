//! The `nfa` backend: Thompson's simulation with two lists of threads. Under
//! `alloc`, a cache turns the lists that it meets into DFA states.

use crate::tables::{Action, Class, Side};
#[cfg(feature = "alloc")]
use crate::walker::cache::Cache;
use crate::walker::failures::StateSet;
use crate::walker::machine::{Machine, Step};
use crate::walker::nfa::{Closure, Nfa, Threads};

/// A cell per node: on the heap if there is one, so that the scanner stays small.
#[cfg(feature = "alloc")]
type Cells<T, const NODES: usize> = alloc::vec::Vec<T>;
#[cfg(not(feature = "alloc"))]
type Cells<T, const NODES: usize> = [T; NODES];

#[derive(Clone)]
struct Scratch<const NODES: usize> {
    stack: Cells<u32, NODES>,
    seen: Cells<bool, NODES>,
    /// The result of the last operation is `next[..len]`.
    next: Cells<u32, NODES>,
    len: usize,
    behind: Side,
}

impl<const NODES: usize> Scratch<NODES> {
    #[cfg(feature = "alloc")]
    const NEW: Self = Self {
        stack: Cells::<_, NODES>::new(),
        seen: Cells::<_, NODES>::new(),
        next: Cells::<_, NODES>::new(),
        len: 0,
        behind: Side::EDGE,
    };
    #[cfg(not(feature = "alloc"))]
    const NEW: Self = Self {
        stack: [0; NODES],
        seen: [false; NODES],
        next: [0; NODES],
        len: 0,
        behind: Side::EDGE,
    };

    fn result(&self) -> Threads<'_> {
        Threads { nodes: &self.next[..self.len], behind: self.behind }
    }

    fn start(&mut self, nfa: &Nfa, mode: u16, behind: Side) {
        #[cfg(feature = "alloc")]
        {
            self.stack.resize(NODES, 0);
            self.seen.resize(NODES, false);
            self.next.resize(NODES, 0);
        }
        (self.len, self.behind) = (0, behind);
        for node in nfa.starts(mode) {
            self.next[self.len] = node;
            self.len += 1;
        }
    }

    fn step(
        &mut self,
        nfa: &Nfa,
        nodes: impl Iterator<Item = u32>,
        behind: Side,
        class: Class,
    ) -> Step {
        let mut closure = Closure::new(nfa, behind, class, &mut self.stack, &mut self.seen);
        let mut winner = None;
        let mut stopped = None;
        (self.len, self.behind) = (0, nfa.side(class));
        for node in nodes {
            let rule = nfa.rules.get(node);
            let consume = |_, to| {
                self.next[self.len] = to;
                self.len += 1;
            };
            if stopped != Some(rule) && closure.explore(node, consume) {
                winner = winner.or(Some(rule));
                stopped = nfa.is_lazy(rule).then_some(rule);
                if nfa.is_ordered {
                    break;
                }
            }
        }
        let action = winner.map_or(Action::NONE, |rule| Action(nfa.actions.get(rule)));
        Step { action, alive: self.len > 0 }
    }
}

/// The current threads of an [`Nfa`] of `NODES` nodes, which fit in `WORDS` words of bits.
#[derive(Clone)]
pub struct NfaMachine<const NODES: usize, const WORDS: usize> {
    scratch: Scratch<NODES>,
    #[cfg(feature = "alloc")]
    current: Cache,
    #[cfg(not(feature = "alloc"))]
    current: List<NODES>,
}

impl<const NODES: usize, const WORDS: usize> Machine for NfaMachine<NODES, WORDS> {
    type Tables = Nfa;
    type State = ();
    #[cfg(feature = "alloc")]
    type Set = alloc::vec::Vec<u32>;
    #[cfg(not(feature = "alloc"))]
    type Set = [u32; WORDS];

    #[cfg(feature = "alloc")]
    const NEW: Self = Self { scratch: Scratch::NEW, current: Cache::NEW };
    #[cfg(not(feature = "alloc"))]
    const NEW: Self = Self { scratch: Scratch::NEW, current: List::NEW };
    const REMEMBERS_FAILURES: bool = true;

    fn start(&mut self, nfa: &Nfa, mode: u16, behind: Side) {
        let key = u32::from(mode) * Side::COUNT + u32::from(behind.0);
        if !self.current.recall_start(key) {
            self.scratch.start(nfa, mode, behind);
            self.current.start(key, self.scratch.result(), nfa.set_bytes * 8);
        }
    }

    fn probe(&mut self, nfa: &Nfa, (): (), class: Class) -> Step {
        let Threads { nodes, behind } = self.current.threads();
        self.scratch.step(nfa, nodes.iter().copied(), behind, class)
    }

    #[inline]
    fn step(&mut self, nfa: &Nfa, (): &mut (), class: Class) -> Step {
        self.current.recall_step(class).unwrap_or_else(|| {
            let step = self.probe(nfa, (), class);
            self.current.step(class, step, self.scratch.result());
            step
        })
    }

    fn goal(&self, nfa: &Nfa, (): ()) -> u32 {
        let rules = || self.current.threads().nodes.iter().map(|&node| nfa.rules.get(node));
        let Some(first) = rules().next() else { return 0 };
        let variant = nfa.variant_goals.get(first);
        if rules().all(|rule| rule == first) {
            nfa.goals.get(first)
        } else if variant != 0 && rules().all(|rule| nfa.variant_goals.get(rule) == variant) {
            variant
        } else {
            // Only a literal has a goal of its own.
            rules().all(|rule| nfa.goals.get(rule) != nfa.variant_goals.get(rule)).into()
        }
    }

    fn is_in(&self, (): (), set: &Self::Set) -> bool {
        self.current.threads().nodes.iter().all(|&node| StateSet::contains(set, node))
    }

    fn add_to(&self, (): (), set: &mut Self::Set) {
        self.current.threads().nodes.iter().for_each(|&node| StateSet::insert(set, node));
    }

    fn step_set(&mut self, nfa: &Nfa, set: &mut Self::Set, behind: Side, class: Class) {
        self.scratch.step(nfa, set.states(), behind, class);
        StateSet::clear(set);
        let nodes = &mut self.scratch.next[..self.scratch.len];
        nodes.sort_unstable();
        nodes.iter().for_each(|&node| StateSet::insert(set, node));
    }
}

/// Stands in for the cache without a heap: it holds the current threads and
/// recalls nothing.
#[cfg(not(feature = "alloc"))]
#[derive(Clone)]
struct List<const NODES: usize> {
    nodes: [u32; NODES],
    len: usize,
    behind: Side,
}

#[cfg(not(feature = "alloc"))]
impl<const NODES: usize> List<NODES> {
    const NEW: Self = Self { nodes: [0; NODES], len: 0, behind: Side::EDGE };

    fn threads(&self) -> Threads<'_> {
        Threads { nodes: &self.nodes[..self.len], behind: self.behind }
    }

    fn recall_start(&mut self, _key: u32) -> bool {
        false
    }

    fn recall_step(&mut self, _: Class) -> Option<Step> {
        None
    }

    fn start(&mut self, _key: u32, threads: Threads<'_>, _classes: usize) {
        self.set(threads);
    }

    fn step(&mut self, _: Class, step: Step, threads: Threads<'_>) {
        if step.alive {
            self.set(threads);
        }
    }

    fn set(&mut self, threads: Threads<'_>) {
        (self.len, self.behind) = (threads.nodes.len(), threads.behind);
        self.nodes[..self.len].copy_from_slice(threads.nodes);
    }
}

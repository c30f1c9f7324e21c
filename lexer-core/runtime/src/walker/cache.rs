//! DFA states built on demand from NFA threads, in bounded memory.

use alloc::vec::Vec;

use crate::tables::{Action, Class, Side};
use crate::walker::machine::Step;
use crate::walker::nfa::Threads;

/// The cache starts over before it would pass this many cells. With the start states, that is
/// within 1 MiB, and within 16 KiB where addresses have 16 bits.
const CAPACITY: usize = 63 << if usize::BITS > 16 { 12 } else { 6 };
const BUCKETS: usize = CAPACITY / 63;

/// A state is a run of cells: these three, a target and an action per class,
/// and its threads. It is named by its offset, which is never 0.
const NEXT_IN_BUCKET: usize = 0;
const THREAD_COUNT: usize = 1;
const BEHIND: usize = 2;
const HEADER: usize = 3;

/// Targets that are not states.
const UNKNOWN: u32 = 0;
const DEAD: u32 = 1;

#[derive(Clone)]
pub(super) struct Cache {
    /// The heads of the hash chains, and then the states.
    cells: Vec<u32>,
    /// The start state for each key, or `UNKNOWN`.
    starts: Vec<u32>,
    classes: usize,
    current: usize,
}

impl Cache {
    pub const NEW: Self = Self { cells: Vec::new(), starts: Vec::new(), classes: 0, current: 0 };

    pub fn threads(&self) -> Threads<'_> {
        self.threads_of(self.current)
    }

    /// Enters a start state if it is cached.
    #[inline]
    pub fn recall_start(&mut self, key: u32) -> bool {
        self.current = self.starts.get(key as usize).map_or(0, |&state| state as usize);
        self.current != 0
    }

    /// Takes a transition if it is cached.
    #[inline]
    pub fn recall_step(&mut self, class: Class) -> Option<Step> {
        let slot = self.transition(class);
        let target = self.cells[slot];
        let action = Action(self.cells[slot + 1]);
        match target {
            UNKNOWN => return None,
            DEAD => {}
            _ => self.current = target as usize,
        }
        Some(Step { action, alive: target != DEAD })
    }

    /// Enters and caches a start state.
    pub fn start(&mut self, key: u32, threads: Threads<'_>, classes: usize) {
        self.classes = classes;
        self.make_room(threads);
        self.current = self.intern(threads);
        self.starts.resize(self.starts.len().max(key as usize + 1), UNKNOWN);
        self.starts[key as usize] = self.current as u32;
    }

    /// Takes and caches a transition.
    pub fn step(&mut self, class: Class, step: Step, threads: Threads<'_>) {
        let slot = self.transition(class);
        let mut target = DEAD;
        if step.alive {
            let cleared = self.make_room(threads);
            self.current = self.intern(threads);
            if cleared {
                return;
            }
            target = self.current as u32;
        }
        (self.cells[slot], self.cells[slot + 1]) = (target, step.action.0);
    }

    #[inline]
    fn transition(&self, Class(class): Class) -> usize {
        self.current + HEADER + 2 * class as usize
    }

    fn threads_of(&self, state: usize) -> Threads<'_> {
        let nodes = &self.cells[state + HEADER + 2 * self.classes..];
        let count = self.cells[state + THREAD_COUNT] as usize;
        Threads { nodes: &nodes[..count], behind: Side(self.cells[state + BEHIND] as u8) }
    }

    /// Makes room for a state of `threads`, and returns whether it started over.
    fn make_room(&mut self, threads: Threads<'_>) -> bool {
        let size = HEADER + 2 * self.classes + threads.nodes.len();
        let start_over = self.cells.is_empty() || self.cells.len() + size > CAPACITY;
        if start_over {
            self.starts.clear();
            self.cells.clear();
            self.cells.resize(BUCKETS, 0);
        }
        let needed = self.cells.len() + size;
        if needed > self.cells.capacity() {
            let capacity = (2 * self.cells.capacity()).min(CAPACITY).max(needed);
            self.cells.reserve_exact(capacity - self.cells.len());
        }
        start_over
    }

    fn intern(&mut self, threads: Threads<'_>) -> usize {
        let mix = |hash: u32, &node: &u32| (hash.rotate_left(5) ^ node).wrapping_mul(0x9E37_79B9);
        let hash = threads.nodes.iter().fold(threads.behind.0.into(), mix);
        let bucket = (hash >> (32 - BUCKETS.ilog2())) as usize;
        let mut state = self.cells[bucket] as usize;
        while state != 0 {
            let known = self.threads_of(state);
            if known.behind == threads.behind && known.nodes == threads.nodes {
                return state;
            }
            state = self.cells[state + NEXT_IN_BUCKET] as usize;
        }
        let state = self.cells.len();
        let next_in_bucket = core::mem::replace(&mut self.cells[bucket], state as u32);
        self.cells.extend([next_in_bucket, threads.nodes.len() as u32, threads.behind.0.into()]);
        self.cells.resize(self.cells.len() + 2 * self.classes, UNKNOWN);
        self.cells.extend(threads.nodes);
        state
    }
}

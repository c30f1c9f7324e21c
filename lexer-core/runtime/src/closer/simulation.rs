//! The exact tier: Pike's simulation of the closer's NFA.
//!
//! Threads are kept in order of preference, a new one starts at each character, and the first to
//! match cuts off those after it. That finds what the `regex` crate would. A thread at `\k<name>`
//! steps along the text of the opener's group. The derive has proved that only a few can do so at
//! once, so a fixed array holds them all and the time is linear.

use super::dead_ends::{DeadEnds, Nodes};
use super::skim::{Group, Part};
use super::tables::{Closer, Node};
use crate::source::Sealed;
use crate::tables::{Class, Classify};
use crate::walker::StateSet;

#[derive(Clone, Copy, Default)]
struct Thread {
    node: u16,
    start: usize,
    /// At a group: how many bytes of it have matched, and over how many more bytes of the input.
    matched: usize,
    owed: usize,
}

/// A match of one of the closer's patterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Hit {
    pub part: Part,
    pub start: usize,
    pub end: usize,
}

/// What a step reads.
pub struct Scene<'a> {
    pub closer: &'a Closer,
    pub groups: &'a [Group],
    pub bytes: &'a [u8],
    pub at: usize,
}

/// There are at most `N` nodes, and as many threads.
pub struct Simulation<const N: usize> {
    threads: [Thread; N],
    len: usize,
    /// The best match so far. Only threads that would beat it are left.
    pub hit: Option<Hit>,
    /// The nodes of those threads just after the match, and their offset. If the match stands, they have failed.
    pub rivals: (Nodes, usize),
}

impl<const N: usize> Simulation<N> {
    pub fn new() -> Self {
        Self { threads: [Thread::default(); N], len: 0, hit: None, rivals: (Nodes::EMPTY, 0) }
    }

    pub fn is_idle(&self) -> bool {
        self.len == 0
    }

    fn push(&mut self, thread: Thread) {
        debug_assert!(self.len < N, "the macro has counted the threads");
        if let Some(cell) = self.threads.get_mut(self.len) {
            (*cell, self.len) = (thread, self.len + 1);
        }
    }

    /// The nodes of the threads that are not inside a group.
    pub fn nodes(&self) -> Nodes {
        let mut nodes = Nodes::EMPTY;
        let outside = self.threads[..self.len].iter().filter(|thread| thread.matched == 0);
        outside.for_each(|thread| nodes.insert(thread.node.into()));
        nodes
    }

    /// The start and the first node of the attempt that would win if it matched.
    pub fn leader(&self) -> Option<(usize, u16)> {
        self.threads[..self.len].first().map(|thread| (thread.start, thread.node))
    }

    /// Adds the nodes of the attempt that began at `start` to `nodes`.
    pub fn add_nodes_of(&self, start: usize, nodes: &mut Nodes) {
        let own = self.threads[..self.len].iter().take_while(|thread| thread.start == start);
        own.for_each(|thread| nodes.insert(thread.node.into()));
    }

    /// Ends the search with `hit`.
    pub fn decide(&mut self, hit: Hit) {
        self.hit = Some(hit);
        self.len = 0;
    }

    /// Drops the threads that are known to fail.
    pub fn drop_dead_ends(&mut self, known: &DeadEnds) {
        for index in 0..core::mem::take(&mut self.len) {
            if !StateSet::contains(&known.nodes, self.threads[index].node.into()) {
                self.push(self.threads[index]);
            }
        }
    }

    /// Adjusts for the removal of `count` bytes from the front of the input.
    pub fn discard(&mut self, count: usize) {
        self.threads[..self.len].iter_mut().for_each(|thread| thread.start -= count);
        if let Some(Hit { start, end, .. }) = &mut self.hit {
            (*start, *end) = (*start - count, *end - count);
            self.rivals.1 = self.rivals.1.saturating_sub(count);
        }
    }

    /// Makes `next` the threads after a character of `class`. If its `width` is 0, it is any
    /// character of that class.
    pub fn step<A: Classify>(&self, scene: &Scene, class: Class, width: usize, next: &mut Self) {
        let mut seen = [false; N];
        let mut stack = [0; N];
        let fresh = Thread { node: scene.closer.start, start: scene.at, ..Thread::default() };
        (next.len, next.hit, next.rivals) = (0, self.hit, self.rivals);
        for &thread in self.threads[..self.len].iter().chain(self.hit.is_none().then_some(&fresh)) {
            let start = thread.start;
            let mut matched = thread.matched;
            if thread.owed > 0 {
                next.push(Thread { owed: thread.owed - 1, ..thread });
                continue;
            }
            let mut pending = Some(thread.node);
            let mut depth = 0;
            while let Some(node) = pending.take().or_else(|| {
                depth = usize::checked_sub(depth, 1)?;
                Some(stack[depth])
            }) {
                if matched == 0 && core::mem::replace(&mut seen[usize::from(node)], true) {
                    continue;
                }
                match scene.closer.nodes[usize::from(node)] {
                    Node::Step(set, node) if set.contains(class) => {
                        next.push(Thread { node, start, ..Thread::default() })
                    }
                    Node::Step(..) => {}
                    Node::Split(first, second) => {
                        (pending, stack[depth]) = (Some(first), second);
                        depth += 1;
                    }
                    Node::Look(allowed, node) => {
                        let behind = A::ALPHABET.side_before(scene.bytes, scene.at);
                        pending = allowed[usize::from(behind.0)].contains(class).then_some(node);
                    }
                    Node::Group(index, case, after) => {
                        let [from, to] = scene.groups[usize::from(index)];
                        let own = scene.bytes.part(from + matched..to);
                        let mut taken = [0; 2];
                        if own.is_empty() {
                            (pending, matched) = (Some(after), 0);
                            continue;
                        }
                        // A character may take several comparisons, or with `bytes` several steps.
                        let ahead = scene.bytes.part(scene.at..scene.bytes.len());
                        while taken[1] < width
                            && let Some((own, other)) =
                                case.first(&own[taken[0]..], &ahead[taken[1]..])
                        {
                            taken = [taken[0] + own, taken[1] + other];
                        }
                        if class != A::ALPHABET.end && taken[1] >= width {
                            let matched = matched + taken[0];
                            let owed = taken[1] - width;
                            next.push(Thread { node, start, matched, owed });
                        }
                    }
                    Node::Match(part) => {
                        return next.hit = Some(Hit { part, start, end: scene.at });
                    }
                }
            }
        }
    }

    /// Takes the last step at the end of a partial input, if no next character could change its result.
    pub fn conclude<A: Classify>(&self, scene: &Scene, next: &mut Self) -> Option<()> {
        let mut result = |class| {
            self.step::<A>(scene, Class(class), 0, next);
            next.hit.filter(|_| next.is_idle())
        };
        let hit = result(A::ALPHABET.end.0)?;
        (0..A::ALPHABET.end.0).all(|class| result(class) == Some(hit)).then_some(())
    }
}

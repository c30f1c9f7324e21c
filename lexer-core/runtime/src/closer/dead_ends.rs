//! The memory that keeps `passing` linear.
//!
//! With strings as `passing`, each comment of `(* \" *) (* \" *) ...` has a quote that reads to
//! the end of the input, fails, and lets the comment close after all. So the scanner remembers which
//! nodes fail from some offset, as the walker does for tokens, and later threads stop there.

use super::tables::{Closer, MOST_NODES, Node};
use crate::tables::Classify;
use crate::walker::StateSet;

pub(super) type Nodes = [u32; MOST_NODES / 32];

/// Nodes of one closer that reach no match when started at the offset `at`.
#[derive(Clone, Copy, Debug)]
pub struct DeadEnds {
    pub(super) nodes: Nodes,
    pub(super) at: usize,
    /// How far they got. They are of no use from here on.
    pub(super) horizon: usize,
}

/// The dead ends of each closer that needs them. Most grammars have none.
pub trait Memories: Copy + AsMut<[DeadEnds]> + Send + Sync + 'static {
    const NEW: Self;
}

impl<const COUNT: usize> Memories for [DeadEnds; COUNT] {
    const NEW: Self = [DeadEnds::NONE; COUNT];
}

impl DeadEnds {
    pub(super) const NONE: Self = Self { nodes: Nodes::EMPTY, at: 0, horizon: 0 };

    /// The attempt that begins with `node` and reads `span`.
    pub(super) fn of_attempt(node: u16, span: &core::ops::Range<usize>) -> Self {
        let mut nodes = Nodes::EMPTY;
        nodes.insert(node.into());
        Self { nodes, at: span.start, horizon: span.end }
    }

    /// Steps the nodes forward to `to`, unless they are there already.
    pub(super) fn carry<A: Classify>(&mut self, closer: &Closer, bytes: &[u8], to: usize) {
        while self.at < to.min(self.horizon) && !StateSet::is_empty(&self.nodes) {
            let (class, width) = A::ALPHABET.classify(bytes, self.at);
            let mut pending = self.nodes;
            let mut seen = Nodes::EMPTY;
            self.nodes.clear();
            while let Some(node) = { pending }.states().next() {
                pending[node as usize / 32] ^= 1 << (node % 32);
                seen.insert(node);
                let mut follow = |next: u16| {
                    if !StateSet::contains(&seen, next.into()) {
                        pending.insert(next.into());
                    }
                };
                match closer.nodes[node as usize] {
                    Node::Step(set, next) if set.contains(class) => self.nodes.insert(next.into()),
                    Node::Split(first, second) => [first, second].into_iter().for_each(follow),
                    Node::Look(allowed, next) => {
                        let behind = A::ALPHABET.side_before(bytes, self.at);
                        if allowed[usize::from(behind.0)].contains(class) {
                            follow(next);
                        }
                    }
                    _ => {}
                }
            }
            self.at += width.max(1);
        }
        if self.at < to {
            *self = Self { at: to, ..Self::NONE };
        }
    }

    /// Adds `new`. What was known from a later offset is dropped, as after `seek`.
    pub(super) fn add<A: Classify>(&mut self, closer: &Closer, bytes: &[u8], mut new: Self) {
        self.carry::<A>(closer, bytes, new.at);
        if self.at == new.at {
            self.nodes.states().for_each(|node| new.nodes.insert(node));
        }
        *self = Self { horizon: new.horizon.max(self.horizon), ..new };
    }
}

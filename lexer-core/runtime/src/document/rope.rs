//! The chunks in order, as a treap: a binary tree that random ranks keep balanced. Each node sums
//! up its subtree, so finding, splitting and joining take logarithmic time.

use alloc::boxed::Box;

use crate::Lexer;
use crate::document::chunk::{Chunk, Summary};

pub struct Rope<T: Lexer<'static>> {
    root: Option<Box<Node<T>>>,
    /// It lies beside the pointer, so that a descent touches no node off its path.
    summary: Summary,
}

struct Node<T: Lexer<'static>> {
    /// No node below has a higher one.
    rank: u32,
    left: Rope<T>,
    chunk: Chunk<T>,
    right: Rope<T>,
}

impl<T: Lexer<'static>> Node<T> {
    fn into_rope(self: Box<Self>) -> Rope<T> {
        let summary = self.left.summary().then(self.chunk.summary).then(self.right.summary());
        Rope { root: Some(self), summary }
    }
}

impl<T: Lexer<'static>> Rope<T> {
    pub const EMPTY: Self = Self { root: None, summary: Summary::EMPTY };

    /// A rope of one chunk. No two may have the same `serial`.
    pub fn new(chunk: Chunk<T>, serial: u64) -> Self {
        let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let rank = (mix(mix(mix(serial))) >> 32) as u32;
        Box::new(Node { rank, left: Self::EMPTY, chunk, right: Self::EMPTY }).into_rope()
    }

    pub fn take(&mut self) -> Self {
        core::mem::replace(self, Self::EMPTY)
    }

    pub fn summary(&self) -> Summary {
        self.summary
    }

    pub fn join(self, next: Self) -> Self {
        match (self.root, next.root) {
            (root, None) => Self { root, ..self },
            (None, root) => Self { root, ..next },
            (Some(mut left), Some(right)) if left.rank >= right.rank => {
                left.right = left.right.take().join(Self { root: Some(right), ..next });
                left.into_rope()
            }
            (root, Some(mut right)) => {
                right.left = Self { root, ..self }.join(right.left.take());
                right.into_rope()
            }
        }
    }

    /// Splits after `count` chunks.
    pub fn split(self, count: usize) -> (Self, Self) {
        let Some(mut node) = self.root else { return (Self::EMPTY, Self::EMPTY) };
        let other;
        match count.checked_sub(node.left.summary.chunks + 1) {
            None => {
                (other, node.left) = node.left.take().split(count);
                (other, node.into_rope())
            }
            Some(rest) => {
                (node.right, other) = node.right.take().split(rest);
                (node.into_rope(), other)
            }
        }
    }

    /// The index of the first chunk from `from` on that passes `test`, which gets an offset and
    /// what starts there. It must pass for every subtree that has such a chunk.
    pub fn position(
        &self,
        before: Summary,
        from: usize,
        test: &impl Fn(usize, Summary) -> bool,
    ) -> Option<usize> {
        let may_hold = |before: Summary, own: Summary| {
            before.chunks + own.chunks > from && test(before.bytes, own)
        };
        let node = self.root.as_ref().filter(|_| may_hold(before, self.summary))?;
        let to_own = before.then(node.left.summary);
        node.left
            .position(before, from, test)
            .or_else(|| may_hold(to_own, node.chunk.summary).then_some(to_own.chunks))
            .or_else(|| node.right.position(to_own.then(node.chunk.summary), from, test))
    }

    /// The chunk at `index`, and the sum before it.
    pub fn get(&self, index: usize) -> Option<(Summary, &Chunk<T>)> {
        self.find(|sum| sum.chunks > index)
    }

    /// The first chunk with which the sum passes `test`, and the sum before it.
    pub fn find(&self, test: impl Fn(Summary) -> bool) -> Option<(Summary, &Chunk<T>)> {
        let mut node = self.root.as_ref()?;
        let mut before = Summary::EMPTY;
        loop {
            let to_own = before.then(node.left.summary());
            match &node.left.root {
                Some(left) if test(to_own) => node = left,
                _ if test(to_own.then(node.chunk.summary)) => return Some((to_own, &node.chunk)),
                _ => (before, node) = (to_own.then(node.chunk.summary), node.right.root.as_ref()?),
            }
        }
    }

    /// Tells the errors from the offset `from` on where they are.
    pub fn move_errors(&mut self, base: usize, from: usize) {
        let Summary { has_spans, bytes, .. } = self.summary;
        let Some(node) = self.root.as_mut().filter(|_| has_spans && base + bytes >= from) else {
            return;
        };
        let own = base + node.left.summary().bytes;
        node.left.move_errors(base, from);
        if !node.chunk.summary.is_positional {
            node.chunk.move_errors(own);
        }
        node.right.move_errors(own + node.chunk.summary.bytes, from);
    }
}

impl<T: Lexer<'static>> Clone for Rope<T>
where
    Chunk<T>: Clone,
{
    fn clone(&self) -> Self {
        let root = self.root.as_ref().map(|node| {
            Box::new(Node {
                left: node.left.clone(),
                chunk: node.chunk.clone(),
                right: node.right.clone(),
                ..**node
            })
        });
        Self { root, ..*self }
    }
}

//! The chunks in order, as a treap: a binary tree that random ranks keep balanced. Each node sums
//! up its subtree, so finding, splitting and joining take logarithmic time.

use alloc::boxed::Box;

use crate::Lexer;
use crate::document::chunk::{Chunk, Summary};

pub struct Rope<T: Lexer<'static>>(Option<Box<Node<T>>>);

struct Node<T: Lexer<'static>> {
    /// No node below has a higher one.
    rank: u32,
    summary: Summary,
    left: Rope<T>,
    chunk: Chunk<T>,
    right: Rope<T>,
}

impl<T: Lexer<'static>> Node<T> {
    fn into_rope(mut self: Box<Self>) -> Rope<T> {
        self.summary = self.left.summary().then(self.chunk.summary).then(self.right.summary());
        Rope(Some(self))
    }
}

impl<T: Lexer<'static>> Rope<T> {
    pub const EMPTY: Self = Self(None);

    /// A rope of one chunk. No two may have the same `serial`.
    pub fn new(chunk: Chunk<T>, serial: u64) -> Self {
        let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let rank = (mix(mix(mix(serial))) >> 32) as u32;
        Self(Some(Box::new(Node {
            rank,
            summary: chunk.summary,
            left: Self::EMPTY,
            chunk,
            right: Self::EMPTY,
        })))
    }

    pub fn take(&mut self) -> Self {
        Self(self.0.take())
    }

    pub fn summary(&self) -> Summary {
        self.0.as_ref().map(|node| node.summary).unwrap_or_default()
    }

    pub fn join(self, next: Self) -> Self {
        match (self.0, next.0) {
            (Some(mut left), Some(right)) if left.rank >= right.rank => {
                left.right = left.right.take().join(Self(Some(right)));
                left.into_rope()
            }
            (left @ Some(_), Some(mut right)) => {
                right.left = Self(left).join(right.left.take());
                right.into_rope()
            }
            (left, right) => Self(left.or(right)),
        }
    }

    /// Splits before the first chunk that passes `test`, which gets an offset and what starts
    /// there. It must pass for every subtree that has such a chunk.
    pub fn split(self, base: usize, test: &impl Fn(usize, Summary) -> bool) -> (Self, Self) {
        let mut node = match self.0 {
            Some(node) if test(base, node.summary) => node,
            all => return (Self(all), Self::EMPTY),
        };
        let own = base + node.left.summary().bytes;
        let (before, after) = node.left.take().split(base, test);
        if after.0.is_some() || test(own, node.chunk.summary) {
            node.left = after;
            return (before, node.into_rope());
        }
        let (right, after) = node.right.take().split(own + node.chunk.summary.bytes, test);
        (node.left, node.right) = (before, right);
        (node.into_rope(), after)
    }

    pub fn first(&self) -> Option<&Chunk<T>> {
        let node = self.0.as_ref()?;
        node.left.first().or(Some(&node.chunk))
    }

    pub fn pop_first(&mut self) -> Option<Chunk<T>> {
        let mut node = self.0.take()?;
        let Some(first) = node.left.pop_first() else {
            *self = node.right;
            return Some(node.chunk);
        };
        *self = node.into_rope();
        Some(first)
    }

    /// The first chunk with which the sum passes `test`, and the sum before it.
    pub fn find(&self, test: impl Fn(Summary) -> bool) -> Option<(Summary, &Chunk<T>)> {
        let (mut node, mut before) = (self.0.as_ref()?, Summary::default());
        loop {
            let to_own = before.then(node.left.summary());
            match &node.left.0 {
                Some(left) if test(to_own) => node = left,
                _ if test(to_own.then(node.chunk.summary)) => return Some((to_own, &node.chunk)),
                _ => (before, node) = (to_own.then(node.chunk.summary), node.right.0.as_ref()?),
            }
        }
    }

    /// Tells the errors from the offset `from` on where they are.
    pub fn move_errors(&mut self, base: usize, from: usize) {
        let Some(node) = self
            .0
            .as_mut()
            .filter(|node| node.summary.has_spans && base + node.summary.bytes >= from)
        else {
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
        Self(self.0.as_ref().map(|node| {
            Box::new(Node {
                left: node.left.clone(),
                chunk: node.chunk.clone(),
                right: node.right.clone(),
                ..**node
            })
        }))
    }
}

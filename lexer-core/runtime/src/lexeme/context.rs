//! Trailing context: where the token ends, after it has matched together with its tail.
//!
//! The usual way is a tag, as for captures. These are a cheaper way, and the last
//! resort for a rule whose tagged DFA would explode.

use crate::lexeme::Lexeme;
use crate::tables::Classify;
use crate::walker::{Closure, Nfa};

#[derive(Clone, Copy)]
struct Thread {
    node: u32,
    /// Where the thread left the head, if it has.
    split: Option<usize>,
}

impl Lexeme<'_> {
    /// For a tail of `count` characters.
    #[inline]
    pub fn trim_tail<A: Classify>(self, count: usize) -> usize {
        (0..count).fold(self.end, |at, _| A::ALPHABET.previous(self.input, at))
    }

    /// Simulates `nfa`, which holds this rule alone, with each thread carrying its split. The
    /// nodes from `first_head` on are the head's.
    ///
    /// Where two threads meet, the first to arrive survives. A lazy rule keeps the
    /// regex's own order. Otherwise threads still in the head go first, which
    /// sorts the others by falling split, and the last split wins.
    #[inline(never)]
    pub fn search_split<A: Classify, const NODES: usize>(
        self,
        nfa: &Nfa,
        first_head: u32,
    ) -> usize {
        let first = Thread { node: nfa.starts.get(0), split: None };
        let mut stack = cells::<_, NODES>(0);
        let mut seen = cells::<_, NODES>(false);
        let mut current = &mut cells::<_, NODES>(first);
        let mut next = &mut cells::<_, NODES>(first);
        let mut at = self.start;
        let mut behind = self.behind::<A>(self.start);
        let mut len = 1;
        let lazy = nfa.is_lazy(0);
        while len > 0 {
            let (class, width) = A::ALPHABET.classify(self.input, at);
            let mut closure = Closure::new(nfa, behind, class, &mut stack, &mut seen);
            let threads = &current[..core::mem::take(&mut len)];
            let goes_first = |thread: &&Thread| lazy || thread.split.is_none();
            let rest = threads.iter().filter(|thread| !goes_first(thread));
            for thread in threads.iter().filter(goes_first).chain(rest) {
                let split = thread.split.unwrap_or(at);
                let matched = closure.explore(thread.node, |from, node| {
                    next[len] = Thread { node, split: (from < first_head).then_some(split) };
                    len += 1;
                });
                if matched && at == self.end {
                    return split;
                }
                if matched && lazy {
                    break;
                }
            }
            (current, next) = (next, current);
            (at, behind) = (at + width, nfa.side(class));
        }
        self.end
    }
}

/// A cell per node: on the heap if there is one.
#[cfg(feature = "alloc")]
pub(crate) fn cells<T: Copy, const NODES: usize>(value: T) -> alloc::vec::Vec<T> {
    alloc::vec![value; NODES]
}

#[cfg(not(feature = "alloc"))]
pub(crate) fn cells<T: Copy, const NODES: usize>(value: T) -> [T; NODES] {
    [value; NODES]
}

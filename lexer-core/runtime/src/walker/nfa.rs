//! A Thompson NFA in tables, and its ε-closure.

use crate::tables::{Class, ClassSet, Column, Side};

/// The values of [`Nfa::kinds`]. Any other is a match.
const STEP: u32 = 0;
const SPLIT: u32 = 1;
const LOOK: u32 = 2;

#[derive(Debug)]
pub struct Nfa {
    /// Each node's kind and operands:
    ///
    /// | Kind | `first` | `second` |
    /// | --- | --- | --- |
    /// | step | the set to consume | the next node |
    /// | split | the preferred node | the other node |
    /// | look | the first of a set per [`Side`] behind, holding the classes allowed ahead | the next node |
    /// | match | | |
    pub kinds: Column,
    pub first: Column,
    pub second: Column,
    /// Each node's rule. Of two rules, the lower one wins a tie.
    pub rules: Column,
    /// For each node, a bit per [`Side`] after which it can still reach a match.
    pub live: Column,
    /// The class sets, of `set_bytes` each.
    pub sets: &'static [u8],
    pub set_bytes: usize,
    /// The [`Side`] of each class.
    pub sides: Column,
    /// Mode `m` starts at the nodes `starts[modes[m]..modes[m + 1]]`.
    pub modes: Column,
    pub starts: Column,
    /// For each rule: its action, its own goal, that of its variant, and whether it is lazy.
    pub actions: Column,
    pub goals: Column,
    pub variant_goals: Column,
    pub lazy: Column,
    /// Whether a match cuts off all later rules.
    pub is_ordered: bool,
}

impl Nfa {
    /// The nodes at which a match in `mode` starts.
    pub(crate) fn starts(&self, mode: u16) -> impl Iterator<Item = u32> {
        let mode = u32::from(mode);
        (self.modes.get(mode)..self.modes.get(mode + 1)).map(|index| self.starts.get(index))
    }

    fn admits(&self, set: u32, class: Class) -> bool {
        let bits = self.sets.get(set as usize * self.set_bytes..);
        ClassSet(bits.unwrap_or_default()).contains(class)
    }

    fn is_live(&self, node: u32, behind: Side) -> bool {
        self.live.get(node) >> behind.0 & 1 == 1
    }

    pub(crate) fn is_lazy(&self, rule: u32) -> bool {
        self.lazy.get(rule) == 1
    }

    pub(crate) fn side(&self, Class(class): Class) -> Side {
        Side(self.sides.get(class) as u8)
    }
}

/// The ε-closure at one position, explored thread by thread in priority order.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    behind: Side,
    ahead: Class,
    /// Both have a cell per node.
    stack: &'a mut [u32],
    seen: &'a mut [bool],
}

impl<'a> Closure<'a> {
    pub fn new(
        nfa: &'a Nfa,
        behind: Side,
        ahead: Class,
        stack: &'a mut [u32],
        seen: &'a mut [bool],
    ) -> Self {
        seen.fill(false);
        Self { nfa, behind, ahead, stack, seen }
    }

    /// Follows the thread at `node`, and calls `consume(from, to)` for each
    /// step over the character ahead. Returns whether the thread matches here;
    /// a lazy rule explores nothing after its match.
    pub fn explore(&mut self, mut node: u32, mut consume: impl FnMut(u32, u32)) -> bool {
        let nfa = self.nfa;
        let mut depth = 0;
        let mut matched = false;
        loop {
            if !core::mem::replace(&mut self.seen[node as usize], true) {
                let first = nfa.first.get(node);
                let second = nfa.second.get(node);
                match nfa.kinds.get(node) {
                    STEP => {
                        if nfa.admits(first, self.ahead)
                            && nfa.is_live(second, nfa.side(self.ahead))
                        {
                            consume(node, second);
                        }
                    }
                    SPLIT => {
                        self.stack[depth] = second;
                        (depth, node) = (depth + 1, first);
                        continue;
                    }
                    LOOK => {
                        if nfa.admits(first + u32::from(self.behind.0), self.ahead) {
                            node = second;
                            continue;
                        }
                    }
                    _ if nfa.is_lazy(nfa.rules.get(node)) => return true,
                    _ => matched = true,
                }
            }
            let Some(top) = depth.checked_sub(1) else { return matched };
            (depth, node) = (top, self.stack[top]);
        }
    }
}

/// The threads before a character, in priority order and so grouped by rule.
#[derive(Clone, Copy)]
pub(super) struct Threads<'a> {
    pub nodes: &'a [u32],
    pub behind: Side,
}

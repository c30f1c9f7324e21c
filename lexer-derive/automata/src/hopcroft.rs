//! Hopcroft's minimization, in O(m log n) for m live transitions.
//!
//! States start in blocks by what they accept and aim at. Each block then serves
//! as a splitter: for each class, the states that lead into it are separated
//! from the rest of their blocks. After a split only the smaller part is new,
//! and only it becomes a splitter, so a state is in O(log n) of them.

use std::hash::Hash;

use super::{Accept, DEAD, Dfa};
use crate::index::{Interner, StateId};
use crate::sorted::sort_by_rank;

/// The minimal DFA that accepts as `dfa` does after `relabel`.
pub fn minimize<L: Copy + Eq, M: Copy + Eq + Hash>(
    dfa: &Dfa<L>,
    relabel: impl Fn(L) -> M,
) -> Dfa<M> {
    minimize_with(dfa, &relabel)
}

fn minimize_with<L: Copy + Eq, M: Copy + Eq + Hash>(
    dfa: &Dfa<L>,
    relabel: &dyn Fn(L) -> M,
) -> Dfa<M> {
    let mut accepts: Vec<Accept<M>> = Vec::new();
    for accept in &dfa.accepts {
        accepts.push(accept.map(&|label| Some(relabel(label))));
    }
    let mut kinds = Interner::default();
    let mut blocks = Vec::new();
    for (state, accept) in accepts.iter().enumerate() {
        blocks.push(kinds.intern((state == DEAD.index(), accept, dfa.goals[state])));
    }
    let mut partition = Partition::new(blocks);
    refine(&mut partition, dfa);
    let (merged, firsts) = partition.numbering();

    let mut minimal = Dfa {
        classes: dfa.classes,
        transitions: Vec::new(),
        accepts: Vec::new(),
        goals: Vec::new(),
        starts: dfa.starts.clone(),
    };
    for &first in &firsts {
        for target in dfa.row(first) {
            minimal.transitions.push(merged[target.index()]);
        }
        minimal.accepts.push(accepts[first.index()].clone());
        minimal.goals.push(dfa.goals[first.index()]);
    }
    for start in minimal.starts.as_flattened_mut() {
        *start = merged[start.index()];
    }
    minimal
}

fn refine<L>(partition: &mut Partition, dfa: &Dfa<L>) {
    // The dead state is the one block that never has to be a splitter.
    let mut incoming: Vec<Vec<(u32, u32)>> = vec![Vec::new(); dfa.size()];
    for source in dfa.states() {
        let mut class = 0;
        #[expect(clippy::explicit_counter_loop, reason = "`enumerate` is slow unoptimized")]
        for target in dfa.row(source) {
            if target.0 != DEAD.0 {
                incoming[target.index()].push((class, source.0));
            }
            class += 1;
        }
    }
    let mut sources = vec![Vec::new(); dfa.classes];
    let mut classes = Vec::new();
    let mut splitter = 0;
    while splitter < partition.blocks.len() {
        for &state in partition.members(splitter) {
            for &(class, source) in &incoming[state] {
                if sources[class as usize].is_empty() {
                    classes.push(class as usize);
                }
                sources[class as usize].push(source);
            }
        }
        for &class in &classes {
            partition.split_off(&sources[class]);
            sources[class].clear();
        }
        classes.clear();
        splitter += 1;
    }
}

/// A block is `states[start..end]`, and its marked states come before `unmarked`.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    unmarked: usize,
    end: usize,
}

struct Partition {
    states: Vec<usize>,
    /// Each state's index in `states`.
    positions: Vec<usize>,
    block_of: Vec<usize>,
    blocks: Vec<Block>,
}

impl Partition {
    /// The new number of each state, and the first state of each block. Blocks are numbered in the
    /// order of those.
    fn numbering(&self) -> (Vec<StateId>, Vec<StateId>) {
        let mut numbers = vec![None; self.blocks.len()];
        let mut merged = Vec::new();
        let mut firsts = Vec::new();
        for (state, &block) in self.block_of.iter().enumerate() {
            let number = *numbers[block].get_or_insert(StateId::new(firsts.len()));
            if number.index() == firsts.len() {
                firsts.push(StateId::new(state));
            }
            merged.push(number);
        }
        (merged, firsts)
    }

    /// `block_of` must use every number up to its greatest.
    fn new(block_of: Vec<usize>) -> Self {
        let mut states: Vec<usize> = (0..block_of.len()).collect();
        sort_by_rank(&mut states, |&state| block_of[state] as i64);
        let mut positions = vec![0; states.len()];
        let mut blocks = Vec::new();
        for (position, &state) in states.iter().enumerate() {
            positions[state] = position;
            if block_of[state] == blocks.len() {
                blocks.push(Block { start: position, unmarked: position, end: position });
            }
            blocks[block_of[state]].end += 1;
        }
        Self { states, positions, block_of, blocks }
    }

    fn members(&self, block: usize) -> &[usize] {
        &self.states[self.blocks[block].start..self.blocks[block].end]
    }

    /// Separates `marked`, which has no repeats, from the other states of their blocks.
    fn split_off(&mut self, marked: &[u32]) {
        let states = &mut *self.states;
        let positions = &mut *self.positions;
        let blocks = &mut *self.blocks;
        let block_of = &*self.block_of;
        let mut touched = Vec::new();
        for &state in marked {
            let state = state as usize;
            let block = &mut blocks[block_of[state]];
            if block.end - block.start == 1 {
                continue;
            }
            if block.unmarked == block.start {
                touched.push(block_of[state]);
            }
            let from = positions[state];
            let to = block.unmarked;
            (states[from], states[to]) = (states[to], state);
            positions[states[from]] = from;
            positions[state] = to;
            block.unmarked += 1;
        }
        for &block in &touched {
            self.split(block);
        }
    }

    /// Moves the smaller of the marked and unmarked parts to a new block.
    fn split(&mut self, block: usize) {
        let Block { start, unmarked, end } = self.blocks[block];
        let whole = |start, end| Block { start, unmarked: start, end };
        let mut old = whole(start, unmarked);
        let mut new = whole(unmarked, end);
        if unmarked - start < end - unmarked {
            (old, new) = (new, old);
        }
        self.blocks[block] = old;
        if new.start < new.end {
            for &state in &self.states[new.start..new.end] {
                self.block_of[state] = self.blocks.len();
            }
            self.blocks.push(new);
        }
    }
}

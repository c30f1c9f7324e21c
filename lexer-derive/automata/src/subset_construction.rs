//! The subset construction.
//!
//! A state is the list of threads just after a step, before their ε-closure.
//! Assertions need the next symbol, so the closure is taken on leaving a state:
//! once, or once per group of classes if it meets an assertion.
//!
//! A lazy rule keeps its threads in priority order, and a match drops those
//! after it, as in a backtracking engine. Other threads are sorted. In an ordered
//! NFA, a match drops the threads of all later rules too. Any longer match is then
//! one that a backtracking engine prefers, so the DFA is run like any other.

use std::rc::Rc;

use super::{Accept, Alphabet, DEAD, Dfa, Goal, Nfa, NfaRule, Node, Side, TooLarge};
use crate::index::{ClassId, Interner, ModeId, NodeId, RuleId, SetId, StateId};
use crate::sorted::sort_by_rank;

/// The work allowed, per state of the limit. It bounds time and memory where
/// states are few but have many threads or classes.
const WORK_PER_STATE: usize = 200;
const MIN_WORK: usize = 1 << 20;

/// How much work an automaton of at most `limit` states may take.
pub(super) fn work_limit(limit: usize) -> usize {
    limit.saturating_mul(WORK_PER_STATE).max(MIN_WORK)
}

#[derive(Debug)]
pub struct Subsets {
    /// Its states are in breadth-first order, and accept with the winning rule.
    pub dfa: Dfa<RuleId>,
    pub ties: Vec<Tie>,
}

/// Several rules that match together. In an ordered NFA: one that matches, and those that it cuts off.
#[derive(Debug)]
pub struct Tie {
    pub state: StateId,
    /// The winner comes first.
    pub rules: Vec<RuleId>,
}

/// Builds the DFA of the rules that pass `include`, with at most `limit` states.
pub fn determinize(
    nfa: &Nfa,
    alphabet: &Alphabet,
    limit: usize,
    include: impl Fn(RuleId) -> bool,
) -> Result<Subsets, TooLarge> {
    Determinizer::new(nfa, alphabet).run(limit, &include)
}

/// The threads of a state, and last the side behind if they can see it.
/// Plain integers hash as one block, which matters in an unoptimized macro.
type Subset = Rc<[u32]>;

struct Determinizer<'a> {
    nfa: &'a Nfa,
    alphabet: &'a Alphabet,
    /// Whether a node's ε-closure has an assertion.
    meets_look: Vec<bool>,
    has_lazy: bool,
    /// By state.
    subsets: Interner<Subset>,
    dfa: Dfa<RuleId>,
    ties: Vec<Tie>,
    work: usize,
    /// A node is in the current closure if its mark equals `closures`.
    marks: Vec<usize>,
    closures: usize,
    /// The threads after each class.
    successors: Vec<Vec<u32>>,
}

impl<'a> Determinizer<'a> {
    fn new(nfa: &'a Nfa, alphabet: &'a Alphabet) -> Self {
        let mut subsets = Interner::default();
        subsets.intern(Rc::from([]));
        Self {
            nfa,
            alphabet,
            meets_look: meets_look(nfa),
            has_lazy: nfa.rules.iter().any(|rule| rule.lazy),
            subsets,
            dfa: Dfa::dead(alphabet.count()),
            ties: Vec::new(),
            work: 0,
            marks: vec![0; nfa.nodes.len()],
            closures: 0,
            successors: vec![Vec::new(); alphabet.count()],
        }
    }

    fn run(mut self, limit: usize, include: &dyn Fn(RuleId) -> bool) -> Result<Subsets, TooLarge> {
        for mode in 0..self.nfa.mode_count {
            self.add_starts(ModeId::new(mode), include);
        }
        let work_limit = work_limit(limit);
        while self.dfa.size() < self.subsets.values().len() {
            if self.subsets.values().len() - 1 > limit || self.work > work_limit {
                return Err(self.blame());
            }
            self.add_row();
        }
        Ok(Subsets { dfa: self.dfa, ties: self.ties })
    }

    fn add_starts(&mut self, mode: ModeId, include: &dyn Fn(RuleId) -> bool) {
        let used_sides = self.alphabet.used_sides();
        // A side that no class has behaves as `Other` does, and needs no state of its own.
        let stand_in = if used_sides.contains(&Side::Other) { Side::Other } else { Side::Edge };
        let mut starts = [DEAD; Side::COUNT];
        for &own in &Side::ALL {
            let side = if used_sides.contains(&own) { own } else { stand_in };
            let mut threads = Vec::new();
            for rule in self.nfa.rules_in(mode) {
                if include(rule.id) && self.nfa.is_live(rule.start_in(mode), side) {
                    threads.push(rule.start_in(mode).0);
                }
            }
            starts[own as usize] = self.intern(threads, side);
        }
        self.dfa.starts.push(starts);
    }

    /// Works out the first state that has no row yet.
    fn add_row(&mut self) {
        let alphabet = self.alphabet;
        let state = StateId::new(self.dfa.size());
        let subset = Rc::clone(&self.subsets.values()[state.index()]);
        let (threads, behind) = unpack(&subset);
        let accept = if let Some(behind) = behind {
            let mut row = vec![None; alphabet.count() + 1];
            for group in &alphabet.look_groups {
                let winner = self.advance(state, threads, behind, Some(group));
                for class in group {
                    row[class.index()] = winner;
                }
            }
            Accept::from_row(row)
        } else {
            Accept::Regardless(self.advance(state, threads, Side::Other, None))
        };
        self.add_transitions();
        self.dfa.goals.push(if accept.certain().is_some() {
            Goal::Unknown
        } else {
            self.goal(threads)
        });
        self.dfa.accepts.push(accept);
    }

    fn goal(&self, threads: &[u32]) -> Goal {
        let Some(&node) = threads.first() else { return Goal::Literals };
        let first = self.nfa.rule_of(NodeId(node));
        let mut is_one_rule = true;
        let mut variant = first.variant;
        let mut are_literals = true;
        for &node in threads {
            let rule = self.nfa.rule_of(NodeId(node));
            is_one_rule &= rule.id == first.id;
            are_literals &= rule.is_literal;
            if rule.variant != variant {
                variant = None;
            }
        }
        match variant {
            _ if is_one_rule && are_literals => Goal::Literal(first.id),
            Some(variant) => Goal::Variant(variant),
            None if are_literals => Goal::Literals,
            None => Goal::Unknown,
        }
    }

    /// Fills `successors` for the classes of `group`, or for all, and returns the winning rule.
    fn advance(
        &mut self,
        state: StateId,
        threads: &[u32],
        behind: Side,
        group: Option<&[ClassId]>,
    ) -> Option<RuleId> {
        let (steps, matches) =
            self.closure(threads, behind, group.map_or(ClassId(0), |group| group[0]));
        for &(set, next) in &steps {
            let classes = self.alphabet.members(set);
            self.work += classes.len();
            for class in classes {
                let is_wanted = group.is_none_or(|group| group.binary_search(class).is_ok());
                if is_wanted && self.nfa.is_live(next, self.alphabet.sides[class.index()]) {
                    self.successors[class.index()].push(next.0);
                }
            }
        }
        let winner = matches.first().copied();
        if matches.len() > 1 {
            self.ties.push(Tie { state, rules: matches });
        }
        winner
    }

    /// The steps and the matches in the ε-closure, in priority order.
    fn closure(
        &mut self,
        threads: &[u32],
        behind: Side,
        ahead: ClassId,
    ) -> (Vec<(SetId, NodeId)>, Vec<RuleId>) {
        let mut steps = Vec::with_capacity(threads.len());
        let mut matches = Vec::new();
        let mut stack: Vec<u32> = threads.to_vec();
        stack.reverse();
        self.closures += 1;
        while let Some(node) = stack.pop() {
            if self.marks[node as usize] == self.closures {
                continue;
            }
            self.marks[node as usize] = self.closures;
            self.work += 1;
            match self.nfa.nodes[node as usize] {
                Node::Step(set, next) => steps.push((set, next)),
                Node::Split(first, second) => {
                    stack.push(second.0);
                    stack.push(first.0);
                }
                Node::Look(look, next) if self.alphabet.holds(look, behind, ahead) => {
                    stack.push(next.0)
                }
                Node::Look(..) => {}
                Node::Tag(_, next) => stack.push(next.0),
                Node::Match => {
                    let rule = self.nfa.rule_of(NodeId(node));
                    matches.push(rule.id);
                    if self.nfa.is_ordered {
                        self.work += stack.len();
                        while let Some(thread) = stack.pop() {
                            let loser = self.nfa.rule_of(NodeId(thread)).id;
                            if loser != rule.id && matches.last() != Some(&loser) {
                                matches.push(loser);
                            }
                        }
                    }
                    while rule.lazy
                        && stack.last().is_some_and(|&next| rule.nodes.contains(&(next as usize)))
                    {
                        stack.pop();
                    }
                }
            }
        }
        (steps, matches)
    }

    /// Turns `successors` into a row, and empties them.
    fn add_transitions(&mut self) {
        let mut successors = std::mem::take(&mut self.successors);
        // Most classes of a row share a few targets, and comparing is cheaper than hashing.
        let mut recent: [Option<(usize, StateId)>; 2] = [None; 2];
        for (class, threads) in successors.iter().enumerate() {
            let side = self.alphabet.sides[class];
            let recall = |slot: Option<(usize, StateId)>| match slot {
                Some((other, target))
                    if successors[other] == *threads && self.alphabet.sides[other] == side =>
                {
                    Some(target)
                }
                _ => None,
            };
            let target = if threads.is_empty() {
                DEAD
            } else if let Some(target) = recall(recent[0]) {
                target
            } else {
                let target =
                    recall(recent[1]).unwrap_or_else(|| self.intern(threads.clone(), side));
                recent = [Some((class, target)), recent[0]];
                target
            };
            self.dfa.transitions.push(target);
        }
        self.work += successors.len();
        for threads in &mut successors {
            threads.clear();
        }
        self.successors = successors;
    }

    fn intern(&mut self, mut threads: Vec<u32>, behind: Side) -> StateId {
        if threads.is_empty() {
            return DEAD;
        }
        self.normalize(&mut threads);
        self.work += 3 * threads.len();
        let sees_behind = threads.iter().any(|&node| self.meets_look[node as usize]);
        threads.push(if sees_behind { behind as u32 } else { Side::COUNT as u32 });
        StateId::new(self.subsets.intern(threads.into()))
    }

    /// Removes repeats, and sorts all but the threads of a lazy rule.
    fn normalize(&mut self, threads: &mut Vec<u32>) {
        if !self.has_lazy {
            threads.sort_unstable();
            threads.dedup();
            return;
        }
        self.closures += 1;
        threads.retain(|&node| {
            std::mem::replace(&mut self.marks[node as usize], self.closures) != self.closures
        });
        sort_by_rank(threads, |&node| match self.nfa.rule_of(NodeId(node)) {
            NfaRule { lazy: true, nodes, .. } => nodes.start as i64,
            _ => node.into(),
        });
    }

    /// Finds the rule with the most distinct sets of threads among the latest states.
    fn blame(&self) -> TooLarge {
        const SAMPLE: usize = 500;
        let owner = |node: &u32| self.nfa.owners[*node as usize];
        let mut variety = vec![0; self.nfa.rules.len()];
        let mut seen = Interner::<Subset>::default();
        let subsets = self.subsets.values();
        for subset in &subsets[subsets.len().saturating_sub(SAMPLE).max(1)..] {
            for threads in unpack(subset).0.chunk_by(|a, b| owner(a) == owner(b)) {
                let count = seen.values().len();
                variety[owner(&threads[0])] += usize::from(seen.intern(threads.into()) == count);
            }
        }
        let mut worst = RuleId(0);
        let mut most = (0, 0);
        for (index, rule) in self.nfa.rules.iter().enumerate() {
            if (variety[index], rule.nodes.len()) >= most {
                most = (variety[index], rule.nodes.len());
                worst = rule.id;
            }
        }
        TooLarge(worst)
    }
}

fn unpack(subset: &[u32]) -> (&[u32], Option<Side>) {
    let (threads, behind) = subset.split_at(subset.len() - 1);
    (threads, Side::ALL.get(behind[0] as usize).copied())
}

/// Whether the ε-closure of each node has an assertion.
pub(super) fn meets_look(nfa: &Nfa) -> Vec<bool> {
    let mut meets = vec![false; nfa.nodes.len()];
    // Only the splits of loops point to later nodes, so this takes a pass per level of nesting.
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, node) in nfa.nodes.iter().enumerate() {
            let now = match *node {
                Node::Look(..) => true,
                Node::Split(first, second) => meets[first.index()] || meets[second.index()],
                Node::Tag(_, next) => meets[next.index()],
                Node::Step(..) | Node::Match => false,
            };
            changed |= std::mem::replace(&mut meets[index], now) != now;
        }
    }
    meets
}

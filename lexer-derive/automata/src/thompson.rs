//! Thompson's construction.
//!
//! Each expression is built knowing the node that follows it, so only loops
//! need patching. Splits are ordered as the `regex` crate orders them, which
//! lazy rules depend on.

use std::ops::Range;

use super::liveness::{Sides, liveness};
use super::{Alphabet, Node, Pattern, Regex, Side};
use crate::index::{ModeId, NodeId, RuleId, VariantId};
use crate::sorted::{Set, sort_by_rank};

#[derive(Debug)]
pub struct NfaRule {
    pub id: RuleId,
    pub variant: Option<VariantId>,
    pub modes: Vec<ModeId>,
    /// How many modes up those inherit it from. A rule is built once for each such distance.
    pub distance: u8,
    pub lazy: bool,
    pub is_literal: bool,
    pub start: NodeId,
    /// In the modes before this one, the rule starts at this node, which leads to no empty token.
    pub non_empty: Option<(ModeId, NodeId)>,
    /// The rule's nodes: its match, its tail, and from `first_head` on its head.
    pub nodes: Range<usize>,
    pub first_head: NodeId,
}

impl NfaRule {
    pub fn start_in(&self, mode: ModeId) -> NodeId {
        self.non_empty
            .filter(|&(empty_from, _)| mode < empty_from)
            .map_or(self.start, |(_, start)| start)
    }
}

#[derive(Debug)]
pub struct Nfa {
    pub nodes: Vec<Node>,
    /// In the order of their nodes.
    pub rules: Vec<NfaRule>,
    /// Each node's index in `rules`.
    pub owners: Vec<usize>,
    /// The sides behind with which each node can reach a match.
    pub live: Vec<Sides>,
    pub mode_count: usize,
    /// Whether a match cuts off all later rules, as with `first_match`. Every rule is then lazy.
    pub is_ordered: bool,
}

impl Nfa {
    /// Gives up after `limit` nodes.
    pub fn new(
        patterns: &[Pattern],
        mode_count: usize,
        alphabet: &Alphabet,
        limit: usize,
    ) -> Result<Self, TooLarge> {
        let mut builder = Builder { nodes: Vec::new(), fuel: limit };
        let mut rules: Vec<NfaRule> = Vec::new();
        let mut owners = Vec::new();
        let mut copies: Vec<(&Pattern, u8)> = Vec::new();
        for pattern in patterns {
            for &distance in Set::from_iter(&pattern.distances).iter() {
                copies.push((pattern, *distance));
            }
        }
        sort_by_rank(&mut copies, |&(pattern, distance)| {
            i64::from(pattern.loses_ties) << 8 | i64::from(distance)
        });
        sort_by_rank(&mut copies, |(pattern, _)| !pattern.priority);
        for &(pattern, distance) in &copies {
            let share = builder.fuel;
            let Some(rule) = builder.rule(pattern, distance) else {
                return Err(TooLarge(largest(&rules, share).unwrap_or(pattern.rule)));
            };
            owners.resize(rule.nodes.end, rules.len());
            rules.push(rule);
        }
        let live = liveness(&builder.nodes, alphabet);
        Ok(Self { nodes: builder.nodes, rules, owners, live, mode_count, is_ordered: false })
    }

    #[inline(always)]
    pub fn rule_of(&self, node: NodeId) -> &NfaRule {
        &self.rules[self.owners[node.index()]]
    }

    #[inline(always)]
    pub fn is_live(&self, node: NodeId, behind: Side) -> bool {
        self.live[node.index()] >> behind as u8 & 1 == 1
    }

    /// The first node of each rule that is active in `mode`.
    pub fn starts(&self, mode: ModeId) -> Vec<NodeId> {
        let mut starts = Vec::new();
        for rule in self.rules_in(mode) {
            starts.push(rule.start_in(mode));
        }
        starts
    }

    /// The rules that are active in `mode`.
    pub fn rules_in(&self, mode: ModeId) -> impl Iterator<Item = &NfaRule> {
        self.rules.iter().filter(move |rule| rule.modes.contains(&mode))
    }
}

/// The last of the rules with the most nodes, if those are more than `floor`.
fn largest(rules: &[NfaRule], floor: usize) -> Option<RuleId> {
    let mut largest = None;
    let mut most = floor.saturating_add(1);
    for rule in rules {
        if rule.nodes.len() >= most {
            largest = Some(rule.id);
            most = rule.nodes.len();
        }
    }
    largest
}

struct Builder {
    nodes: Vec<Node>,
    fuel: usize,
}

impl Builder {
    fn rule(&mut self, pattern: &Pattern, distance: u8) -> Option<NfaRule> {
        let first = self.nodes.len();
        let mut next = self.add(Node::Match)?;
        if let Some(tail) = &pattern.tail {
            next = self.build(tail, next)?;
        }
        let first_head = NodeId::new(self.nodes.len());
        let start = self.build(&pattern.head, next)?;
        let non_empty = match pattern.empty_from.filter(|&mode| mode > ModeId(0)) {
            Some(mode) => Some((mode, self.without_empty(first_head, start)?)),
            None => None,
        };
        let mut modes = Vec::new();
        for index in 0..pattern.modes.len() {
            if pattern.distances[index] == distance {
                modes.push(pattern.modes[index]);
            }
        }
        Some(NfaRule {
            id: pattern.rule,
            variant: pattern.variant,
            modes,
            distance,
            lazy: pattern.lazy,
            is_literal: pattern.literal.is_some(),
            start,
            non_empty,
            nodes: first..self.nodes.len(),
            first_head,
        })
    }

    /// Copies the nodes from `first` on, and returns the copy of `start`. A step leads back to
    /// the originals, and leaving the copy in any other way leads nowhere.
    fn without_empty(&mut self, first: NodeId, start: NodeId) -> Option<NodeId> {
        let nowhere = NodeId::new(self.nodes.len());
        self.add(Node::Split(nowhere, nowhere))?;
        let copy = |node: NodeId| {
            if node < first { nowhere } else { NodeId(node.0 - first.0 + nowhere.0 + 1) }
        };
        for index in first.index()..nowhere.index() {
            self.add(match self.nodes[index] {
                Node::Split(first, second) => Node::Split(copy(first), copy(second)),
                Node::Look(look, next) => Node::Look(look, copy(next)),
                Node::Tag(tag, next) => Node::Tag(tag, copy(next)),
                node @ (Node::Step(..) | Node::Match) => node,
            })?;
        }
        Some(copy(start))
    }

    fn add(&mut self, node: Node) -> Option<NodeId> {
        self.fuel = self.fuel.checked_sub(1)?;
        self.nodes.push(node);
        Some(NodeId::new(self.nodes.len() - 1))
    }

    /// Returns the node that matches `regex` and goes on to `next`.
    fn build(&mut self, regex: &Regex, next: NodeId) -> Option<NodeId> {
        match regex {
            Regex::Set(set) => self.add(Node::Step(*set, next)),
            Regex::Look(look) => self.add(Node::Look(*look, next)),
            Regex::Tag(tag) => self.add(Node::Tag(*tag, next)),
            Regex::Concat(parts) => {
                let mut first = next;
                for part in parts.iter().rev() {
                    first = self.build(part, first)?;
                }
                Some(first)
            }
            Regex::Alternate(branches) => {
                let (last, others) = branches.split_last()?;
                let mut first = self.build(last, next)?;
                for branch in others.iter().rev() {
                    let branch = self.build(branch, next)?;
                    first = self.add(Node::Split(branch, first))?;
                }
                Some(first)
            }
            Regex::Repeat { body, min, max, greedy } => {
                self.repeat(body, *min, *max, *greedy, next)
            }
        }
    }

    fn repeat(
        &mut self,
        body: &Regex,
        min: u32,
        max: Option<u32>,
        greedy: bool,
        exit: NodeId,
    ) -> Option<NodeId> {
        let choice =
            |enter| if greedy { Node::Split(enter, exit) } else { Node::Split(exit, enter) };
        let mut next = exit;
        let mut copies = min;
        if let Some(max) = max {
            for _ in min..max {
                let enter = self.build(body, next)?;
                next = self.add(choice(enter))?;
            }
        } else {
            let again = self.add(Node::Match)?;
            let enter = self.build(body, again)?;
            self.nodes[again.index()] = choice(enter);
            (next, copies) = match min {
                // As `(x+)?`: otherwise an empty round of `x` would meet `again`
                // a second time, and lose its rank to the branches after it.
                0 if body.length().0 == 0 => (self.add(choice(enter))?, 0),
                0 => (again, 0),
                _ => (enter, min - 1),
            };
        }
        for _ in 0..copies {
            let before = self.nodes.len();
            next = self.build(body, next)?;
            if self.nodes.len() == before {
                break;
            }
        }
        Some(next)
    }
}

/// An automaton outgrew its limit, mostly through this rule.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge(pub RuleId);

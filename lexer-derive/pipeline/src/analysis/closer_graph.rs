//! The proof that the search for a closer takes linear time and fixed memory.
//!
//! Two things could make it slow. Many attempts at `\k<name>` could be under way at once, each at
//! another place in the group's text. And a repetition could read past other matches and then fail.

use crate::automata::sorted::Set;
use crate::automata::{Alphabet, BackReference, GroupText, Nfa, Node, Part, Pattern, Regex, Side};
use crate::diagnostics::visible;
use crate::index::{ClassId, ModeId, NodeId, TagId};

/// How many attempts at one group a search may keep on the stack.
const MOST_ATTEMPTS: u64 = 64;

/// A closer's NFA, in which the node for `\k<name>` consumes whatever that group can hold.
pub struct Graph<'a> {
    pub nfa: &'a Nfa,
    pub groups: &'a [GroupText],
    pub alphabet: &'a Alphabet,
}

impl Graph<'_> {
    /// How many threads can be inside groups at once, unless those are too many.
    pub fn attempts_at_groups(&self, opener: &Pattern) -> Result<usize, String> {
        let mut known = vec![None; self.nfa.nodes.len()];
        let mut total = 0;
        for node in self.nodes() {
            let Node::Tag(tag, _) = self.node(node) else { continue };
            let count = self.attempts(node, &mut known);
            if count <= MOST_ATTEMPTS {
                total += count as usize;
                continue;
            }
            let name = opener
                .groups
                .as_ref()
                .map_or("", |(names, _)| &names[BackReference::of(tag).group]);
            let reason = match self.shared_symbol(node) {
                Some(shared) => format!(
                    "`{name}` can hold \"{shared}\", which may also come before `\\k<{name}>`, so that could begin \
                     at many places; exclude the character from the group"
                ),
                None => format!(
                    "it could begin again at each character of the text of `{name}`; put something before \
                     `\\k<{name}>` that the group cannot hold, such as a quote or `(?m)^`"
                ),
            };
            return Err(format!(
                "this closer cannot be found in linear time: {reason}, or keep the group to {MOST_ATTEMPTS} characters"
            ));
        }
        Ok(total)
    }

    /// Whether an attempt can read past other matches and then fail. That is an error unless it can be remembered.
    pub fn needs_memory(&self, opener: &Pattern, parts: &[Part]) -> Result<bool, String> {
        let loops = self.loops();
        let looping = self.consumed(&loops);
        let could_recur = parts.len() > 1 || self.can_consist_of(&opener.head, &looping);
        let within =
            self.reach(self.nfa.starts(ModeId(0)), &|node| self.passes_within(node, &looping));
        if looping.is_empty() || !could_recur || !self.has_match(&within) {
            return Ok(false);
        }
        // Whether an attempt at a group fails depends on the opener, so that cannot be remembered.
        let meets_group = self
            .reach(loops, &|_| true)
            .iter()
            .any(|&node| matches!(self.node(node), Node::Tag(..)));
        if parts.contains(&Part::Passing) && !meets_group {
            return Ok(true);
        }
        Err("this closer cannot be found in linear time: a repetition in it can read past other matches and \
             then fail; remove the repetition, or exclude from it a character that each match needs"
            .into())
    }

    fn nodes(&self) -> Vec<NodeId> {
        let mut nodes = Vec::new();
        for index in 0..self.nfa.nodes.len() {
            nodes.push(NodeId::new(index));
        }
        nodes
    }

    fn node(&self, node: NodeId) -> Node {
        self.nfa.nodes[node.index()]
    }

    fn group(&self, tag: TagId) -> &GroupText {
        &self.groups[GroupText::position(self.groups, tag)]
    }

    /// The classes that `node` consumes.
    pub fn classes(&self, node: NodeId) -> &[ClassId] {
        match self.node(node) {
            Node::Step(set, _) => self.alphabet.members(set),
            Node::Tag(tag, _) => self.alphabet.members(self.group(tag).symbols),
            Node::Look(..) | Node::Split(..) | Node::Match => &[],
        }
    }

    /// The classes that any of `nodes` consumes.
    pub fn consumed(&self, nodes: &[NodeId]) -> Set<ClassId> {
        let mut classes = Set::new();
        for &node in nodes {
            for &class in self.classes(node) {
                classes.insert(class);
            }
        }
        classes
    }

    pub fn after(&self, node: NodeId) -> Vec<NodeId> {
        match self.node(node) {
            Node::Step(_, next) | Node::Tag(_, next) | Node::Look(_, next) => vec![next],
            Node::Split(first, second) => vec![first, second],
            Node::Match => Vec::new(),
        }
    }

    /// The nodes that `pending` lead to, through those that pass `passes`.
    pub fn reach(&self, mut pending: Vec<NodeId>, passes: &dyn Fn(NodeId) -> bool) -> Vec<NodeId> {
        let mut seen = vec![false; self.nfa.nodes.len()];
        let mut found = Vec::new();
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node.index()], true) {
                found.push(node);
                if passes(node) {
                    pending.append(&mut self.after(node));
                }
            }
        }
        found
    }

    fn has_match(&self, nodes: &[NodeId]) -> bool {
        nodes.iter().any(|&node| matches!(self.node(node), Node::Match))
    }

    /// Whether some match of `regex` has only `classes`, which are in order.
    pub fn can_consist_of(&self, regex: &Regex, classes: &[ClassId]) -> bool {
        regex.can_consist_of(&|part| !matches!(part, Regex::Set(set) if !overlap(self.alphabet.members(*set), classes)))
    }

    /// A character of the group at `node` that defeats what stands before it: one that the closer
    /// consumes there, or a line break if it has an assertion.
    fn shared_symbol(&self, node: NodeId) -> Option<String> {
        let mut earlier = self.nodes();
        earlier.retain(|&source| self.reach(vec![source], &|_| true).contains(&node));
        for byte in super::plain_bytes(b"\t\n\r") {
            let class = self.alphabet.class_of(byte.into());
            let takes = |&source: &NodeId| match self.node(source) {
                Node::Step(set, _) => self.alphabet.members(set).contains(&class),
                Node::Look(..) => byte == b'\n',
                Node::Tag(..) | Node::Split(..) | Node::Match => false,
            };
            if self.classes(node).contains(&class) && earlier.iter().any(takes) {
                return Some(visible(byte.into()));
            }
        }
        None
    }

    /// How many threads can be inside the group at `node` at once. All that are have come there
    /// over the text that the first has matched, so this counts the ways over such text.
    fn attempts(&self, node: NodeId, known: &mut [Option<u64>]) -> u64 {
        let Node::Tag(tag, _) = self.node(node) else { return 1 };
        if let Some(count) = known[node.index()] {
            return count;
        }
        let longest = self.group(tag).longest;
        known[node.index()] = Some(longest);
        let ways = self.ways(node, self.classes(node), &mut vec![None; known.len()], known);
        *known[node.index()].insert(longest.min(ways.saturating_add(1)))
    }

    /// The ways to arrive at `node` within text of `classes`. A cycle or a start gives endless ones.
    fn ways(
        &self,
        node: NodeId,
        classes: &[ClassId],
        known: &mut [Option<u64>],
        attempts: &mut [Option<u64>],
    ) -> u64 {
        if let Some(count) = known[node.index()] {
            return count;
        }
        known[node.index()] = Some(u64::MAX);
        let mut count = if self.nfa.starts(ModeId(0)).contains(&node) { u64::MAX } else { 0 };
        for source in self.nodes() {
            if !self.after(source).contains(&node) {
                continue;
            }
            if !self.classes(source).is_empty() {
                count = count.saturating_add(self.attempts(source, attempts));
            }
            if self.passes_within(source, classes) {
                count = count.saturating_add(self.ways(source, classes, known, attempts));
            }
        }
        *known[node.index()].insert(count)
    }

    /// Whether a thread can pass `node` in text of `classes`.
    fn passes_within(&self, node: NodeId, classes: &[ClassId]) -> bool {
        match self.node(node) {
            Node::Step(set, _) => overlap(self.alphabet.members(set), classes),
            Node::Look(look, _) => Side::ALL.iter().any(|&behind| {
                classes.iter().any(|class| self.alphabet.sides[class.index()] == behind)
                    && classes.iter().any(|&class| self.alphabet.holds(look, behind, class))
            }),
            Node::Tag(..) | Node::Split(..) | Node::Match => true,
        }
    }

    /// The nodes at which a thread can consume text of any length without a match.
    fn loops(&self) -> Vec<NodeId> {
        let is_split = |node| matches!(self.node(node), Node::Split(..));
        let mut is_silent = Vec::new();
        for node in self.nodes() {
            is_silent.push(
                self.classes(node).is_empty()
                    || !self.has_match(&self.reach(self.after(node), &is_split)),
            );
        }
        let mut loops = Vec::new();
        for node in self.nodes() {
            let is_long = matches!(self.node(node), Node::Tag(tag, _) if self.group(tag).longest > MOST_ATTEMPTS);
            if is_long
                || is_silent[node.index()]
                    && self.reach(self.after(node), &|own| is_silent[own.index()]).contains(&node)
            {
                loops.push(node);
            }
        }
        loops
    }
}

/// `sorted` is in order.
fn overlap(classes: &[ClassId], sorted: &[ClassId]) -> bool {
    classes.iter().any(|class| sorted.binary_search(class).is_ok())
}

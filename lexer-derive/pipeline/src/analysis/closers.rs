//! The NFA of each closer, and the proof that its search takes linear time and fixed memory.
//!
//! Two things could make it slow. Many attempts at `\k<name>` could be under way at once, each at
//! another place in the group's text. And an attempt could read far past a match and then fail,
//! over text with more matches, each of which does the same. For a rule with `passing`, where that
//! is usual, the scanner remembers such failures. For others it is an error. A long match of `up_to`
//! is remembered too, since the next tokens may begin within it.

use crate::automata::sorted::{Map, sort_by_rank};
use crate::automata::{
    Alphabet, BackReference, CloserPattern, GroupText, Nfa, NfaRule, Node, Part, Pattern, Patterns,
    Regex, Side,
};
use crate::diagnostics::{Diagnostics, visible};
use crate::index::{ClassId, NodeId, RuleId, TagId};
use crate::syntax::Grammar;

/// Limits on what a search keeps on the stack.
const MOST_NODES: usize = 500;
const MOST_ATTEMPTS: u64 = 64;
/// The runtime has room for this many long matches of one closer.
const MOST_LOOKOUTS: usize = 8;

pub struct Closer {
    /// It has a rule for each of `parts`.
    pub nfa: Nfa,
    pub parts: Vec<Part>,
    /// Whether an attempt can read past other matches and then fail.
    pub needs_memory: bool,
    /// How many long matches of `up_to` the scanner must remember.
    pub lookouts: usize,
    pub groups: Vec<GroupText>,
    /// How many threads there can be at once.
    pub threads: usize,
}

pub fn build(
    grammar: &Grammar,
    patterns: &Patterns,
    alphabet: &Alphabet,
    diagnostics: &mut Diagnostics,
) -> Map<RuleId, Closer> {
    let mut all = Map::new();
    for pattern in &patterns.list {
        let (Some(closer), Some(until)) = (&pattern.closer, &grammar.rule(pattern.rule).until)
        else {
            continue;
        };
        match Closer::new(pattern, closer, alphabet) {
            Ok(mut closer) => {
                if grammar.rule(pattern.rule).stops_short {
                    closer.add_lookouts(pattern, alphabet);
                }
                all.insert(pattern.rule, closer)
            }
            Err(message) => diagnostics.error(until.span, message),
        }
    }
    all
}

impl Closer {
    fn new(opener: &Pattern, closer: &CloserPattern, alphabet: &Alphabet) -> Result<Self, String> {
        let parts: Vec<Pattern> =
            closer.parts.iter().map(|(_, regex)| opener.part(regex.clone())).collect();
        let nfa = Nfa::new(&parts, 1, alphabet, MOST_NODES).map_err(|_| {
            format!("this closer is past the limit of {MOST_NODES} NFA nodes: use smaller counts and classes, or a mode")
        })?;
        let mut this = Self {
            threads: nfa.nodes.len() + parts.len(),
            nfa,
            groups: closer.groups.clone(),
            parts: closer.parts.iter().map(|&(part, _)| part).collect(),
            needs_memory: false,
            lookouts: 0,
        };
        let has_no_groups = |part: &Regex| !part.has(&|part| matches!(part, Regex::Tag(_)));
        if (this.nfa.rules.iter().zip(&closer.parts))
            .any(|(rule, (_, part))| this.nfa.live[rule.start.index()] == 0 && has_no_groups(part))
        {
            return Err("this closer matches nothing: look for an empty class, or an assertion that cannot hold there".into());
        }
        let mut attempts = vec![None; this.nfa.nodes.len()];
        for (index, node) in this.nfa.nodes.iter().enumerate() {
            let Node::Tag(tag, _) = *node else { continue };
            let count = this.attempts(NodeId::new(index), alphabet, &mut attempts);
            if count > MOST_ATTEMPTS {
                let name = opener
                    .groups
                    .as_ref()
                    .map_or("", |(names, _)| &names[BackReference::of(tag).group]);
                if let Some(shared) = this.shared_symbol(NodeId::new(index), alphabet) {
                    return Err(format!(
                        "this closer cannot be found in linear time: `{name}` can hold \"{shared}\", which may also come \
                         before `\\k<{name}>`, so that could begin at many places; exclude the character from the group, \
                         or keep the group to {MOST_ATTEMPTS} characters"
                    ));
                }
                return Err(format!(
                    "this closer cannot be found in linear time: it could begin again at each character of the text of \
                     `{name}`; put something before `\\k<{name}>` that the group cannot hold, such as a quote or `(?m)^`, \
                     or keep the group to {MOST_ATTEMPTS} characters"
                ));
            }
            this.threads += count as usize;
        }
        let loops = this.loops(alphabet);
        let mut looping: Vec<ClassId> =
            loops.iter().flat_map(|&node| this.edges(node, alphabet).0).copied().collect();
        sort_by_rank(&mut looping, |class| class.0.into());
        let is_within = |part: &Regex| !matches!(part, Regex::Set(set) if !overlap(alphabet.members(*set), &looping));
        let could_recur = closer.parts.len() > 1 || opener.head.can_consist_of(&is_within);
        this.needs_memory =
            !looping.is_empty() && could_recur && this.can_match_within(&looping, alphabet);
        // Whether an attempt at a group fails depends on the opener, so that cannot be remembered.
        let is_group = |node: &NodeId| matches!(this.nfa.nodes[node.index()], Node::Tag(..));
        let can_remember = this.parts.contains(&Part::Passing)
            && !this.reach(loops, alphabet, &|_, _| true).iter().any(is_group);
        if this.needs_memory && !can_remember {
            return Err("this closer cannot be found in linear time: a repetition in it can read past other matches and \
                        then fail; remove the repetition, or exclude from it a character that each match needs"
                .into());
        }
        Ok(this)
    }

    /// Lets an `up_to` closer remember its long matches, if `opener` can match in a repetition of it.
    /// What an attempt at a group finds depends on the opener, so that cannot be remembered.
    fn add_lookouts(&mut self, opener: &Pattern, alphabet: &Alphabet) {
        let mut steps = 0;
        let mut looping = Vec::new();
        for node in self.own_rule().nodes.clone().map(NodeId::new) {
            let (classes, next) = self.edges(node, alphabet);
            if !classes.is_empty() && self.reach(next, alphabet, &|_, _| true).contains(&node) {
                steps += 1;
                looping.extend_from_slice(classes);
            }
        }
        sort_by_rank(&mut looping, |class| class.0.into());
        let is_within = |part: &Regex| !matches!(part, Regex::Set(set) if !overlap(alphabet.members(*set), &looping));
        if steps > 0 && self.groups.is_empty() && opener.head.can_consist_of(&is_within) {
            self.lookouts = (steps + 1).min(MOST_LOOKOUTS);
            self.needs_memory = true;
        }
    }

    /// The rule for the closer's own pattern, as opposed to `passing` and `nested`.
    pub fn own_rule(&self) -> &NfaRule {
        &self.nfa.rules[self.parts.iter().position(|&part| part == Part::Closer).unwrap_or(0)]
    }

    /// How many of the scanner's memories it takes.
    pub fn memories(&self) -> usize {
        usize::from(self.needs_memory) + self.lookouts
    }

    /// A character of the group at `node` that defeats what stands before it: one that the closer
    /// consumes there, or a line break if it has an assertion.
    fn shared_symbol(&self, node: NodeId, alphabet: &Alphabet) -> Option<String> {
        let Node::Tag(tag, _) = self.nfa.nodes[node.index()] else { return None };
        let own = alphabet.members(self.groups[self.group(tag)].symbols);
        let leads_there =
            |&source: &NodeId| self.reach(vec![source], alphabet, &|_, _| true).contains(&node);
        let earlier = (0..self.nfa.nodes.len()).map(NodeId::new).filter(leads_there);
        let earlier = Vec::from_iter(earlier.map(|source| self.nfa.nodes[source.index()]));
        let is_shared = |&byte: &u8| {
            let class = alphabet.class_of(byte.into());
            own.contains(&class)
                && earlier.iter().any(|&earlier| match earlier {
                    Node::Step(set, _) => alphabet.members(set).contains(&class),
                    Node::Look(..) => byte == b'\n',
                    _ => false,
                })
        };
        (b' '..=b'~').chain(*b"\t\n\r").find(is_shared).map(|byte| visible(byte.into()))
    }

    fn group(&self, tag: TagId) -> usize {
        GroupText::position(&self.groups, tag)
    }

    /// The classes that `node` consumes, and the nodes after it.
    fn edges<'a>(&self, node: NodeId, alphabet: &'a Alphabet) -> (&'a [ClassId], Vec<NodeId>) {
        match self.nfa.nodes[node.index()] {
            Node::Step(set, next) => (alphabet.members(set), vec![next]),
            Node::Tag(tag, next) => {
                (alphabet.members(self.groups[self.group(tag)].symbols), vec![next])
            }
            Node::Look(_, next) => (&[], vec![next]),
            Node::Split(first, second) => (&[], vec![first, second]),
            Node::Match => (&[], Vec::new()),
        }
    }

    /// The nodes that `roots` lead to, through those that pass `passes`.
    fn reach(
        &self,
        roots: Vec<NodeId>,
        alphabet: &Alphabet,
        passes: &dyn Fn(NodeId, Node) -> bool,
    ) -> Vec<NodeId> {
        let (mut pending, mut seen, mut found) =
            (roots, vec![false; self.nfa.nodes.len()], Vec::new());
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut seen[node.index()], true) {
                found.push(node);
                if passes(node, self.nfa.nodes[node.index()]) {
                    pending.extend(self.edges(node, alphabet).1);
                }
            }
        }
        found
    }

    pub fn starts(&self) -> Vec<NodeId> {
        self.nfa.rules.iter().map(|rule| rule.start).collect()
    }

    fn has_match(&self, nodes: &[NodeId]) -> bool {
        nodes.iter().any(|node| matches!(self.nfa.nodes[node.index()], Node::Match))
    }

    /// How many threads can be inside the group at `node` at once. All that are have come there
    /// over the text that the first has matched, so this counts the ways over such text.
    fn attempts(&self, node: NodeId, alphabet: &Alphabet, known: &mut [Option<u64>]) -> u64 {
        let Node::Tag(tag, _) = self.nfa.nodes[node.index()] else { return 1 };
        if let Some(count) = known[node.index()] {
            return count;
        }
        let text = &self.groups[self.group(tag)];
        known[node.index()] = Some(text.longest);
        let ways = self.ways(
            node,
            alphabet.members(text.symbols),
            alphabet,
            &mut vec![None; known.len()],
            known,
        );
        *known[node.index()].insert(text.longest.min(ways.saturating_add(1)))
    }

    /// The ways to arrive at `node` within text of `classes`. A cycle or a start gives endless ones.
    fn ways(
        &self,
        node: NodeId,
        classes: &[ClassId],
        alphabet: &Alphabet,
        known: &mut [Option<u64>],
        attempts: &mut [Option<u64>],
    ) -> u64 {
        if let Some(count) = known[node.index()] {
            return count;
        }
        known[node.index()] = Some(u64::MAX);
        let mut count = if self.starts().contains(&node) { u64::MAX } else { 0 };
        for source in (0..known.len()).map(NodeId::new) {
            let (consumed, next) = self.edges(source, alphabet);
            if next.contains(&node) {
                let own =
                    if consumed.is_empty() { 0 } else { self.attempts(source, alphabet, attempts) };
                let passes = self.passes_within(source, classes, alphabet);
                let earlier =
                    if passes { self.ways(source, classes, alphabet, known, attempts) } else { 0 };
                count = count.saturating_add(own).saturating_add(earlier);
            }
        }
        *known[node.index()].insert(count)
    }

    /// Whether a thread can pass `node` in text of `classes`.
    fn passes_within(&self, node: NodeId, classes: &[ClassId], alphabet: &Alphabet) -> bool {
        match self.nfa.nodes[node.index()] {
            Node::Step(set, _) => overlap(alphabet.members(set), classes),
            Node::Look(look, _) => Side::ALL.into_iter().any(|behind| {
                classes.iter().any(|class| alphabet.sides[class.index()] == behind)
                    && classes.iter().any(|&class| alphabet.holds(look, behind, class))
            }),
            _ => true,
        }
    }

    /// The nodes at which a thread can consume text of any length without a match.
    fn loops(&self, alphabet: &Alphabet) -> Vec<NodeId> {
        let nodes = || (0..self.nfa.nodes.len()).map(NodeId::new);
        let after = |node| self.edges(node, alphabet).1;
        let is_split = |_, node| matches!(node, Node::Split(..));
        let is_silent: Vec<bool> = nodes()
            .map(|node| {
                self.edges(node, alphabet).0.is_empty()
                    || !self.has_match(&self.reach(after(node), alphabet, &is_split))
            })
            .collect();
        let loops = |&node: &NodeId| match self.nfa.nodes[node.index()] {
            Node::Tag(tag, _) if self.groups[self.group(tag)].longest > MOST_ATTEMPTS => true,
            _ => {
                is_silent[node.index()]
                    && self
                        .reach(after(node), alphabet, &|own, _| is_silent[own.index()])
                        .contains(&node)
            }
        };
        nodes().filter(loops).collect()
    }

    fn can_match_within(&self, classes: &[ClassId], alphabet: &Alphabet) -> bool {
        self.has_match(
            &self.reach(self.starts(), alphabet, &|node, _| {
                self.passes_within(node, classes, alphabet)
            }),
        )
    }
}

/// `sorted` is in order.
fn overlap(classes: &[ClassId], sorted: &[ClassId]) -> bool {
    classes.iter().any(|class| sorted.binary_search(class).is_ok())
}

//! The DFA that tries a closer at one place.
//!
//! A state is a list of threads in order of preference, and a match drops those after it, so the
//! result is the one that the `regex` crate prefers. A `\k<name>` is not regular. It becomes a
//! command that compares bytes, and then goes on in a new *segment*: the DFA that starts after it.
//! `\]\k<level>\]` thus has two segments, of one `]` each.
//!
//! That jump is right only if no other thread lives on. Where one might, the command gives up if
//! the bytes are equal, and the runtime simulates the NFA.

use crate::index::{ActionId, ClassId, Interner, ModeId, NodeId, StateId, TagId};
use crate::subset_construction::meets_look;
use crate::{Accept, Alphabet, DEAD, Dfa, Goal, GroupText, Nfa, Node, Side, minimize};

/// What is done before a character is consumed, in this order.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CloserCommand {
    /// Note a match of the NFA's rule with this index.
    pub matches: Option<usize>,
    /// Compare each of these. If one is equal, go on after it in that segment, or else give up.
    pub references: Vec<(TagId, Option<usize>)>,
}

pub struct CloserDfa {
    /// Its modes are the segments. Its label before a class is a command, and label `i + 1` is
    /// command `i`. A transition to the dead state always has one.
    pub dfa: Dfa<ActionId>,
    pub commands: Vec<CloserCommand>,
}

impl CloserDfa {
    /// Returns `None` if it needs more than `limit` states.
    pub fn new(nfa: &Nfa, groups: &[GroupText], alphabet: &Alphabet, limit: usize) -> Option<Self> {
        let states = Interner::default();
        let segments = Interner::default();
        let mut builder =
            Builder { nfa, groups, alphabet, meets_look: meets_look(nfa), states, segments };
        builder.intern(Vec::new(), Side::Other);
        builder.segments.intern(nfa.starts(ModeId(0)));
        let mut dfa = Dfa::dead(alphabet.count());
        let mut rows = vec![Vec::new()];
        loop {
            while let Some(threads) = builder.segments.values().get(dfa.starts.len()).cloned() {
                dfa.starts.push(Side::each(|side| builder.intern(threads.clone(), side)));
            }
            if rows.len() == builder.states.values().len() {
                return Some(Self::label(dfa, &rows));
            }
            if rows.len() > limit {
                return None;
            }
            let (targets, commands) = builder.row(rows.len());
            dfa.transitions.extend_from_slice(&targets[..alphabet.count()]);
            rows.push(commands);
        }
    }

    /// Gives `dfa` the commands in `rows`, apart from those that the next state makes needless.
    fn label(mut dfa: Dfa<ActionId>, rows: &[Vec<CloserCommand>]) -> Self {
        let mut matches_surely = Vec::new();
        for row in rows {
            matches_surely.push(row.iter().all(|command| command.matches.is_some()));
        }
        let mut commands = Interner::default();
        for state in (1..rows.len()).map(StateId::new) {
            let mut labels = Vec::new();
            for (class, command) in rows[state.index()].iter().enumerate() {
                let next = *dfa.row(state).get(class).unwrap_or(&DEAD);
                let is_needless = next != DEAD
                    && command.references.is_empty()
                    && (command.matches.is_none() || matches_surely[next.index()]);
                labels.push(
                    (!is_needless).then(|| ActionId::new(commands.intern(command.clone()) + 1)),
                );
            }
            dfa.accepts.push(Accept::from_row(labels));
            dfa.goals.push(Goal::Unknown);
        }
        Self { dfa: minimize(&dfa, |label| label), commands: commands.values().to_vec() }
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    groups: &'a [GroupText],
    alphabet: &'a Alphabet,
    meets_look: Vec<bool>,
    /// The threads, and the side behind if they can see it.
    states: Interner<(Vec<NodeId>, Option<Side>)>,
    /// The threads that each starts with.
    segments: Interner<Vec<NodeId>>,
}

impl Builder<'_> {
    fn intern(&mut self, threads: Vec<NodeId>, behind: Side) -> StateId {
        let sees_behind = threads.iter().any(|node| self.meets_look[node.index()]);
        StateId::new(self.states.intern((threads, sees_behind.then_some(behind))))
    }

    /// The target and the command for each class, and last for the end of the input.
    fn row(&mut self, state: usize) -> (Vec<StateId>, Vec<CloserCommand>) {
        let alphabet = self.alphabet;
        let (threads, behind) = self.states.values()[state].clone();
        let mut targets = vec![DEAD; alphabet.count() + 1];
        let mut commands = vec![CloserCommand::default(); alphabet.count() + 1];
        for classes in &alphabet.look_groups {
            let leaves = self.closure(&threads, behind.unwrap_or(Side::Other), classes[0]);
            for &class in classes {
                (targets[class.index()], commands[class.index()]) = self.transition(&leaves, class);
            }
        }
        (targets, commands)
    }

    /// The steps and references in the ε-closure in order of preference, up to the first match.
    fn closure(&self, threads: &[NodeId], behind: Side, ahead: ClassId) -> Vec<NodeId> {
        let mut leaves = Vec::new();
        let mut seen = vec![false; self.nfa.nodes.len()];
        let mut stack = threads.to_vec();
        stack.reverse();
        while let Some(node) = stack.pop() {
            if std::mem::replace(&mut seen[node.index()], true) {
                continue;
            }
            match self.nfa.nodes[node.index()] {
                Node::Split(first, second) => stack.extend_from_slice(&[second, first]),
                Node::Look(look, next) if self.alphabet.holds(look, behind, ahead) => {
                    stack.push(next)
                }
                Node::Look(..) => {}
                Node::Step(..) | Node::Tag(..) => leaves.push(node),
                Node::Match => {
                    leaves.push(node);
                    break;
                }
            }
        }
        leaves
    }

    fn transition(&mut self, leaves: &[NodeId], class: ClassId) -> (StateId, CloserCommand) {
        let has_class = |set| self.alphabet.members(set).binary_search(&class).is_ok();
        let mut threads = Vec::new();
        let mut references = Vec::new();
        let mut command = CloserCommand::default();
        for &node in leaves {
            match self.nfa.nodes[node.index()] {
                Node::Step(set, next) if has_class(set) && !threads.contains(&next) => {
                    threads.push(next)
                }
                Node::Tag(tag, next) => references.push((tag, node, next)),
                Node::Match => command.matches = Some(self.nfa.owners[node.index()]),
                Node::Step(..) | Node::Split(..) | Node::Look(..) => {}
            }
        }
        // A lone reference is compared before any class, which spares a test of the class.
        if !threads.is_empty() || references.len() > 1 {
            references.retain(|&(tag, ..)| {
                let text = &self.groups[GroupText::position(self.groups, tag)];
                text.may_be_empty || has_class(text.symbols)
            });
        }
        let is_alone = threads.is_empty() && references.len() == 1;
        for &(tag, node, next) in &references {
            let may_jump = is_alone && !self.leads_to(next, node);
            command.references.push((tag, may_jump.then(|| self.segments.intern(vec![next]))));
        }
        (self.intern(threads, self.alphabet.sides[class.index()]), command)
    }

    /// Whether a thread can come from `from` to `to` without a step. Jumps would then go round
    /// for ever on an empty group.
    fn leads_to(&self, from: NodeId, to: NodeId) -> bool {
        let mut pending = vec![from];
        let mut seen = vec![false; self.nfa.nodes.len()];
        while let Some(node) = pending.pop() {
            match self.nfa.nodes[node.index()] {
                _ if std::mem::replace(&mut seen[node.index()], true) => {}
                Node::Split(first, second) => pending.extend_from_slice(&[first, second]),
                Node::Look(_, next) | Node::Tag(_, next) => pending.push(next),
                Node::Step(..) | Node::Match => {}
            }
        }
        seen[to.index()]
    }
}

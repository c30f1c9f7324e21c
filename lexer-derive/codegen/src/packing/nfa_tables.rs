//! An NFA as the runtime's tables.

use super::{ClassSet, Column};
use lexer_automata::index::{ActionId, ClassId, LookId, ModeId, RuleId, SetId};
use lexer_automata::sorted::Map;
use lexer_automata::{Alphabet, Goal, Nfa, NfaRule, Node, Side};

pub struct NfaTables {
    pub nodes: usize,
    pub sets: Vec<u8>,
    pub set_bytes: usize,
    pub is_ordered: bool,
    /// By the names of the runtime's fields.
    pub columns: Vec<(&'static str, Column)>,
}

impl NfaTables {
    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        action: impl Fn(RuleId) -> ActionId,
        mut number_goal: impl FnMut(Goal) -> u32,
    ) -> Self {
        let variant_goal = |rule: &NfaRule| rule.variant.map_or(Goal::Unknown, Goal::Variant);
        let goal = |rule: &NfaRule| {
            if rule.is_literal { Goal::Literal(rule.id) } else { variant_goal(rule) }
        };
        let set_bytes = (alphabet.count() + 1).div_ceil(8);
        let mut sets =
            Sets { alphabet, set_bytes, bytes: Vec::new(), steps: Map::new(), looks: Map::new() };
        let encode = |node: &Node| match *node {
            Node::Step(set, next) => [0, sets.step(set), next.0],
            Node::Split(first, second) => [1, first.0, second.0],
            Node::Look(look, next) => [2, sets.look(look), next.0],
            Node::Tag(_, next) => [1, next.0, next.0],
            Node::Match => [3, 0, 0],
        };
        let nodes: Vec<[u32; 3]> = nfa.nodes.iter().map(encode).collect();
        let (mut modes, mut starts) = (vec![0], Vec::new());
        for mode in (0..nfa.mode_count).map(ModeId::new) {
            starts.extend(nfa.rules_in(mode).map(|rule| rule.start_in(mode).0));
            modes.push(starts.len() as u32);
        }
        let columns = vec![
            ("kinds", nodes.iter().map(|node| node[0]).collect()),
            ("first", nodes.iter().map(|node| node[1]).collect()),
            ("second", nodes.iter().map(|node| node[2]).collect()),
            ("rules", nfa.owners.iter().map(|&owner| owner as u32).collect()),
            ("live", nfa.live.iter().map(|&sides| sides.into()).collect()),
            ("sides", alphabet.sides.iter().map(|&side| side as u32).collect()),
            ("modes", Column::new(&modes)),
            ("starts", Column::new(&starts)),
            ("actions", nfa.rules.iter().map(|rule| action(rule.id).0).collect()),
            ("goals", nfa.rules.iter().map(goal).map(&mut number_goal).collect()),
            ("variant_goals", nfa.rules.iter().map(variant_goal).map(&mut number_goal).collect()),
            ("lazy", nfa.rules.iter().map(|rule| rule.lazy.into()).collect()),
        ];
        Self {
            nodes: nodes.len(),
            sets: sets.bytes,
            set_bytes,
            is_ordered: nfa.is_ordered,
            columns,
        }
    }
}

struct Sets<'a> {
    alphabet: &'a Alphabet,
    set_bytes: usize,
    bytes: Vec<u8>,
    steps: Map<SetId, u32>,
    looks: Map<LookId, u32>,
}

impl Sets<'_> {
    fn step(&mut self, set: SetId) -> u32 {
        if self.steps.get(&set).is_none() {
            let index = self.add(self.alphabet.members(set).iter().copied());
            self.steps.insert(set, index);
        }
        self.steps[&set]
    }

    /// Adds a set for each side behind, and returns the first.
    fn look(&mut self, look: LookId) -> u32 {
        if self.looks.get(&look).is_none() {
            let alphabet = self.alphabet;
            let ahead = || alphabet.classes().chain([alphabet.end()]);
            let indices = Side::ALL.map(|behind| {
                self.add(ahead().filter(|&class| alphabet.holds(look, behind, class)))
            });
            self.looks.insert(look, indices[0]);
        }
        self.looks[&look]
    }

    fn add(&mut self, classes: impl Iterator<Item = ClassId>) -> u32 {
        let start = self.bytes.len();
        self.bytes.extend(ClassSet::from_iter(classes).0);
        self.bytes.resize(start + self.set_bytes, 0);
        (start / self.set_bytes) as u32
    }
}

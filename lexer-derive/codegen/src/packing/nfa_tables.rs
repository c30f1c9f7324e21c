//! An NFA as the runtime's tables.

use super::trie::sides;
use super::{ClassSet, Column};
use lexer_automata::index::{ActionId, ClassId, LookId, ModeId, RuleId, SetId};
use lexer_automata::sorted::Map;
use lexer_automata::{Alphabet, Goal, Nfa, NfaRule, Node, Side};

pub struct NfaTables {
    pub nodes: usize,
    pub sets: Vec<u8>,
    pub set_bytes: usize,
    pub is_ordered: bool,
    columns: Vec<(&'static str, Column)>,
}

impl NfaTables {
    pub fn new(
        nfa: &Nfa,
        alphabet: &Alphabet,
        action: &dyn Fn(RuleId) -> ActionId,
        number_goal: &mut dyn FnMut(Goal) -> u32,
    ) -> Self {
        let set_bytes = (alphabet.count() + 1).div_ceil(8);
        let mut sets =
            Sets { alphabet, set_bytes, bytes: Vec::new(), steps: Map::new(), looks: Map::new() };
        let mut nodes = Vec::new();
        for node in &nfa.nodes {
            nodes.push(match *node {
                Node::Step(set, next) => [0, sets.step(set), next.0],
                Node::Split(first, second) => [1, first.0, second.0],
                Node::Look(look, next) => [2, sets.look(look), next.0],
                Node::Tag(_, next) => [1, next.0, next.0],
                Node::Match => [3, 0, 0],
            });
        }
        let mut modes = vec![0];
        let mut starts = Vec::new();
        for mode in 0..nfa.mode_count {
            for start in nfa.starts(ModeId::new(mode)) {
                starts.push(start.0);
            }
            modes.push(starts.len() as u32);
        }
        let variant_goal = |rule: &NfaRule| rule.variant.map_or(Goal::Unknown, Goal::Variant);
        let goal = |rule: &NfaRule| {
            if rule.is_literal { Goal::Literal(rule.id) } else { variant_goal(rule) }
        };
        let by_node =
            |cell: &dyn Fn(usize) -> u32| Column::from_fn(nodes.len(), &mut |index| cell(index));
        let by_rule = |cell: &mut dyn FnMut(&NfaRule) -> u32| {
            Column::from_fn(nfa.rules.len(), &mut |index| cell(&nfa.rules[index]))
        };
        let columns = vec![
            ("kinds", by_node(&|index| nodes[index][0])),
            ("first", by_node(&|index| nodes[index][1])),
            ("second", by_node(&|index| nodes[index][2])),
            ("rules", by_node(&|index| nfa.owners[index] as u32)),
            ("live", by_node(&|index| nfa.live[index].into())),
            ("sides", sides(alphabet)),
            ("modes", Column::new(&modes)),
            ("starts", Column::new(&starts)),
            ("actions", by_rule(&mut |rule| action(rule.id).0)),
            ("goals", by_rule(&mut |rule| number_goal(goal(rule)))),
            ("variant_goals", by_rule(&mut |rule| number_goal(variant_goal(rule)))),
            ("lazy", by_rule(&mut |rule| rule.lazy.into())),
        ];
        Self {
            nodes: nodes.len(),
            sets: sets.bytes,
            set_bytes,
            is_ordered: nfa.is_ordered,
            columns,
        }
    }

    /// Tables that tell only which rules match, and have neither actions nor goals.
    pub fn bare(nfa: &Nfa, alphabet: &Alphabet) -> Self {
        Self::new(nfa, alphabet, &|_| ActionId::NONE, &mut |_| 0)
    }

    /// By the names of the runtime's fields.
    pub fn columns(&self) -> Vec<(&'static str, &Column)> {
        let mut columns = Vec::new();
        for (name, column) in &self.columns {
            columns.push((*name, column));
        }
        columns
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
        if let Some(&index) = self.steps.get(&set) {
            return index;
        }
        let index = self.count();
        self.add(self.alphabet.members(set));
        self.steps.insert(set, index);
        index
    }

    /// Adds a set for each side behind, and returns the first.
    fn look(&mut self, look: LookId) -> u32 {
        if let Some(&index) = self.looks.get(&look) {
            return index;
        }
        let index = self.count();
        for &behind in &Side::ALL {
            self.add(&self.alphabet.allowed(look, behind));
        }
        self.looks.insert(look, index);
        index
    }

    fn count(&self) -> u32 {
        (self.bytes.len() / self.set_bytes) as u32
    }

    fn add(&mut self, classes: &[ClassId]) {
        let end = self.bytes.len() + self.set_bytes;
        self.bytes.extend_from_slice(&ClassSet::new(classes).0);
        self.bytes.resize(end, 0);
    }
}

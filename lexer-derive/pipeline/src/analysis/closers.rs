//! The NFA of each closer, and what its search needs.
//!
//! An attempt at a closer can read far past a match and then fail, over text with more matches,
//! each of which does the same. For a rule with `passing`, where that is usual, the scanner
//! remembers such failures. A long match of `up_to` is remembered too, since the next tokens may
//! begin within it.

use super::closer_graph::Graph;
use crate::automata::sorted::Map;
use crate::automata::{
    Alphabet, CloserPattern, GroupText, Nfa, NfaRule, Part, Pattern, Patterns, Regex,
};
use crate::diagnostics::Diagnostics;
use crate::index::{ModeId, NodeId, RuleId};
use crate::syntax::Grammar;

/// A limit on what a search keeps on the stack.
const MOST_NODES: usize = 500;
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
        let mut parts = Vec::new();
        let mut patterns = Vec::new();
        for (part, regex) in &closer.parts {
            parts.push(*part);
            patterns.push(opener.part(regex.clone()));
        }
        let Ok(nfa) = Nfa::new(&patterns, 1, alphabet, MOST_NODES) else {
            return Err(format!(
                "this closer is past the limit of {MOST_NODES} NFA nodes: use smaller counts and classes, or a mode"
            ));
        };
        for (index, rule) in nfa.rules.iter().enumerate() {
            let has_groups = closer.parts[index].1.has(&|part| matches!(part, Regex::Tag(_)));
            if nfa.live[rule.start.index()] == 0 && !has_groups {
                return Err("this closer matches nothing: look for an empty class, or an assertion that cannot hold there".into());
            }
        }
        let graph = Graph { nfa: &nfa, groups: &closer.groups, alphabet };
        Ok(Self {
            threads: nfa.nodes.len() + parts.len() + graph.attempts_at_groups(opener)?,
            needs_memory: graph.needs_memory(opener, &parts)?,
            nfa,
            groups: closer.groups.clone(),
            parts,
            lookouts: 0,
        })
    }

    /// Lets an `up_to` closer remember its long matches, if `opener` can match in a repetition of it.
    /// What an attempt at a group finds depends on the opener, so that cannot be remembered.
    fn add_lookouts(&mut self, opener: &Pattern, alphabet: &Alphabet) {
        let graph = Graph { nfa: &self.nfa, groups: &self.groups, alphabet };
        let mut steps = Vec::new();
        for index in self.own_rule().nodes.clone() {
            let node = NodeId::new(index);
            if !graph.classes(node).is_empty()
                && graph.reach(graph.after(node), &|_| true).contains(&node)
            {
                steps.push(node);
            }
        }
        if !steps.is_empty()
            && self.groups.is_empty()
            && graph.can_consist_of(&opener.head, &graph.consumed(&steps))
        {
            self.lookouts = (steps.len() + 1).min(MOST_LOOKOUTS);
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

    pub fn starts(&self) -> Vec<NodeId> {
        self.nfa.starts(ModeId(0))
    }
}

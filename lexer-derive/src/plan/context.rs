//! How to find the end of a token whose trailing context has matched with it.

use std::collections::BTreeSet;

use super::{ClassSet, NfaTables};
use crate::analysis::Automata;
use crate::automata::{Alphabet, Nfa, Regex};
use crate::index::{ActionId, ClassId, NodeId, RuleId};

/// From the cheapest way to the general one.
pub enum Split {
    /// The tail has this many characters.
    TrimTail(usize),
    /// The head has this many characters.
    KeepHead(usize),
    /// The tail is made of these classes, and the head has none of them.
    TrimClasses(ClassSet),
    /// Simulate the rule's NFA over the match.
    Search { nfa: NfaTables, first_head: NodeId },
}

impl Split {
    pub fn new(rule: RuleId, Automata { patterns, alphabet, .. }: &Automata) -> Option<Self> {
        let pattern = &patterns.list
            [patterns.list.binary_search_by_key(&rule, |pattern| pattern.rule).ok()?];
        let (head, tail) = (&pattern.head, pattern.tail.as_ref()?);
        let fixed = |regex: &Regex| {
            Some(regex.length()).filter(|(min, max)| min == max).map(|(min, _)| min as usize)
        };
        if let Some(split) =
            fixed(tail).map(Self::TrimTail).or_else(|| fixed(head).map(Self::KeepHead))
        {
            return Some(split);
        }
        let tail_classes = classes(tail, alphabet);
        if tail_classes.is_disjoint(&classes(head, alphabet)) {
            return Some(Self::TrimClasses(tail_classes.into_iter().collect()));
        }
        let nfa = Nfa::new([pattern], patterns.mode_count, alphabet, usize::MAX).ok()?;
        Some(Self::Search {
            nfa: NfaTables::new(&nfa, alphabet, |_| ActionId::NONE),
            first_head: nfa.rules[0].first_head,
        })
    }
}

fn classes(regex: &Regex, alphabet: &Alphabet) -> BTreeSet<ClassId> {
    let mut classes = BTreeSet::new();
    regex.visit(&mut |part| {
        if let Regex::Set(set) = part {
            classes.extend(alphabet.members(*set));
        }
    });
    classes
}

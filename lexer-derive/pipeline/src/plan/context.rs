//! How to find the end of a token whose trailing context has matched with it.

use super::{ClassSet, NfaTables, TagPlan};
use crate::analysis::Automata;
use crate::automata::sorted::Set;
use crate::automata::{Alphabet, Nfa, Pattern, Preference, Regex, Tagged};
use crate::index::{ClassId, NodeId, RuleId, TagId};
use crate::syntax::Grammar;

/// From the cheapest way to the general one.
pub enum Split {
    /// The tail has this many characters.
    TrimTail(usize),
    /// The head has this many characters.
    KeepHead(usize),
    /// The tail is made of these classes, and the head has none of them.
    TrimClasses(ClassSet),
    /// The end of the head is a tag.
    Tag(TagPlan),
    /// That automaton would explode, so the rule's NFA is simulated over the match.
    Search { nfa: NfaTables, first_head: NodeId },
}

impl Split {
    pub fn new(
        rule: RuleId,
        grammar: &Grammar,
        Automata { patterns, alphabet, .. }: &Automata,
    ) -> Option<Self> {
        let pattern = patterns.of(rule)?;
        let head = &pattern.head;
        let tail = pattern.tail.as_ref()?;
        let fixed = |regex: &Regex| {
            Some(regex.length()).filter(|(min, max)| min == max).map(|(min, _)| min as usize)
        };
        if let Some(split) =
            fixed(tail).map(Self::TrimTail).or_else(|| fixed(head).map(Self::KeepHead))
        {
            return Some(split);
        }
        let tail_classes = classes(tail, alphabet);
        if !classes(head, alphabet).iter().any(|class| tail_classes.contains(class)) {
            return Some(Self::TrimClasses(ClassSet::new(&tail_classes)));
        }
        let tagged =
            pattern.part(Regex::Concat(vec![head.clone(), Regex::Tag(TagId(0)), tail.clone()]));
        let preference = if pattern.lazy { Preference::Leftmost } else { Preference::LatestTag };
        let nfa = Nfa::new(&[tagged], 1, alphabet, usize::MAX).ok()?;
        if let Some(tagged) = Tagged::new(&nfa, alphabet, 1, preference, grammar.state_limit()) {
            return Some(Self::Tag(TagPlan::new(&tagged, alphabet)));
        }
        let whole = Pattern { tail: Some(tail.clone()), ..pattern.part(head.clone()) };
        let nfa = Nfa::new(&[whole], 1, alphabet, usize::MAX).ok()?;
        Some(Self::Search {
            nfa: NfaTables::bare(&nfa, alphabet),
            first_head: nfa.rules[0].first_head,
        })
    }
}

fn classes(regex: &Regex, alphabet: &Alphabet) -> Set<ClassId> {
    let mut classes = Set::new();
    for set in regex.sets() {
        for &class in alphabet.members(set) {
            classes.insert(class);
        }
    }
    classes
}

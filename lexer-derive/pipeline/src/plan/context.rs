//! How to find the end of a token whose trailing context has matched with it.

use super::{NfaTables, TagPlan};
use crate::analysis::Automata;
use crate::automata::{Nfa, Pattern, Preference, Regex, Tagged};
use crate::index::{NodeId, RuleId, TagId};
use crate::syntax::Grammar;

/// From the cheapest way to the general one.
pub enum Split {
    /// The tail has this many characters.
    TrimTail(usize),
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
        let (least, most) = tail.length();
        if least == most {
            return Some(Self::TrimTail(least as usize));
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

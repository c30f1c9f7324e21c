//! The fast tier of a closer: its sieve and its goto code.

use super::{Code, MOST_CODED_STATES, Node, Sieve, Sought, Widths, command_code};
use crate::analysis::Closer;
use crate::automata::sorted::Set;
use crate::automata::{
    Alphabet, BackReference, Case, CloserCommand, CloserDfa, GroupText, Node as NfaNode,
};

pub struct CloserPlan {
    pub sieve: Sieve,
    /// Set if each match begins a line, and has the text of this group in that line, as the closer of
    /// a heredoc does. The lines without that text need no attempt.
    pub line_group: Option<usize>,
    /// Missing if the DFA is too large. The runtime then simulates the NFA wherever the sieve stops.
    pub code: Option<CloserCode>,
}

pub struct CloserCode {
    pub segments: Vec<(Vec<Node>, Vec<Code>)>,
    pub commands: Vec<CloserCommand>,
}

impl CloserPlan {
    pub fn new(closer: &Closer, alphabet: &Alphabet, widths: &Widths) -> Self {
        let Closer { nfa, groups, .. } = closer;
        let sieve = Sieve::new(&Sought { nfa, starts: &closer.starts(), groups, alphabet, widths });
        let code = CloserDfa::new(nfa, groups, alphabet, 2 * MOST_CODED_STATES).and_then(
            |CloserDfa { dfa, commands }| {
                Some(CloserCode { segments: command_code(&dfa, alphabet)?, commands })
            },
        );
        let line_group = (0..groups.len())
            .find(|&group| sieve.seeks_lines() && is_in_first_line(closer, group, alphabet));
        Self { sieve, line_group, code }
    }
}

/// Whether every match has the exact text of `group`, with no line break or other group before it.
fn is_in_first_line(closer: &Closer, group: usize, alphabet: &Alphabet) -> bool {
    let breaks = [alphabet.class_of(b'\n'.into()), alphabet.class_of(b'\r'.into())];
    let mut pending = closer.starts();
    let mut seen = Set::new();
    while let Some(node) = pending.pop() {
        if !seen.insert(node) {
            continue;
        }
        match closer.nfa.nodes[node.index()] {
            NfaNode::Step(set, _)
                if alphabet.members(set).iter().any(|own| breaks.contains(own)) =>
            {
                return false;
            }
            NfaNode::Step(_, next) | NfaNode::Look(_, next) => pending.push(next),
            NfaNode::Split(first, second) => pending.extend_from_slice(&[first, second]),
            NfaNode::Tag(tag, _)
                if BackReference::of(tag).case == Case::Exact
                    && GroupText::position(&closer.groups, tag) == group => {}
            NfaNode::Tag(..) | NfaNode::Match => return false,
        }
    }
    true
}

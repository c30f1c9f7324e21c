//! The fast tier of a closer: its sieve and its goto code.

use super::{Code, MOST_CODED_STATES, Node, Sieve, Sought, Widths, command_code};
use crate::analysis::Closer;
use crate::automata::{Alphabet, CloserCommand, CloserDfa};

pub struct CloserPlan {
    pub sieve: Sieve,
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
        Self { sieve, code }
    }
}

//! The shape of the generated code and tables, decided as data.

mod actions;
mod byte_set;
mod column;
mod comb;
mod context;
mod flow;
mod keywords;
mod nfa_tables;
mod perfect_hash;
mod reducible;
mod run;
mod scan;
mod sieve;
mod structure;
mod trie;

pub use actions::{Action, Actions};
pub use byte_set::ByteSet;
pub use column::{ClassSet, Column, WideSet};
pub use comb::Comb;
pub use context::Split;
pub use flow::{Advance, Edge, Exit, Node, Target, Test};
pub use nfa_tables::NfaTables;
pub use perfect_hash::KeywordTable;
pub use run::{Run, RunTest};
pub use scan::ModeScan;
pub use sieve::{Glue, Sieve};
pub use structure::Code;
pub use trie::Trie;

use crate::analysis::Automata;
use crate::automata::{Dfa, Look, minimize};
use crate::index::ActionId;
use crate::syntax::{Backend, Grammar};

pub struct Plan {
    pub actions: Actions,
    pub alphabet: Trie,
    /// What the walker steps.
    pub machine: Machine,
    /// The code for each mode, with the `goto` backend.
    pub scans: Vec<ModeScan>,
    pub looks_behind: bool,
    pub minimal: Option<Dfa<ActionId>>,
}

pub enum Machine {
    Dfa(Box<Comb>),
    Nfa(NfaTables),
}

pub fn plan(grammar: &Grammar, automata: &Automata) -> Plan {
    let actions = Actions::new(grammar, automata);
    let minimal =
        automata.subsets.as_ref().map(|subsets| minimize(&subsets.dfa, |rule| actions.of(rule)));
    let (machine, scans) = match (&minimal, grammar.options.backend) {
        (Some(dfa), Backend::Goto) => {
            (Machine::Dfa(Comb::new(dfa).into()), scan::plan(grammar, automata, &actions, dfa))
        }
        (Some(dfa), Backend::Table) => (Machine::Dfa(Comb::new(dfa).into()), Vec::new()),
        _ => (
            Machine::Nfa(NfaTables::new(&automata.nfa, &automata.alphabet, |rule| {
                actions.of(rule)
            })),
            Vec::new(),
        ),
    };
    let looks_behind = automata.patterns.looks.values().iter().any(Look::sees_behind);
    Plan { actions, alphabet: Trie::new(&automata.alphabet), machine, scans, looks_behind, minimal }
}

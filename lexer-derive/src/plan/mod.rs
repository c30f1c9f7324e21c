//! The shape of the generated code and tables, decided as data.

mod actions;
mod byte_set;
mod classes;
mod closers;
mod column;
mod comb;
mod context;
mod flow;
mod goals;
mod keywords;
mod nfa_tables;
mod passes;
mod perfect_hash;
mod rectangles;
mod reducible;
mod run;
mod scan;
mod shapes;
mod shortcuts;
mod structure;
mod tags;
mod trie;

use std::collections::BTreeMap;

pub use actions::{Action, ActionKind, Actions};
pub use byte_set::ByteSet;
pub use classes::Sets;
pub use closers::{CloserNode, CloserPlan, Stops};
pub use column::{ClassSet, Column, WideSet};
pub use comb::Comb;
pub use context::Split;
pub use flow::{Advance, Edge, Exit, Node, Target, Test};
pub use goals::Goals;
pub use nfa_tables::NfaTables;
pub use passes::Passes;
pub use perfect_hash::KeywordTable;
pub use run::{Run, RunTest};
pub use scan::ModeScan;
pub use shortcuts::Shortcuts;
pub use structure::Code;
pub use tags::{TagForm, TagPlan};
pub use trie::Trie;

use crate::analysis::{Automata, FallBack};
use crate::automata::{Behind, Dfa, Look, minimize};
use crate::index::{ActionId, RuleId};
use crate::syntax::{Backend, Grammar};
use flow::{Mapping, Widths};

pub struct Plan {
    pub actions: Actions,
    pub alphabet: Trie,
    pub behind: Behind,
    /// What the walker steps.
    pub machine: Machine,
    pub goals: Goals,
    /// The code for the modes, with the `goto` backend.
    pub scans: Vec<ModeScan>,
    /// The automata that find the groups of rules.
    pub tags: BTreeMap<RuleId, TagPlan>,
    pub closers: BTreeMap<RuleId, CloserPlan>,
    pub minimal: Option<Dfa<ActionId>>,
}

pub enum Machine {
    Dfa(Box<Comb>),
    Nfa(NfaTables),
}

pub fn plan(grammar: &Grammar, automata: &Automata) -> Plan {
    let (actions, alphabet, mut goals) =
        (Actions::new(grammar, automata), &automata.alphabet, Goals::new(grammar, automata));
    let minimal =
        automata.subsets.as_ref().map(|subsets| minimize(&subsets.dfa, |rule| actions.of(rule)));
    let (machine, scans) = match (&minimal, grammar.options.backend) {
        (Some(dfa), backend @ (Backend::Goto | Backend::Table)) => {
            let (widths, fall_back) =
                (&Widths::new(alphabet), &FallBack::new(dfa, grammar.options.recovery));
            let mapping =
                Mapping { dfa, alphabet, widths, fall_back, keywords: None, is_tagged: false };
            let scans = (backend == Backend::Goto)
                .then(|| scan::plan(grammar, automata, &actions, &mapping));
            (
                Machine::Dfa(Comb::new(&mapping, |goal| goals.number(goal)).into()),
                scans.unwrap_or_default(),
            )
        }
        _ => {
            let tables = NfaTables::new(
                &automata.nfa,
                alphabet,
                |rule| actions.of(rule),
                |goal| goals.number(goal),
            );
            (Machine::Nfa(tables), Vec::new())
        }
    };
    let tagged = automata
        .captures
        .iter()
        .filter_map(|(&rule, captures)| Some((rule, captures.tagged.as_ref()?)));
    Plan {
        actions,
        alphabet: Trie::new(alphabet),
        behind: automata
            .patterns
            .looks
            .values()
            .iter()
            .map(Look::behind)
            .max()
            .unwrap_or(Behind::Nothing),
        machine,
        goals,
        closers: automata
            .closers
            .iter()
            .map(|(&rule, closer)| (rule, CloserPlan::new(closer, alphabet)))
            .collect(),
        scans,
        tags: tagged.map(|(rule, tagged)| (rule, TagPlan::new(tagged, alphabet))).collect(),
        minimal,
    }
}

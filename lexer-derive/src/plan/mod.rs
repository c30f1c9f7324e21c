//! The shape of the generated code and tables, decided as data.

mod actions;
mod byte_set;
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
pub use column::{ClassSet, Column, WideSet};
pub use comb::Comb;
pub use context::Split;
pub use flow::{Advance, Edge, Exit, Node, Target, Test};
pub use nfa_tables::NfaTables;
pub use passes::Passes;
pub use perfect_hash::KeywordTable;
pub use run::{Run, RunTest};
pub use scan::ModeScan;
pub use shortcuts::{Shortcuts, Singles};
pub use structure::Code;
pub use tags::{TagForm, TagPlan};
pub use trie::Trie;

use crate::analysis::{Automata, FallBack};
use crate::automata::{Behind, Dfa, Goal, Look, minimize};
use crate::index::{ActionId, RuleId};
use crate::syntax::{Backend, Grammar, Reach};
use flow::{Mapping, Widths};
use goals::Goals;

pub struct Plan {
    pub actions: Actions,
    pub alphabet: Trie,
    pub behind: Behind,
    /// What the walker steps.
    pub machine: Machine,
    pub goals: Vec<Goal>,
    /// The code for the modes, with the `goto` backend.
    pub scans: Vec<ModeScan>,
    /// The automata that find the groups of rules.
    pub tags: BTreeMap<RuleId, TagPlan>,
    pub minimal: Option<Dfa<ActionId>>,
}

pub enum Machine {
    Dfa(Box<Comb>),
    Nfa(NfaTables),
}

pub fn plan(grammar: &Grammar, automata: &Automata) -> Plan {
    let (actions, alphabet, mut goals) =
        (Actions::new(grammar, automata), &automata.alphabet, Goals::default());
    // Any of these callbacks may ask for an error that names its variant.
    let far_sighted = grammar.rules.iter().filter(|rule| {
        rule.callback.as_ref().is_some_and(|callback| callback.usage.reach == Reach::Window)
    });
    for variant in far_sighted.filter_map(|rule| rule.variant) {
        goals.number(Goal::Variant(variant));
    }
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
        goals: goals.list().to_vec(),
        scans,
        tags: tagged.map(|(rule, tagged)| (rule, TagPlan::new(tagged, alphabet))).collect(),
        minimal,
    }
}

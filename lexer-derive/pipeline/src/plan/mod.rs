//! The shape of the generated code and tables, decided as data.

mod actions;
mod closers;
mod context;
mod goals;

pub use actions::{Action, ActionKind, Actions};
pub use closers::{CloserCode, CloserPlan};
pub use context::Split;
pub use goals::Goals;

use crate::analysis::Automata;
use crate::automata::sorted::Map;
use crate::automata::{Alphabet, Behind, Dfa, FallBack, Look, Recovery, minimize};
use crate::codegen::lanes::{self, ModeLanes};
pub use crate::codegen::{ByteSet, goto_code::*, packing::*};
use crate::index::{ActionId, ModeId, RuleId};
use crate::syntax::{Backend, Dialect, Grammar, ModeChange};

pub struct Plan {
    pub actions: Actions,
    pub alphabet: Trie,
    pub behind: Behind,
    /// What the walker steps.
    pub machine: Machine,
    pub goals: Goals,
    /// The code for the modes, with the `goto` backend.
    pub scans: Vec<ModeScan>,
    /// The tables for batches, or why the grammar has none.
    pub lanes: Result<Vec<ModeLanes>, NoLanes>,
    /// The automata that find the groups of rules.
    pub tags: Map<RuleId, TagPlan>,
    pub closers: Map<RuleId, CloserPlan>,
    /// For each mode: where a match can begin. Only `recover = next_match` needs them.
    pub sieves: Vec<Sieve>,
    /// The same for an enum of escapes.
    pub first_bytes: Option<FirstBytes>,
    pub minimal: Option<Dfa<ActionId>>,
}

/// Why a whole grammar has no batches.
#[derive(Clone, Copy, Debug)]
pub enum NoLanes {
    Backend,
    Hook,
    /// The enum holds escapes, or is one of logos's.
    NeverInBulk,
}

pub enum Machine {
    Dfa(Box<Comb>),
    Nfa(NfaTables),
}

pub fn plan(grammar: &Grammar, automata: &Automata) -> Plan {
    let (actions, alphabet, mut goals) =
        (Actions::new(grammar, automata), &automata.alphabet, Goals::new(grammar, automata));
    let widths = &Widths::new(alphabet);
    let minimal =
        automata.subsets.as_ref().map(|subsets| minimize(&subsets.dfa, |rule| actions.of(rule)));
    let (machine, scans) = match (&minimal, grammar.options.backend) {
        (Some(dfa), backend @ (Backend::Goto | Backend::Table)) => {
            let fall_back = &FallBack::new(dfa, grammar.options.recovery);
            let mapping =
                Mapping { dfa, alphabet, widths, fall_back, keywords: None, is_tagged: false };
            let scans = (backend == Backend::Goto)
                .then(|| scans(&rules(grammar, automata, &actions), &mapping));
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
    let nfa = &automata.nfa;
    let starts = |mode| Vec::from_iter(nfa.rules_in(mode).map(|rule| rule.start_in(mode)));
    let sought = Sought { nfa, starts: &[], groups: &[], alphabet, widths };
    let sieve = |mode| Sieve::new(&Sought { starts: &starts(ModeId::new(mode)), ..sought });
    let seeks_matches = grammar.options.recovery == Recovery::NextMatch;
    Plan {
        lanes: lanes(grammar, alphabet, &actions, minimal.as_ref()),
        sieves: (0..automata.nfa.mode_count).filter(|_| seeks_matches).map(sieve).collect(),
        first_bytes: grammar
            .options
            .escapes
            .then(|| FirstBytes::new(&Sought { starts: &starts(ModeId(0)), ..sought })),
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
            .map(|(&rule, closer)| (rule, CloserPlan::new(closer, alphabet, widths)))
            .collect(),
        scans,
        tags: tagged.map(|(rule, tagged)| (rule, TagPlan::new(tagged, alphabet))).collect(),
        minimal,
    }
}

fn lanes(
    grammar: &Grammar,
    alphabet: &Alphabet,
    actions: &Actions,
    minimal: Option<&Dfa<ActionId>>,
) -> Result<Vec<ModeLanes>, NoLanes> {
    let options = &grammar.options;
    match minimal {
        _ if options.escapes || options.dialect == Dialect::Logos => Err(NoLanes::NeverInBulk),
        _ if options.before.is_some() => Err(NoLanes::Hook),
        Some(dfa) if options.backend == Backend::Goto => {
            Ok(lanes::plan(dfa, alphabet, actions.range(ActionKind::Closing).start))
        }
        _ => Err(NoLanes::Backend),
    }
}

/// Whether skips may pass unseen. A hook is called after each, and escapes are matched one at a time.
fn hides_skips(grammar: &Grammar) -> bool {
    grammar.options.before.is_none() && !grammar.options.escapes
}

fn rules<'a>(grammar: &Grammar, automata: &'a Automata, actions: &'a Actions) -> Rules<'a> {
    let switch = |action: &Action| {
        let rule = grammar.rule(action.rule);
        let Some(ModeChange::Switch(mode)) = rule.mode_change else { return None };
        let is_bare = action.kind == ActionKind::Steering
            && action.split.is_none()
            && rule.callback.is_none();
        (is_bare && !grammar.yields(rule)).then_some((action.id, mode))
    };
    Rules {
        switches: actions.list.iter().filter_map(switch).collect(),
        patterns: &automata.patterns,
        alphabet: &automata.alphabet,
        nfa: &automata.nfa,
        subset_states: automata.subsets.as_ref().map_or(0, |subsets| subsets.dfa.size()),
        actions: &actions.by_rule,
        constants: actions.range(ActionKind::Constant),
        declared_modes: grammar.mode_count(),
        recovery: grammar.options.recovery,
        hides_skips: hides_skips(grammar),
    }
}

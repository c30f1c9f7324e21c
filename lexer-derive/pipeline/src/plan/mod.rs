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
use crate::automata::{Alphabet, Behind, Dfa, FallBack, Recovery, minimize};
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
    let Automata { alphabet, nfa, .. } = automata;
    let actions = Actions::new(grammar, automata);
    let mut goals = Goals::new(grammar, automata);
    let widths = &Widths::new(alphabet);
    let minimal =
        automata.subsets.as_ref().map(|subsets| minimize(&subsets.dfa, |rule| actions.of(rule)));

    let mut scans = Vec::new();
    let machine = match (&minimal, grammar.options.backend) {
        (Some(dfa), Backend::Goto | Backend::Table) => {
            let fall_back = &FallBack::new(dfa, grammar.options.recovery);
            let mapping =
                Mapping { dfa, alphabet, widths, fall_back, keywords: None, is_tagged: false };
            if has_goto_code(grammar.options.backend) {
                scans = self::scans(&rules(grammar, automata, &actions), &mapping);
            }
            Machine::Dfa(Box::new(Comb::new(&mapping, &mut |goal| goals.number(goal))))
        }
        (None, Backend::Goto | Backend::Table) | (_, Backend::Nfa) => {
            Machine::Nfa(NfaTables::new(nfa, alphabet, &|rule| actions.of(rule), &mut |goal| {
                goals.number(goal)
            }))
        }
    };

    let sought = Sought { nfa, starts: &nfa.starts(ModeId(0)), groups: &[], alphabet, widths };
    Plan {
        lanes: lanes(grammar, alphabet, &actions, minimal.as_ref()),
        sieves: sieves(grammar, &sought),
        first_bytes: grammar.options.escapes.then(|| FirstBytes::new(&sought)),
        alphabet: Trie::new(alphabet),
        behind: behind(automata),
        closers: closers(automata, widths),
        tags: tags(automata),
        actions,
        machine,
        goals,
        scans,
        minimal,
    }
}

fn has_goto_code(backend: Backend) -> bool {
    match backend {
        Backend::Goto => true,
        Backend::Table | Backend::Nfa => false,
    }
}

fn sieves(grammar: &Grammar, sought: &Sought) -> Vec<Sieve> {
    let mut sieves = Vec::new();
    match grammar.options.recovery {
        Recovery::Prefix => {}
        Recovery::NextMatch => {
            for mode in 0..sought.nfa.mode_count {
                sieves.push(Sieve::new(&Sought {
                    starts: &sought.nfa.starts(ModeId::new(mode)),
                    ..*sought
                }));
            }
        }
    }
    sieves
}

/// The most that an assertion needs to know of what comes before it.
fn behind(automata: &Automata) -> Behind {
    let mut behind = Behind::Nothing;
    for look in automata.patterns.looks.values() {
        behind = behind.max(look.behind());
    }
    behind
}

fn closers(automata: &Automata, widths: &Widths) -> Map<RuleId, CloserPlan> {
    let mut plans = Map::new();
    for &rule in automata.closers.keys() {
        plans.insert(rule, CloserPlan::new(&automata.closers[&rule], &automata.alphabet, widths));
    }
    plans
}

fn tags(automata: &Automata) -> Map<RuleId, TagPlan> {
    let mut plans = Map::new();
    for &rule in automata.captures.keys() {
        if let Some(tagged) = &automata.captures[&rule].tagged {
            plans.insert(rule, TagPlan::new(tagged, &automata.alphabet));
        }
    }
    plans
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
        // The goto code repairs what the lanes leave.
        Some(dfa) if has_goto_code(options.backend) => {
            Ok(lanes::plan(dfa, alphabet, actions.range(ActionKind::Closing).start))
        }
        _ => Err(NoLanes::Backend),
    }
}

fn rules<'a>(grammar: &Grammar, automata: &'a Automata, actions: &'a Actions) -> Rules<'a> {
    let mut switches = Vec::new();
    for action in &actions.list {
        let rule = grammar.rule(action.rule);
        let is_bare = action.kind == ActionKind::Steering
            && action.split.is_none()
            && rule.callback.is_none();
        if let Some(ModeChange::Switch(mode)) = rule.mode_change
            && is_bare
            && !grammar.yields(rule)
        {
            switches.push((action.id, mode));
        }
    }
    Rules {
        switches,
        patterns: &automata.patterns,
        alphabet: &automata.alphabet,
        nfa: &automata.nfa,
        subset_states: automata.subsets.as_ref().map_or(0, |subsets| subsets.dfa.size()),
        actions: &actions.by_rule,
        constants: actions.range(ActionKind::Constant),
        declared_modes: grammar.mode_count(),
        recovery: grammar.options.recovery,
        // A hook is called after each skip, and escapes are matched one at a time.
        hides_skips: grammar.options.before.is_none() && !grammar.options.escapes,
    }
}

//! The passes that turn a DFA into the goto code of each mode.

use super::flow::{self, Node};
use super::{Actions, Code, KeywordTable, keywords, reducible, structure};
use crate::analysis::{Automata, FallBack};
use crate::automata::Dfa;
use crate::index::ActionId;

/// How many states become code: in all, and at least in each mode. The states
/// furthest from the start are left to the walker, which bounds compile time.
const STATE_BUDGET: usize = 600;
const LEAST_STATE_BUDGET: usize = 40;
/// rustc overflows its stack on about 1,000 nested blocks.
const MOST_DEPTH: usize = 200;

pub struct ModeScan {
    pub nodes: Vec<Node>,
    pub code: Vec<Code>,
    pub keywords: Option<KeywordTable>,
    /// How many states the mode has without its keywords, and how many became code.
    pub states: usize,
    pub coded_states: usize,
}

pub fn plan(automata: &Automata, actions: &Actions, full: &Dfa<ActionId>) -> Vec<ModeScan> {
    let (reduced, keywords) = match keywords::extract(automata, actions, full) {
        Some(reduced) => (Some(reduced.dfa), reduced.keywords),
        None => (None, full.starts.iter().map(|_| None).collect()),
    };
    let dfa = reduced.as_ref().unwrap_or(full);
    let may_fall_back = &FallBack::new(dfa).possible;
    let reachable: Vec<_> = dfa.starts.iter().map(|starts| dfa.reachable(starts)).collect();
    let total: usize = reachable.iter().map(Vec::len).sum();

    let plan_mode = |((starts, states), keywords): ((_, &Vec<_>), Option<keywords::Keywords>)| {
        let source = flow::Source {
            dfa,
            alphabet: &automata.alphabet,
            may_fall_back,
            keywords: keywords.as_ref(),
        };
        let share = (STATE_BUDGET * states.len() / total.max(1)).max(LEAST_STATE_BUDGET);
        let mut coded_states = states.len().min(share);
        loop {
            let mut nodes = flow::build(&source, starts, &states[..coded_states]);
            reducible::make_reducible(&mut nodes);
            let code = structure::structure(&nodes);
            if Code::depth(&code) <= MOST_DEPTH {
                let keywords = keywords.map(|keywords| keywords.table);
                return ModeScan { nodes, code, keywords, states: states.len(), coded_states };
            }
            coded_states = coded_states * 2 / 3;
        }
    };
    dfa.starts.iter().zip(&reachable).zip(keywords).map(plan_mode).collect()
}

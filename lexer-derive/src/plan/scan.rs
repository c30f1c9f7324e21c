//! The passes that turn a DFA into the goto code of each mode.

use super::flow::{self, Edge, Node, Source};
use super::{Actions, Code, KeywordTable, Sieve, keywords, reducible, structure};
use crate::analysis::{Automata, FallBack};
use crate::automata::{Dfa, Side};
use crate::index::{ActionId, StateId};
use crate::syntax::Grammar;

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
    pub sieve: Option<Sieve>,
    /// How many states the mode has without its keywords, and how many became code.
    pub states: usize,
    pub coded_states: usize,
}

impl ModeScan {
    /// Whether any edge that became code passes `test`.
    pub fn has_edge(&self, test: impl Fn(&Edge) -> bool) -> bool {
        let mut pending: Vec<&Code> = self.code.iter().collect();
        while let Some(code) = pending.pop() {
            match code {
                Code::Branch(node, _) if self.nodes[*node].edges.iter().any(&test) => return true,
                Code::Branch(_, arms) => pending.extend(arms.iter().flatten()),
                Code::Block(_, body) | Code::Loop(_, body) => pending.extend(body),
                Code::Break(_) | Code::Continue(_) => {}
            }
        }
        false
    }
}

pub fn plan(
    grammar: &Grammar,
    automata: &Automata,
    actions: &Actions,
    full: &Dfa<ActionId>,
) -> Vec<ModeScan> {
    let (reduced, keywords) = match keywords::extract(automata, actions, full) {
        Some(reduced) => (Some(reduced.dfa), reduced.keywords),
        None => (None, full.starts.iter().map(|_| None).collect()),
    };
    let dfa = reduced.as_ref().unwrap_or(full);
    let may_fall_back = &FallBack::new(dfa).possible;
    let reachable: Vec<_> = dfa.starts.iter().map(|starts| dfa.reachable(starts)).collect();
    let total: usize = reachable.iter().map(Vec::len).sum();

    let (narrow, wide) = &flow::classes_by_width(&automata.alphabet);
    // A hook must be called after each skip, and the sieve drops blanks unseen.
    let may_sift = grammar.options.before.is_none();

    let plan_mode = |(mode, keywords): (usize, Option<keywords::Keywords>)| {
        let (starts, states) = (&dfa.starts[mode], &reachable[mode]);
        let source = Source {
            dfa,
            alphabet: &automata.alphabet,
            narrow,
            wide,
            may_fall_back,
            keywords: keywords.as_ref(),
        };
        let budget = (STATE_BUDGET * states.len() / total.max(1)).max(LEAST_STATE_BUDGET);
        let (nodes, code, coded_states) =
            lay_out(&source, starts, &states[..states.len().min(budget)]);
        let sieve = may_sift.then(|| Sieve::new(&source, starts)).flatten();
        let keywords = keywords.map(|keywords| keywords.table);
        ModeScan { nodes, code, keywords, sieve, states: states.len(), coded_states }
    };
    keywords.into_iter().enumerate().map(plan_mode).collect()
}

/// The graph and code for as many of `states` as nest shallowly enough, and their number.
fn lay_out(
    source: &Source,
    starts: &[StateId; Side::COUNT],
    states: &[StateId],
) -> (Vec<Node>, Vec<Code>, usize) {
    let mut nodes = flow::build(source, starts, states);
    reducible::make_reducible(&mut nodes);
    let code = structure::structure(&nodes);
    if Code::depth(&code) > MOST_DEPTH {
        return lay_out(source, starts, &states[..states.len() * 2 / 3]);
    }
    (nodes, code, states.len())
}

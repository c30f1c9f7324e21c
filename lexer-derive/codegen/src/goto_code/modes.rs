//! The passes that turn a DFA into the goto code of each mode.

use super::flow::{self, Mapping, Node, Test};
use super::keywords::{self, Keywords, Reduced, Rules};
use super::shapes::Shapes;
use super::{Code, KeywordTable, Shortcuts, reducible, structure};
use crate::ByteSet;
use lexer_automata::index::{ModeId, StateId};
use lexer_automata::{FallBack, Side};

/// How many states become code: in all, and at least in each mode. The states
/// furthest from the start are left to the walker, which bounds compile time.
const STATE_BUDGET: usize = 600;
const LEAST_STATE_BUDGET: usize = 40;
/// The code of all modes is inlined into each loop that scans, if it is within these limits. LLVM
/// takes quadratic time on one large function, so a larger grammar gets a function for each mode.
const MOST_INLINED_WEIGHT: usize = 4_500;
const MOST_INLINED_MODES: usize = 20;
/// Its first mode is still inlined if it is this light.
const LIGHT: usize = 1_200;
/// rustc overflows its stack on about 1,000 nested blocks.
const MOST_DEPTH: usize = 200;

pub struct ModeScan {
    /// The modes that have this code.
    pub modes: Vec<usize>,
    pub nodes: Vec<Node>,
    pub code: Vec<Code>,
    pub shortcuts: Shortcuts,
    /// Whether a match can be empty.
    pub is_nullable: bool,
    /// The bytes before which the match is an empty skip that switches the mode, and that mode.
    pub empty_switch: Option<(ByteSet, ModeId)>,
    pub table: Option<KeywordTable>,
    pub keywords: usize,
    /// How many states the mode has without its keywords, and how many became code.
    pub states: usize,
    pub coded_states: usize,
    /// Whether the code is a function of its own, of which a program has one copy.
    pub is_apart: bool,
}

/// `full` has the minimal DFA. No scans at all leave everything to the walker.
pub fn scans(rules: &Rules, full: &Mapping) -> Vec<ModeScan> {
    if let Some(Reduced { dfa, keywords }) = &keywords::extract(rules, full.dfa) {
        let fall_back = &FallBack::new(dfa, rules.recovery);
        if let Some(scans) = plan_modes(rules, &Mapping { dfa, fall_back, ..*full }, keywords) {
            return scans;
        }
    }
    plan_modes(rules, full, &[]).unwrap_or_default()
}

/// Returns `None` if no hash table is found for some mode.
fn plan_modes(
    rules: &Rules,
    mapping: &Mapping,
    keywords: &[Option<Keywords>],
) -> Option<Vec<ModeScan>> {
    let dfa = mapping.dfa;
    let declared = rules.declared_modes;
    // A twin has the keywords of its mode, and mostly its start too.
    let is_copy = |mode: usize| {
        mode >= declared && dfa.starts.get(mode) == Some(&dfa.starts[mode - declared])
    };
    let mut reachable = Vec::new();
    let mut total = 0;
    for mode in 0..dfa.starts.len() {
        let states = if is_copy(mode) { Vec::new() } else { dfa.reachable(&dfa.starts[mode]) };
        total += states.len();
        reachable.push(states);
    }
    let mut scans = Vec::new();
    let mut weight = 0;
    for (mode, states) in reachable.iter().enumerate() {
        if is_copy(mode) {
            continue;
        }
        let mapping = Mapping { keywords: keywords.get(mode).and_then(Option::as_ref), ..*mapping };
        let budget = (STATE_BUDGET * states.len() / total.max(1)).max(LEAST_STATE_BUDGET);
        let mut scan = ModeScan::new(rules, &mapping, mode, states, budget)?;
        if is_copy(mode + declared) {
            scan.modes.push(mode + declared);
        }
        weight += scan.weight();
        scans.push(scan);
    }
    if weight > MOST_INLINED_WEIGHT || scans.len() > MOST_INLINED_MODES {
        for scan in &mut scans {
            scan.is_apart = scan.modes[0] > 0 || scan.weight() > LIGHT;
        }
    }
    Some(scans)
}

impl ModeScan {
    /// The code for the first `budget` of `states`, which are all that the mode can reach.
    fn new(
        rules: &Rules,
        mapping: &Mapping,
        mode: usize,
        states: &[StateId],
        budget: usize,
    ) -> Option<Self> {
        let starts = &mapping.dfa.starts[mode];
        let (nodes, code, coded_states) =
            lay_out(mapping, starts, &states[..states.len().min(budget)]);
        let mut distinct_starts = starts.to_vec();
        distinct_starts.dedup();
        let shapes = &Shapes { mapping, starts: &distinct_starts };
        let blanks = if rules.hides_skips { shapes.hidden_skip() } else { [ByteSet::default(); 2] };
        let mut empty_switch = None;
        for &(action, to) in &rules.switches {
            let bytes = shapes.empty_before(action);
            if empty_switch.is_none() && !bytes.is_empty() {
                empty_switch = Some((bytes, to));
            }
        }
        let keys = mapping.keywords.map_or(&[][..], |keywords| &keywords.entries);
        Some(Self {
            modes: vec![mode],
            shortcuts: Shortcuts::new(shapes, &nodes, blanks, rules.constants.clone()),
            nodes,
            code,
            is_nullable: shapes.is_nullable(),
            empty_switch,
            table: if keys.is_empty() { None } else { Some(KeywordTable::new(keys)?) },
            keywords: keys.len(),
            states: states.len(),
            coded_states,
            is_apart: false,
        })
    }

    /// A measure of the machine code: one for each edge, and more for each run and look-up.
    pub(super) fn weight(&self) -> usize {
        const HEAVY: usize = 8;
        let mut weight = HEAVY
            * (usize::from(self.table.is_some()) + usize::from(!self.shortcuts.blanks.is_empty()));
        for node in &self.nodes {
            let is_heavy =
                node.run.is_some() || matches!(node.test, Test::Class(_) | Test::WideRun(_));
            weight += node.edges.len() + if is_heavy { HEAVY } else { 0 };
        }
        weight
    }
}

/// The graph and code for as many of `states` as nest shallowly enough, and their number.
pub(super) fn lay_out(
    mapping: &Mapping,
    starts: &[StateId; Side::COUNT],
    states: &[StateId],
) -> (Vec<Node>, Vec<Code>, usize) {
    let mut nodes = flow::build(mapping, starts, states);
    reducible::make_reducible(&mut nodes);
    let code = structure::structure(&nodes);
    if Code::depth(&code) > MOST_DEPTH {
        return lay_out(mapping, starts, &states[..states.len() * 2 / 3]);
    }
    (nodes, code, states.len())
}

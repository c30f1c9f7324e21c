//! The passes that turn a DFA into the goto code of each mode.

use super::flow::{self, Mapping, Node};
use super::keywords::{self, Keywords, Rules};
use super::shapes::Shapes;
use super::{Code, KeywordTable, Shortcuts, reducible, structure};
use crate::ByteSet;
use lexer_automata::index::{ModeId, StateId};
use lexer_automata::{FallBack, Side};

/// How many states become code: in all, and at least in each mode. The states
/// furthest from the start are left to the walker, which bounds compile time.
const STATE_BUDGET: usize = 600;
const LEAST_STATE_BUDGET: usize = 40;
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
}

/// `full` has the minimal DFA. No scans at all leave everything to the walker.
pub fn scans(rules: &Rules, full: &Mapping) -> Vec<ModeScan> {
    let reduced = keywords::extract(rules, full.dfa).and_then(|reduced| {
        let fall_back = &FallBack::new(&reduced.dfa, rules.recovery);
        plan_modes(rules, &Mapping { dfa: &reduced.dfa, fall_back, ..*full }, &reduced.keywords)
    });
    reduced.or_else(|| plan_modes(rules, full, &[])).unwrap_or_default()
}

/// Returns `None` if no hash table is found for some mode.
fn plan_modes(
    rules: &Rules,
    mapping: &Mapping,
    keywords: &[Option<Keywords>],
) -> Option<Vec<ModeScan>> {
    let (dfa, &Rules { declared_modes: declared, hides_skips, .. }) = (mapping.dfa, rules);
    // A twin has the keywords of its mode, and mostly its start too.
    let is_copy = |mode: usize| mode >= declared && dfa.starts[mode] == dfa.starts[mode - declared];
    let modes: Vec<usize> = (0..dfa.starts.len()).filter(|&mode| !is_copy(mode)).collect();
    let reachable: Vec<_> = modes.iter().map(|&mode| dfa.reachable(&dfa.starts[mode])).collect();
    let total: usize = reachable.iter().map(Vec::len).sum();

    let plan_mode = |(mode, states): (usize, Vec<StateId>)| {
        let mapping =
            &Mapping { keywords: keywords.get(mode).and_then(Option::as_ref), ..*mapping };
        let (starts, budget) = (
            &dfa.starts[mode],
            (STATE_BUDGET * states.len() / total.max(1)).max(LEAST_STATE_BUDGET),
        );
        let (nodes, code, coded_states) =
            lay_out(mapping, starts, &states[..states.len().min(budget)]);
        let mut distinct_starts = starts.to_vec();
        distinct_starts.dedup();
        let shapes = &Shapes { mapping, starts: &distinct_starts };
        let blanks = if hides_skips { shapes.blanks() } else { ByteSet::default() };
        let skipped = shapes.skipped_run().filter(|_| hides_skips && blanks.is_empty());
        let keys = mapping.keywords.map_or(&[][..], |keywords| &keywords.entries);
        let mut switches =
            rules.switches.iter().map(|&(action, to)| (shapes.empty_before(action), to));
        let twin = Some(mode + declared).filter(|&twin| twin < dfa.starts.len() && is_copy(twin));
        Some(ModeScan {
            modes: [mode].into_iter().chain(twin).collect(),
            shortcuts: Shortcuts::new(
                shapes,
                &nodes,
                skipped.unwrap_or([blanks; 2]),
                rules.constants.clone(),
            ),
            nodes,
            code,
            is_nullable: shapes.is_nullable(),
            empty_switch: switches.find(|(bytes, _)| !bytes.is_empty()),
            table: if keys.is_empty() { None } else { Some(KeywordTable::new(keys)?) },
            keywords: keys.len(),
            states: states.len(),
            coded_states,
        })
    };
    modes.into_iter().zip(reachable).map(plan_mode).collect()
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

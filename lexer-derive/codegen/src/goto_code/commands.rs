//! DFAs whose labels are commands: a tagged one, as goto code or if it is large as tables, and that of a closer.

use super::Code;
use super::flow::{Mapping, Node, Widths};
use super::modes::lay_out;
use crate::packing::Comb;
use lexer_automata::FallBack;
use lexer_automata::index::{ActionId, StateId};
use lexer_automata::{Alphabet, Command, Dfa, Side, Tagged};

/// A larger automaton stays in tables, which bounds compile time.
pub const MOST_CODED_STATES: usize = 120;

pub struct TagPlan {
    pub commands: Vec<Command>,
    pub tags: usize,
    pub registers: usize,
    pub form: TagForm,
}

pub enum TagForm {
    Code(Vec<Node>, Vec<Code>),
    Tables(Box<Comb>),
}

impl TagPlan {
    pub fn new(Tagged { dfa, commands, tags, registers }: &Tagged, alphabet: &Alphabet) -> Self {
        let form = match code(dfa, alphabet).and_then(|mut modes| modes.pop()) {
            Some((nodes, code)) => TagForm::Code(nodes, code),
            None => TagForm::Tables(
                with_mapping(dfa, alphabet, |mapping| Comb::new(mapping, |_| 0)).into(),
            ),
        };
        Self { commands: commands.clone(), tags: *tags, registers: *registers, form }
    }
}

/// The code of each mode, unless there is too much.
pub fn code(dfa: &Dfa<ActionId>, alphabet: &Alphabet) -> Option<Vec<(Vec<Node>, Vec<Code>)>> {
    let mode = |mapping: &Mapping, starts: &[StateId; Side::COUNT]| {
        let states = Some(dfa.reachable(starts))
            .filter(|own| own.len() * dfa.starts.len() <= MOST_CODED_STATES)?;
        let (nodes, code, count) = lay_out(mapping, starts, &states);
        (count == states.len()).then_some((nodes, code))
    };
    with_mapping(dfa, alphabet, |mapping| {
        dfa.starts.iter().map(|starts| mode(mapping, starts)).collect()
    })
}

fn with_mapping<R>(
    dfa: &Dfa<ActionId>,
    alphabet: &Alphabet,
    task: impl FnOnce(&Mapping) -> R,
) -> R {
    let (widths, fall_back) = (&Widths::new(alphabet), &FallBack::none(dfa));
    task(&Mapping { dfa, alphabet, widths, fall_back, keywords: None, is_tagged: true })
}

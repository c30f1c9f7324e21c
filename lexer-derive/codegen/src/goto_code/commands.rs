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
        let form =
            with_mapping(dfa, alphabet, |mapping| match mode_code(mapping, &dfa.starts[0]) {
                Some((nodes, code)) => TagForm::Code(nodes, code),
                None => TagForm::Tables(Box::new(Comb::new(mapping, &mut |_| 0))),
            });
        Self { commands: commands.clone(), tags: *tags, registers: *registers, form }
    }
}

/// The code of each mode, unless there is too much.
pub fn code(dfa: &Dfa<ActionId>, alphabet: &Alphabet) -> Option<Vec<(Vec<Node>, Vec<Code>)>> {
    with_mapping(dfa, alphabet, |mapping| {
        let mut modes = Vec::new();
        for starts in &dfa.starts {
            modes.push(mode_code(mapping, starts)?);
        }
        Some(modes)
    })
}

/// A DFA of commands has no keywords, and never falls back.
fn with_mapping<R>(
    dfa: &Dfa<ActionId>,
    alphabet: &Alphabet,
    then: impl FnOnce(&Mapping) -> R,
) -> R {
    let widths = &Widths::new(alphabet);
    let fall_back = &FallBack::none(dfa);
    then(&Mapping { dfa, alphabet, widths, fall_back, keywords: None, is_tagged: true })
}

fn mode_code(mapping: &Mapping, starts: &[StateId; Side::COUNT]) -> Option<(Vec<Node>, Vec<Code>)> {
    let states = mapping.dfa.reachable(starts);
    if states.len() * mapping.dfa.starts.len() > MOST_CODED_STATES {
        return None;
    }
    let (nodes, code, count) = lay_out(mapping, starts, &states);
    (count == states.len()).then_some((nodes, code))
}

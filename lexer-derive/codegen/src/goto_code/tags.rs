//! A tagged DFA as goto code, or if it is large as tables.

use super::Code;
use super::flow::{Mapping, Node, Widths};
use super::modes::lay_out;
use crate::packing::Comb;
use lexer_automata::FallBack;
use lexer_automata::{Alphabet, Command, Tagged};

/// A larger automaton stays in tables, which bounds compile time.
const MOST_CODED_STATES: usize = 120;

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
        let (widths, fall_back) = (&Widths::new(alphabet), &FallBack::none(dfa));
        let mapping = Mapping { dfa, alphabet, widths, fall_back, keywords: None, is_tagged: true };
        let states = dfa.reachable(&dfa.starts[0]);
        let code =
            (states.len() <= MOST_CODED_STATES).then(|| lay_out(&mapping, &dfa.starts[0], &states));
        let form = match code {
            Some((nodes, code, count)) if count == states.len() => TagForm::Code(nodes, code),
            _ => TagForm::Tables(Comb::new(&mapping, |_| 0).into()),
        };
        Self { commands: commands.clone(), tags: *tags, registers: *registers, form }
    }
}

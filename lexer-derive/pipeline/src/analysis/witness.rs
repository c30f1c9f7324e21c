//! A shortest input that leads to each state of a DFA.

use std::collections::VecDeque;

use crate::automata::sorted::sort_by_rank;
use crate::automata::{Alphabet, Dfa};
use crate::diagnostics::excerpt;
use crate::index::{ClassId, ModeId, StateId};

#[derive(Clone, Copy)]
enum Arrival {
    Start(ModeId),
    From(StateId, ClassId),
}

pub struct Witnesses {
    arrivals: Vec<Option<Arrival>>,
    /// The most readable symbol of each class.
    examples: Vec<u32>,
    text: bool,
}

impl Witnesses {
    pub fn new<L>(dfa: &Dfa<L>, alphabet: &Alphabet) -> Self {
        let examples = examples(alphabet);
        let mut classes: Vec<ClassId> = alphabet.classes().collect();
        sort_by_rank(&mut classes, |class| {
            let (kind, symbol) = obscurity(examples[class.index()]);
            i64::from(kind) << 32 | i64::from(symbol)
        });

        let starts = dfa.starts.iter().enumerate();
        let starts = starts.flat_map(|(mode, starts)| {
            starts.map(|start| (start, Arrival::Start(ModeId::new(mode))))
        });
        let (mut pending, mut arrivals) = (VecDeque::from_iter(starts), vec![None; dfa.size()]);
        while let Some((state, arrival)) = pending.pop_front() {
            if arrivals[state.index()].is_none() {
                arrivals[state.index()] = Some(arrival);
                for &class in &classes {
                    if arrivals[dfa.next(state, class).index()].is_none() {
                        pending.push_back((dfa.next(state, class), Arrival::From(state, class)));
                    }
                }
            }
        }
        Self { arrivals, examples, text: alphabet.text }
    }

    /// The mode to start in, and the symbols.
    pub fn symbols(&self, mut state: StateId) -> (ModeId, Vec<u32>) {
        let mut symbols = VecDeque::new();
        loop {
            match self.arrivals[state.index()] {
                Some(Arrival::From(previous, class)) => {
                    symbols.push_front(self.example(class));
                    state = previous;
                }
                Some(Arrival::Start(mode)) => return (mode, symbols.into()),
                None => return (ModeId(0), Vec::new()),
            }
        }
    }

    pub fn example(&self, class: ClassId) -> u32 {
        self.examples[class.index()]
    }

    /// The input in quotes, for a message.
    pub fn quoted(&self, state: StateId) -> String {
        let show = |symbol: u32| match char::from_u32(symbol) {
            Some(c) if self.text || c.is_ascii() => c.to_string(),
            _ => format!("\\x{symbol:02x}"),
        };
        format!("\"{}\"", excerpt(&self.symbols(state).1.into_iter().map(show).collect::<String>()))
    }
}

fn examples(alphabet: &Alphabet) -> Vec<u32> {
    let mut best = vec![u32::MAX; alphabet.count()];
    for ((start, end), class) in alphabet.ranges() {
        let known = &mut best[class.index()];
        for favourite in "a0A!é".chars().map(|c| u32::from(c).clamp(start, end)).chain([start]) {
            *known = std::cmp::min_by_key(*known, favourite, |&symbol| obscurity(symbol));
        }
    }
    best
}

/// Orders symbols from the most readable.
fn obscurity(symbol: u32) -> (u8, u32) {
    let rank = match char::from_u32(symbol) {
        Some('a'..='z') => 0,
        Some('0'..='9') => 1,
        Some('A'..='Z') => 2,
        Some(' '..='~') => 3,
        Some(c) if c.is_alphanumeric() => 4,
        Some(_) => 5,
        None => 6,
    };
    (rank, symbol)
}

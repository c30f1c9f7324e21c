//! A shortest input that leads to each state of a DFA.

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
        sort_by_rank(&mut classes, |class| obscurity(examples[class.index()]));

        let mut arrivals = vec![None; dfa.size()];
        let mut order = Vec::new();
        let mut arrive = |state: StateId, arrival, order: &mut Vec<StateId>| {
            if arrivals[state.index()].is_none() {
                arrivals[state.index()] = Some(arrival);
                order.push(state);
            }
        };
        for (mode, starts) in dfa.starts.iter().enumerate() {
            for &start in starts {
                arrive(start, Arrival::Start(ModeId::new(mode)), &mut order);
            }
        }
        let mut done = 0;
        while let Some(&state) = order.get(done) {
            for &class in &classes {
                arrive(dfa.next(state, class), Arrival::From(state, class), &mut order);
            }
            done += 1;
        }
        Self { arrivals, examples, text: alphabet.text }
    }

    /// The mode to start in, and the symbols.
    pub fn symbols(&self, mut state: StateId) -> (ModeId, Vec<u32>) {
        let mut symbols = Vec::new();
        loop {
            match self.arrivals[state.index()] {
                Some(Arrival::From(previous, class)) => {
                    symbols.push(self.example(class));
                    state = previous;
                }
                Some(Arrival::Start(mode)) => {
                    symbols.reverse();
                    return (mode, symbols);
                }
                None => return (ModeId(0), Vec::new()),
            }
        }
    }

    pub fn example(&self, class: ClassId) -> u32 {
        self.examples[class.index()]
    }

    /// The input in quotes, for a message.
    pub fn quoted(&self, state: StateId) -> String {
        let mut text = String::new();
        for symbol in self.symbols(state).1 {
            match char::from_u32(symbol) {
                Some(c) if self.text || c.is_ascii() => text.push(c),
                _ => text += &format!("\\x{symbol:02x}"),
            }
        }
        format!("\"{}\"", excerpt(&text))
    }
}

fn examples(alphabet: &Alphabet) -> Vec<u32> {
    let mut best = vec![u32::MAX; alphabet.count()];
    for ((start, end), class) in alphabet.ranges() {
        for favourite in "a0A!é\0".chars() {
            let symbol = u32::from(favourite).clamp(start, end);
            if obscurity(symbol) < obscurity(best[class.index()]) {
                best[class.index()] = symbol;
            }
        }
    }
    best
}

/// Orders symbols from the most readable.
fn obscurity(symbol: u32) -> i64 {
    let rank = match char::from_u32(symbol) {
        Some('a'..='z') => 0,
        Some('0'..='9') => 1,
        Some('A'..='Z') => 2,
        Some(' '..='~') => 3,
        Some(c) if c.is_alphanumeric() => 4,
        Some(_) => 5,
        None => 6,
    };
    rank << 32 | i64::from(symbol)
}

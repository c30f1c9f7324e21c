//! The tables with which the runtime finds many tokens at once.

mod cells;
mod emit;
mod quote;

pub use emit::batching;

use lexer_automata::index::{ActionId, StateId};
use lexer_automata::{Alphabet, Dfa, Side, Transducer};

/// The most cells of one mode's table, and of all tables together. A cell has four bytes.
pub const MOST_CELLS: usize = 1 << 17;
pub const MOST_CELLS_IN_ALL: usize = 1 << 18;
/// The same for a table with a cell for each two classes. Its rows are numbered in 16 bits.
const MOST_PAIRED_CELLS: usize = 1 << 16;
/// A delay multiplies the states, so only a small automaton gets one.
const MOST_DELAYED_CELLS: usize = 1 << 13;
/// A class is a byte, and one is needed for the bytes that continue a character.
pub const MOST_CLASSES: usize = 254;
/// A mark is a byte too, and the runtime needs the last two for itself.
pub const FIRST_UNMARKED_ACTION: u32 = 254;

/// The table of some modes, or why they have none.
pub struct ModeLanes {
    pub modes: Vec<usize>,
    pub table: Result<Table, Obstacle>,
}

#[derive(Clone, Copy, Debug)]
pub enum Obstacle {
    TooManyClasses,
    TooManyCells,
}

/// What the runtime's `Tables` are written from.
pub struct Table {
    pub transducer: Transducer,
    pub is_paired: bool,
    quote: Option<quote::Quote>,
    has_skips: bool,
    /// Whether some token is a run of letters that a blank ends, as a name or a word of prose is.
    pub has_words: bool,
    /// From this action on, a match is only the opener of a token.
    first_closing: u32,
}

/// A table for each mode, while the limits allow. Modes with the same start share one.
pub fn plan(dfa: &Dfa<ActionId>, alphabet: &Alphabet, first_closing: u32) -> Vec<ModeLanes> {
    let mut all: Vec<ModeLanes> = Vec::new();
    let mut room = MOST_CELLS_IN_ALL;
    for (mode, starts) in dfa.starts.iter().enumerate() {
        if let Some(same) = all.iter_mut().find(|own| dfa.starts[own.modes[0]] == *starts) {
            same.modes.push(mode);
            continue;
        }
        let table = Table::new(dfa, alphabet, starts, first_closing, room.min(MOST_CELLS));
        // A table that is given up has taken as long as one that fits.
        room -= table.as_ref().map_or(room.min(MOST_CELLS), Table::cell_count);
        all.push(ModeLanes { modes: vec![mode], table });
    }
    all
}

impl Table {
    fn new(
        dfa: &Dfa<ActionId>,
        alphabet: &Alphabet,
        starts: &[StateId; Side::COUNT],
        first_closing: u32,
        room: usize,
    ) -> Result<Self, Obstacle> {
        if alphabet.count() > MOST_CLASSES {
            return Err(Obstacle::TooManyClasses);
        }
        let plain =
            Transducer::new(dfa, alphabet, starts, false, room).ok_or(Obstacle::TooManyCells)?;
        let most_delayed = room.min(MOST_DELAYED_CELLS);
        let transducer = match plain.steps.len() < most_delayed {
            true => Transducer::new(dfa, alphabet, starts, true, most_delayed).unwrap_or(plain),
            false => plain,
        };
        let pairs = transducer.steps.len() * transducer.columns;
        let mut has_skips = false;
        let mut has_words = false;
        for state in dfa.reachable(starts) {
            // The token of an opener may be a skip too.
            let may_skip = |action: ActionId| action == ActionId::SKIP || action.0 >= first_closing;
            has_skips |= dfa.accept(state).labels().any(may_skip);
            let loops = |byte: u8| dfa.next(state, alphabet.class_of(byte.into())) == state;
            let is_token = dfa.accept(state).labels().any(|action| action != ActionId::SKIP);
            has_words = has_words || is_token && !loops(b' ') && (loops(b't') || loops(b'T'));
        }
        Ok(Self {
            is_paired: pairs <= room.min(MOST_PAIRED_CELLS) && transducer.columns < 128,
            quote: quote::find(&transducer),
            has_skips,
            has_words,
            transducer,
            first_closing,
        })
    }

    /// The cells of one state.
    fn row_len(&self) -> usize {
        self.transducer.columns.pow(if self.is_paired { 2 } else { 1 })
    }

    pub fn cell_count(&self) -> usize {
        self.transducer.size() * self.row_len()
    }
}

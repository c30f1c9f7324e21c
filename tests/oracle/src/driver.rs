//! What a parser may do to a scanner, and what it should then see.

use fastrand::Rng;

use crate::{Change, Event, Scan, Spec};

#[derive(Clone, Copy, Debug)]
pub enum Move {
    Next,
    Truncate(usize),
    Seek(usize),
    /// Keeps the end of the last item and the state, for `Backtrack` to seek to and set.
    Mark,
    Backtrack,
    /// Sets that state without seeking.
    SetState,
    /// Into the same enum.
    Morph,
    Change(Change),
    /// Peeks, perhaps takes the item and peeks again, and perhaps changes the mode.
    Peek(bool, Option<Change>),
}

/// Random moves for an input of `len` bytes.
pub fn moves(spec: &Spec, len: usize, rng: &mut Rng) -> Vec<Move> {
    let choose = |_| {
        let mode = rng.usize(..spec.modes.max(1));
        let change = rng
            .choice([Change::Push(mode), Change::Pop, Change::Switch(mode)])
            .filter(|_| spec.modes > 0);
        match rng.u8(..24) {
            0..4 => Move::Truncate(rng.usize(..5)),
            4 => Move::Seek(rng.usize(..len + 3)),
            5 => Move::Mark,
            6 => Move::Backtrack,
            7 if rng.bool() => Move::SetState,
            7 => Move::Morph,
            8 => change.map_or(Move::Next, Move::Change),
            9..12 => Move::Peek(rng.bool(), change.filter(|_| rng.bool())),
            _ => Move::Next,
        }
    };
    (0..60).map(choose).collect()
}

impl Scan<'_> {
    /// After each move: its item if it takes one, the number of open brackets, and whether
    /// `last_error` has one. That is left out after the last item.
    pub fn drive(mut self, moves: &[Move]) -> Vec<Event> {
        let (mut mark, mut is_error) = ((0, self.state.clone()), Some(false));
        let perform = |&step: &Move| {
            let mut what = String::new();
            if let Move::Next | Move::Peek(true, _) = step {
                what = self.next().map(|event| event.what).unwrap_or_default();
                is_error = (!what.is_empty()).then(|| !what.starts_with('V'));
            }
            match step {
                Move::Next | Move::Peek(_, None) => {}
                Move::Truncate(len) => self.truncate(len),
                Move::Seek(offset) => self.seek(offset),
                Move::Mark => mark = (self.event(String::new()).span.end, self.state.clone()),
                Move::Backtrack => {
                    self.seek(mark.0);
                    self.set_state(mark.1.clone());
                }
                Move::SetState => self.set_state(mark.1.clone()),
                Move::Morph => self.morph(),
                Move::Change(change) | Move::Peek(_, Some(change)) => {
                    what += self.change(change).err().unwrap_or("")
                }
            }
            if let Move::Seek(_) | Move::Backtrack | Move::Morph = step {
                is_error = Some(false);
            }
            let brackets = self.state.layout.as_ref().map_or(0, |layout| layout.brackets);
            self.event(format!("{what} {brackets} {is_error:?}"))
        };
        moves.iter().map(perform).collect()
    }
}

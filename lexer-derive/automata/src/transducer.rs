//! The DFA of a mode as a Mealy machine that never stops.
//!
//! Where the DFA would stop, the transducer puts out a mark, and takes the same symbol from the start
//! state. With the rules `[a-z]+`, `=` and `1(\.1)?`:
//!
//! ```text
//! text    ab=1.=x
//! marks   ..n=.!=    a name ends before `=`; no match ends after `1.`, so that mark is hard
//! ```
//!
//! With a *delay*, each mark is held back for a byte. Falling back by one byte is then a step like
//! any other, since the mark for that byte can still be put out.

use crate::index::{ActionId, ClassId, StateId};
use crate::{Alphabet, DEAD, Dfa, Side};

/// What the transducer says of the place before a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    None,
    /// The longest match from the last mark ends here.
    Match(ActionId),
    /// It does not, or there is none. The transducer starts again all the same.
    Hard,
}

#[derive(Debug)]
pub struct Transducer {
    /// The classes of the alphabet, and last one for the bytes that continue a character.
    pub columns: usize,
    /// For each state and column: the next state, and the mark.
    pub steps: Vec<(u32, Mark)>,
    /// By the side behind.
    pub starts: [u32; Side::COUNT],
    pub is_delayed: bool,
}

/// All fields are numbers, since an unoptimized macro compares those fastest.
#[derive(Clone, Copy)]
struct State {
    dfa: StateId,
    /// The start state for a token that begins here, or `FRESH` if the scan has only just begun.
    restart: StateId,
    /// With a delay: the action whose mark is held back, or `NONE` or `HARD`.
    held: u32,
    /// With a delay: if a match ended a byte ago, its action, and the state after that byte alone.
    earlier: u32,
    after_earlier: StateId,
}

const NONE: u32 = ActionId::NONE.0;
const HARD: u32 = u32::MAX;
const FRESH: StateId = StateId(u32::MAX);

struct Builder<'a> {
    dfa: &'a Dfa<ActionId>,
    is_delayed: bool,
    /// For each state of the DFA: whether some symbol stops it without a match.
    can_fail: Vec<bool>,
    /// For each class: the start state for a token after it.
    restarts: Vec<StateId>,
    states: Vec<State>,
    /// For each state of the DFA: the numbers of the states that have it.
    numbers: Vec<Vec<u32>>,
    falls_back: bool,
}

impl Transducer {
    /// Returns `None` if it would have more than `most_steps`, or if a delay is asked for and no
    /// text has a use for one.
    pub fn new(
        dfa: &Dfa<ActionId>,
        alphabet: &Alphabet,
        starts: &[StateId; Side::COUNT],
        is_delayed: bool,
        most_steps: usize,
    ) -> Option<Self> {
        let mut builder = Builder::new(dfa, alphabet, starts, is_delayed);
        let columns = dfa.classes + 1;
        let starts = Side::each(|side| builder.number(State::plain(starts[side as usize], FRESH)));
        let mut steps = Vec::new();
        while steps.len() < builder.states.len() * columns {
            if builder.states.len() * columns > most_steps {
                return None;
            }
            builder.add_row(builder.states[steps.len() / columns], &mut steps);
        }
        (builder.falls_back == is_delayed).then_some(Self { columns, steps, starts, is_delayed })
    }

    pub fn row(&self, state: u32) -> &[(u32, Mark)] {
        &self.steps[state as usize * self.columns..][..self.columns]
    }

    pub fn size(&self) -> usize {
        self.steps.len() / self.columns
    }
}

impl State {
    #[inline(always)]
    fn plain(dfa: StateId, restart: StateId) -> Self {
        Self { dfa, restart, held: NONE, earlier: NONE, after_earlier: DEAD }
    }
}

impl<'a> Builder<'a> {
    fn new(
        dfa: &'a Dfa<ActionId>,
        alphabet: &Alphabet,
        starts: &[StateId; Side::COUNT],
        is_delayed: bool,
    ) -> Self {
        let mut can_fail = vec![false; dfa.size()];
        for state in dfa.states() {
            if is_delayed && dfa.accept(state).certain().is_none() {
                can_fail[state.index()] = alphabet.classes().any(|class| {
                    dfa.next(state, class) == DEAD && dfa.accept(state).before(class).is_none()
                });
            }
        }
        let mut restarts = Vec::new();
        for &side in &alphabet.sides {
            restarts.push(starts[side as usize]);
        }
        let numbers = vec![Vec::new(); dfa.size()];
        Self { dfa, is_delayed, can_fail, restarts, states: Vec::new(), numbers, falls_back: false }
    }

    fn add_row(&mut self, state: State, steps: &mut Vec<(u32, Mark)>) {
        for class in 0..self.dfa.classes {
            let (next, action) = self.step(state, ClassId::new(class));
            steps.push((self.number(next), mark(action)));
        }
        // The byte of an earlier match would lie further back than the delay reaches.
        steps.push((self.number(State::plain(state.dfa, state.restart)), mark(state.held)));
    }

    /// The next state, and the action of the mark that is put out.
    fn step(&mut self, mut state: State, class: ClassId) -> (State, u32) {
        let dfa = self.dfa;
        let mut next = dfa.next(state.dfa, class);
        let mut matched = dfa.accept(state.dfa).before(class);
        if state.earlier != NONE && next == DEAD && matched.is_none() {
            state.held = state.earlier;
            next = dfa.next(state.after_earlier, class);
            matched = dfa.accept(state.after_earlier).before(class);
        }
        let mut target = State::plain(next, self.restarts[class.index()]);
        let mut action = NONE;
        if state.restart.0 == FRESH.0 {
            return (target, NONE);
        }
        let alone = dfa.next(state.restart, class);
        match matched {
            _ if next.0 == DEAD.0 => {
                target.dfa = alone;
                action = if let Some(ActionId(own)) = matched { own } else { HARD };
            }
            Some(ActionId(own)) if self.can_fail[next.index()] && alone != DEAD => {
                target.earlier = own;
                target.after_earlier = alone;
                self.falls_back = true;
            }
            _ => {}
        }
        if self.is_delayed {
            target.held = core::mem::replace(&mut action, state.held);
        }
        (target, action)
    }

    fn number(&mut self, state: State) -> u32 {
        let numbers = &mut self.numbers[state.dfa.index()];
        let mut index = 0;
        while index < numbers.len() {
            let known = &self.states[numbers[index] as usize];
            if known.restart.0 == state.restart.0
                && known.held == state.held
                && known.earlier == state.earlier
                && known.after_earlier.0 == state.after_earlier.0
            {
                return numbers[index];
            }
            index += 1;
        }
        numbers.push(self.states.len() as u32);
        self.states.push(state);
        numbers[index]
    }
}

#[inline(always)]
fn mark(action: u32) -> Mark {
    match action {
        NONE => Mark::None,
        HARD => Mark::Hard,
        _ => Mark::Match(ActionId(action)),
    }
}

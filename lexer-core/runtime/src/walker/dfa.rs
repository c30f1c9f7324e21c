//! A DFA in comb-vector tables.

use crate::goto::{Input, find_any};
use crate::tables::{Action, Class, Classify, Column, Match, Side};
use crate::walker::failures::StateSet;
use crate::walker::machine::{Machine, Step};

const DEAD: u32 = 0;

/// Sparse rows, overlaid in one array. State `s` goes on class `c` to
/// `next[base[s] + c]` if `check` holds `s` there, and otherwise to wherever
/// the state `default[s]` goes. A default state has no default of its own.
#[derive(Debug)]
pub struct Dfa {
    /// The start state for each mode and preceding [`Side`].
    pub starts: Column,
    pub base: Column,
    pub default: Column,
    pub next: Column,
    pub check: Column,
    /// The action of each state. A value `first_conditional + i` means that it
    /// depends on the next class `c`, and is `conditional[i + c]`.
    pub accept: Column,
    pub first_conditional: u32,
    pub conditional: Column,
    /// For each state: the index of its goal.
    pub goals: Column,
    /// For each state whose failure is remembered: 0, or if it loops on all but four bytes
    /// and matches nothing, those bytes.
    pub exits: Column,
}

impl Dfa {
    #[inline]
    pub(crate) fn start(&self, mode: u16, behind: Side) -> u32 {
        self.starts.get(mode as u32 * Side::COUNT + behind.0 as u32)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&self, state: u32, Class(class): Class) -> u32 {
        let slot = self.base.get(state).wrapping_add(class);
        if self.check.get(slot) == state {
            return self.next.get(slot);
        }
        let default = self.default.get(state);
        let slot = self.base.get(default).wrapping_add(class);
        if self.check.get(slot) == default { self.next.get(slot) } else { DEAD }
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn action(&self, state: u32, Class(class): Class) -> Action {
        let accept = self.accept.get(state);
        if accept < self.first_conditional {
            return Action(accept);
        }
        Action(self.conditional.get((accept - self.first_conditional).wrapping_add(class)))
    }

    /// The textbook's loop, which `backend = table` has in the place of goto code. Like that, it
    /// leaves errors and long fall-backs to the walker.
    #[inline(always)]
    pub fn scan<A: Classify, const QUICK: bool>(
        &self,
        mode: u16,
        input: &Input<'_, QUICK>,
        start: usize,
    ) -> Option<Match> {
        let bytes = input.bytes();
        let mut action = Action::NONE;
        let mut end = start;
        let mut at = start;
        let mut state =
            if input.may_repeat(start) { DEAD } else { self.start(mode, input.behind::<A>(start)) };
        while state != DEAD {
            let (class, width) = A::ALPHABET.classify(bytes, at);
            if width == 0 {
                input.end()?;
            }
            let own = self.action(state, class);
            if own.0 != Action::NONE.0 {
                (action, end) = (own, at);
            }
            let next = if width == 0 { DEAD } else { self.next(state, class) };
            if next == DEAD {
                break;
            }
            at += width;
            if next == state && self.accept.get(state) < self.first_conditional {
                // Most bytes of a token leave its state as it is.
                while at < bytes.len()
                    && bytes[at] < 0x80
                    && self.next(state, Class(A::ALPHABET.narrow.get(bytes[at] as u32))) == state
                {
                    at += 1;
                }
            }
            state = next;
        }
        Some(input.fall_back(action, start, end, at))
    }
}

/// Runs a [`Dfa`]. The states whose failure is worth remembering come first, and fit in `WORDS`
/// words of bits.
#[derive(Clone, Debug)]
pub struct DfaMachine<const WORDS: usize>;

impl<const WORDS: usize> Machine for DfaMachine<WORDS> {
    type Tables = Dfa;
    type State = u32;
    type Set = [u32; WORDS];

    const NEW: Self = Self;
    const REMEMBERS_FAILURES: bool = WORDS > 0;

    fn start(&mut self, dfa: &Dfa, mode: u16, behind: Side) -> u32 {
        dfa.start(mode, behind)
    }

    fn probe(&mut self, dfa: &Dfa, mut state: u32, class: Class) -> Step {
        self.step(dfa, &mut state, class)
    }

    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, dfa: &Dfa, state: &mut u32, class: Class) -> Step {
        let action = dfa.action(*state, class);
        let next = dfa.next(*state, class);
        if next != DEAD {
            *state = next;
        }
        Step { action, alive: next != DEAD }
    }

    fn goal(&self, dfa: &Dfa, state: u32) -> u32 {
        dfa.goals.get(state)
    }

    fn is_in(&self, state: u32, set: &Self::Set) -> bool {
        StateSet::contains(set, state)
    }

    fn add_to(&self, state: u32, set: &mut Self::Set) {
        set.insert(state);
    }

    #[inline]
    fn step_set(&mut self, dfa: &Dfa, set: &mut Self::Set, _: Side, class: Class) {
        let before = core::mem::replace(set, Self::Set::EMPTY);
        let targets = before.states().map(|state| dfa.next(state, class));
        targets.filter(|&next| next != DEAD).for_each(|next| set.insert(next));
    }

    #[inline(always)]
    fn stay(dfa: &Dfa, state: u32, bytes: &[u8], at: usize) -> usize {
        match dfa.exits.get(state) {
            0 => at,
            exits => find_any(bytes, at, exits.to_le_bytes()),
        }
    }

    /// Several states would each search on their own, over the same bytes again and again.
    #[inline]
    fn stay_all(dfa: &Dfa, set: &Self::Set, bytes: &[u8], at: usize) -> usize {
        let mut states = set.states();
        match (states.next(), states.next()) {
            (Some(state), None) => Self::stay(dfa, state, bytes, at),
            _ => at,
        }
    }
}

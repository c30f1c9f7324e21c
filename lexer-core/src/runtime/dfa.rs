//! A DFA in comb-vector tables.

use super::failures::StateSet;
use super::walker::{Machine, Step};
use super::{Action, Class, Column, Side};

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
    /// For each state, the result of [`Machine::name`].
    pub names: Column,
}

impl Dfa {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&self, state: u32, Class(class): Class) -> u32 {
        let entry = |state| {
            let slot = self.base.get(state).wrapping_add(class);
            (self.check.get(slot) == state).then(|| self.next.get(slot))
        };
        entry(state).or_else(|| entry(self.default.get(state))).unwrap_or(DEAD)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn action(&self, state: u32, Class(class): Class) -> Action {
        let accept = self.accept.get(state);
        match accept.checked_sub(self.first_conditional) {
            None => Action(accept),
            Some(row) => Action(self.conditional.get(row.wrapping_add(class))),
        }
    }
}

/// A state of a [`Dfa`]. The states whose failure is worth remembering come
/// first, and fit in `WORDS` words of bits.
#[derive(Clone, Debug)]
pub struct DfaMachine<const WORDS: usize>(u32);

impl<const WORDS: usize> Machine for DfaMachine<WORDS> {
    type Tables = Dfa;
    type Set = [u64; WORDS];

    const NEW: Self = Self(DEAD);
    const REMEMBERS_FAILURES: bool = WORDS > 0;

    fn start(&mut self, dfa: &Dfa, mode: u8, behind: Side) {
        self.0 = dfa.starts.get(u32::from(mode) * Side::COUNT + u32::from(behind.0));
    }

    fn probe(&mut self, dfa: &Dfa, class: Class) -> Step {
        self.clone().step(dfa, class)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self, dfa: &Dfa, class: Class) -> Step {
        let (action, next) = (dfa.action(self.0, class), dfa.next(self.0, class));
        if next != DEAD {
            self.0 = next;
        }
        Step { action, alive: next != DEAD }
    }

    fn name(&self, dfa: &Dfa) -> u32 {
        dfa.names.get(self.0)
    }

    fn is_in(&self, set: &Self::Set) -> bool {
        StateSet::contains(set, self.0)
    }

    fn add_to(&self, set: &mut Self::Set) {
        set.insert(self.0);
    }

    fn step_set(&mut self, dfa: &Dfa, set: &Self::Set, _: Side, class: Class) -> Self::Set {
        let mut stepped = Self::Set::EMPTY;
        for next in set.states().map(|state| dfa.next(state, class)).filter(|&next| next != DEAD) {
            stepped.insert(next);
        }
        stepped
    }
}

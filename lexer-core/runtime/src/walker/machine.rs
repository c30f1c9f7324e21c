//! What the walker needs of a grammar.

use crate::error::Goal;
use crate::goto::Input;
use crate::tables::{Action, Class, Classify, Side};
use crate::walker::failures::StateSet;

/// A grammar as tables.
pub trait Walk: Classify {
    type Machine: Machine;

    const TABLES: &'static <Self::Machine as Machine>::Tables;
    /// What errors can name. The first is [`Goal::Unknown`], and the second [`Goal::Literals`].
    const GOALS: &'static [Goal];
    const RECOVERY: Recovery = Recovery::Prefix;

    /// With `recover = next_match`: an offset from `at` on before which no match begins in `mode`.
    fn next_start(_mode: u16, _: &Input<'_>, at: usize) -> Option<usize> {
        Some(at)
    }
}

/// How much an error covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recovery {
    /// What could still have begun a match, and at least one character.
    Prefix,
    /// The text up to the next place where a rule matches.
    NextMatch,
}

/// What a machine does on seeing a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The match that ends before the character, if any.
    pub action: Action,
    /// Whether a longer match could include the character.
    pub alive: bool,
}

/// A way to run an automaton, with the memory that this takes.
pub trait Machine: Clone + Send + Sync + 'static {
    type Tables: 'static;
    /// The current state, as far as the machine does not hold it itself.
    type State: Copy + Send + Sync;
    type Set: StateSet;

    const NEW: Self;
    /// False if no scan can fall back arbitrarily far.
    const REMEMBERS_FAILURES: bool;

    fn start(&mut self, tables: &Self::Tables, mode: u16, behind: Side) -> Self::State;
    /// What `step` would return.
    fn probe(&mut self, tables: &Self::Tables, state: Self::State, class: Class) -> Step;
    /// Consumes a character. The state stays as it is if no match could include it.
    fn step(&mut self, tables: &Self::Tables, state: &mut Self::State, class: Class) -> Step;
    /// The index of what the rules under way have in common.
    fn goal(&self, tables: &Self::Tables, state: Self::State) -> u32;

    /// Whether `state` is covered by `set`.
    fn is_in(&self, state: Self::State, set: &Self::Set) -> bool;
    fn add_to(&self, state: Self::State, set: &mut Self::Set);
    /// Moves all states of `set` over a character.
    fn step_set(&mut self, tables: &Self::Tables, set: &mut Self::Set, behind: Side, class: Class);

    /// An offset from `at` on, up to which `state` is certain to stay as it is and match nothing.
    fn stay(_: &Self::Tables, _: Self::State, _bytes: &[u8], at: usize) -> usize {
        at
    }

    /// The same for all states of a set.
    fn stay_all(_: &Self::Tables, _: &Self::Set, _bytes: &[u8], at: usize) -> usize {
        at
    }
}

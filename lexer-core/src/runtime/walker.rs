//! First longest match over tables: exact, linear and resumable.

use super::failures::{Failures, StateSet};
use super::{Action, Automaton, Class, Extent, Side};
use crate::{ErrorKind, Source};

/// A fall-back over more bytes than this is remembered. Shorter ones cost each
/// token a bounded amount.
pub(super) const LONG_FALL_BACK: usize = 32;

/// What a machine does on seeing a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    /// The match that ends before the character, if any.
    pub action: Action,
    /// Whether a longer match could include the character.
    pub alive: bool,
}

/// An automaton in a current state.
pub trait Machine: Clone {
    type Tables: 'static;
    type Set: StateSet;

    const NEW: Self;
    /// False if no scan can fall back arbitrarily far.
    const REMEMBERS_FAILURES: bool;

    fn start(&mut self, tables: &Self::Tables, mode: u8, behind: Side);
    /// What `step` would return.
    fn probe(&mut self, tables: &Self::Tables, class: Class) -> Step;
    /// Consumes a character. The state stays as it is if no match could include it.
    fn step(&mut self, tables: &Self::Tables, class: Class) -> Step;
    /// One more than the index of the only name that a match could have, or 0.
    fn name(&self, tables: &Self::Tables) -> u32;

    /// Whether the current state is covered by `set`.
    fn is_in(&self, set: &Self::Set) -> bool;
    fn add_to(&self, set: &mut Self::Set);
    /// Moves all states of `set` over a character.
    fn step_set(
        &mut self,
        tables: &Self::Tables,
        set: &Self::Set,
        behind: Side,
        class: Class,
    ) -> Self::Set;
}

/// Where and how to look for a match.
pub(super) struct Query<'a> {
    pub bytes: &'a [u8],
    pub start: usize,
    pub mode: u8,
    pub behind: Side,
}

/// Why there was no match.
#[derive(Clone, Copy, Debug)]
pub(super) enum Mismatch {
    Unexpected,
    /// Holds the result of [`Machine::name`].
    Unterminated(u32),
}

impl Mismatch {
    #[cold]
    pub fn describe<S: ?Sized + Source>(self, lexeme: &S, names: &[&'static str]) -> ErrorKind {
        match self {
            Self::Unterminated(name) => {
                ErrorKind::Unterminated(names.get((name as usize).wrapping_sub(1)).copied())
            }
            Self::Unexpected if S::IS_TEXT => {
                let first = lexeme.to_text().and_then(|text| text.chars().next());
                ErrorKind::UnexpectedCharacter(first.unwrap_or_default())
            }
            Self::Unexpected => {
                ErrorKind::UnexpectedByte(lexeme.as_ref().first().copied().unwrap_or_default())
            }
        }
    }
}

/// A search in progress.
#[derive(Clone, Copy)]
struct Search<S> {
    at: usize,
    /// The longest match so far, and its end.
    action: Action,
    end: usize,
    /// The walker's failures, carried along to `at`.
    failures: Failures<S>,
}

type Set<A> = <<A as Automaton>::Machine as Machine>::Set;

/// It is generic over the automaton so that the widths of its tables are constants.
pub(super) struct Walker<A: Automaton> {
    machine: A::Machine,
    failures: Failures<Set<A>>,
    /// How far the remembered failures got. They are of no use from here on.
    horizon: usize,
    /// A search that ran out of partial input.
    suspended: Option<Search<Set<A>>>,
    pub mismatch: Mismatch,
    pub steps: u64,
}

impl<A: Automaton> Walker<A> {
    pub const NEW: Self = Self {
        machine: A::Machine::NEW,
        failures: Failures::NONE,
        horizon: 0,
        suspended: None,
        mismatch: Mismatch::Unexpected,
        steps: 0,
    };

    /// The offset before which only the walker may look for matches.
    #[inline]
    pub fn horizon(&self) -> usize {
        self.suspended.as_ref().map_or(self.horizon, |search| search.end.max(self.horizon) + 1)
    }

    /// Returns the action and end of the match, or of the error if the action is `NONE`.
    #[inline]
    pub fn walk(&mut self, query: &Query<'_>, extent: Extent) -> (Action, usize) {
        if query.start >= query.bytes.len() {
            return (Action::END, query.start);
        }
        let mut search = self.suspended.take().unwrap_or_else(|| self.begin(query));
        let resumed_at = search.at;
        let decided = self.run(query, &mut search, extent);
        self.steps += (search.at - resumed_at) as u64;
        if !decided {
            self.suspended = Some(search);
            return (Action::END, query.start);
        }
        if search.action == Action::NONE {
            return (Action::NONE, self.reject(query, search.at));
        }
        if A::Machine::REMEMBERS_FAILURES && search.at - search.end > LONG_FALL_BACK {
            self.remember(query, &search);
        }
        (search.action, search.end)
    }

    fn begin(&mut self, query: &Query<'_>) -> Search<Set<A>> {
        if A::Machine::REMEMBERS_FAILURES {
            self.failures = if query.start < self.horizon {
                self.carry(query, self.failures, query.start)
            } else {
                Failures::NONE
            };
        }
        self.machine.start(A::TABLES, query.mode, query.behind);
        Search { at: query.start, action: Action::NONE, end: query.start, failures: self.failures }
    }

    /// Steps until no longer match is possible. Returns false if that takes more input.
    fn run(&mut self, query: &Query<'_>, search: &mut Search<Set<A>>, extent: Extent) -> bool {
        let watchful = A::Machine::REMEMBERS_FAILURES && !search.failures.states.is_empty();
        loop {
            // Without a match to fall back to, the error needs the true extent.
            if watchful && search.action != Action::NONE && search.at >= search.failures.at {
                search.failures = self.carry(query, search.failures, search.at);
                if self.machine.is_in(&search.failures.states) {
                    return true;
                }
            }
            let (class, width) = A::ALPHABET.classify(query.bytes, search.at);
            if width == 0 && extent == Extent::Partial && !self.is_final() {
                return false;
            }
            let step = self.machine.step(A::TABLES, class);
            if step.action != Action::NONE {
                (search.action, search.end) = (step.action, search.at);
            }
            if !step.alive || width == 0 {
                return true;
            }
            search.at += width;
        }
    }

    /// Whether the next character makes no difference.
    #[cold]
    fn is_final(&mut self) -> bool {
        let at_end = self.machine.probe(A::TABLES, A::ALPHABET.end);
        (0..A::ALPHABET.end.0).all(|class| self.machine.probe(A::TABLES, Class(class)) == at_end)
    }

    /// Notes why nothing matched, and returns the end of the error.
    fn reject(&mut self, query: &Query<'_>, reach: usize) -> usize {
        if reach == query.start {
            self.mismatch = Mismatch::Unexpected;
            reach + A::ALPHABET.classify(query.bytes, reach).1
        } else {
            self.mismatch = Mismatch::Unterminated(self.machine.name(A::TABLES));
            reach
        }
    }

    /// Adds the state that `search` had just after its match to the failures.
    #[cold]
    fn remember(&mut self, query: &Query<'_>, search: &Search<Set<A>>) {
        let after_match = search.end + A::ALPHABET.classify(query.bytes, search.end).1;
        self.failures = self.carry(query, self.failures, after_match);
        self.horizon = self.horizon.max(search.at);
        self.machine.start(A::TABLES, query.mode, query.behind);
        let mut at = query.start;
        while at < self.failures.at {
            let (class, width) = A::ALPHABET.classify(query.bytes, at);
            self.steps += 1;
            if !self.machine.step(A::TABLES, class).alive || width == 0 {
                return;
            }
            at += width;
        }
        self.machine.add_to(&mut self.failures.states);
    }

    /// Steps `failures` forward to the offset `to`.
    #[inline(never)]
    fn carry(
        &mut self,
        query: &Query<'_>,
        failures: Failures<Set<A>>,
        to: usize,
    ) -> Failures<Set<A>> {
        let Failures { mut states, mut at } = failures;
        while at < to && !states.is_empty() {
            let behind = A::ALPHABET.side_before(query.bytes, at);
            let (class, width) = A::ALPHABET.classify(query.bytes, at);
            states = self.machine.step_set(A::TABLES, &states, behind, class);
            at += width.max(1);
            self.steps += 1;
        }
        Failures { states, at: at.max(to) }
    }

    #[cfg(feature = "alloc")]
    pub fn abandon(&mut self) {
        self.suspended = None;
    }

    /// Adjusts for the removal of `count` bytes from the front of the input.
    /// Forgetting the failures costs at most another scan of what is left,
    /// which a stream keeps smaller than what it removes.
    #[cfg(feature = "alloc")]
    pub fn discard(&mut self, count: usize) {
        (self.failures, self.horizon) = (Failures::NONE, 0);
        if let Some(search) = &mut self.suspended {
            search.at -= count;
            search.end -= count;
            search.failures = Failures::NONE;
        }
    }
}

impl<A: Automaton> Clone for Walker<A> {
    fn clone(&self) -> Self {
        Self { machine: self.machine.clone(), ..*self }
    }
}

//! The search for the longest match, and what it remembers.

use crate::goto::{Edges, Input, LONG_FALL_BACK};
use crate::offset::Offset;
use crate::tables::{Action, Class, Match, Side};
use crate::walker::failures::StateSet;
use crate::walker::machine::{Machine, Recovery, Walk};

/// Where and how to look for a match.
#[derive(Clone, Copy)]
pub struct Query<'a> {
    pub bytes: &'a [u8],
    pub edges: Edges,
    pub start: usize,
    pub mode: u16,
}

/// A search in progress.
#[derive(Clone)]
pub struct Search<M: Machine> {
    /// Where the match would start. It passes the query's start while an error's end is sought.
    from: usize,
    at: usize,
    state: M::State,
    /// The longest match so far, and its end.
    action: Action,
    end: usize,
    /// The walker's failures, carried along to `failures_at`.
    failures: M::Set,
    failures_at: usize,
}

/// What a scanner keeps between searches.
#[derive(Clone)]
pub struct Walker<M: Machine> {
    pub(super) machine: M,
    /// States that reach no match when started at the offset `failures_at`.
    failures: M::Set,
    failures_at: Offset,
    /// How far those got. They are of no use from here on.
    horizon: Offset,
    /// The bytes examined, for tests.
    pub(crate) steps: u32,
}

impl<M: Machine> Walker<M> {
    pub const NEW: Self = Self {
        machine: M::NEW,
        failures: M::Set::EMPTY,
        failures_at: Offset::ZERO,
        horizon: Offset::ZERO,
        steps: 0,
    };

    #[inline(always)]
    pub fn horizon(&self) -> &Offset {
        &self.horizon
    }

    #[inline(always)]
    pub(crate) fn count_steps(&mut self, bytes: usize) {
        self.steps = self.steps.wrapping_add(bytes as u32);
    }

    /// Notes that the goto code has read to `reach` in vain, so that it is not run there again.
    #[inline(always)]
    pub(crate) fn expect_failure(&mut self, reach: usize) {
        if M::REMEMBERS_FAILURES && reach > self.horizon.get() {
            self.horizon = Offset::new(reach);
        }
    }

    /// The match or error at the query's start. If that takes more input, the action is `WAIT`,
    /// and `suspended` gets the search, for the same query to resume.
    #[inline(never)]
    pub fn walk<A: Walk<Machine = M>>(
        &mut self,
        query: &Query<'_>,
        suspended: &mut Option<Search<M>>,
    ) -> Match {
        let Query { bytes, start, .. } = *query;
        let mut search = suspended.take().unwrap_or_else(|| self.begin::<A>(query, start));
        let mut reach = start;
        let (action, end) = loop {
            let resumed_at = search.at;
            let is_decided = self.run::<A>(query, &mut search);
            self.count_steps(search.at - resumed_at);
            reach = reach.max(search.at);
            if !is_decided {
                *suspended = Some(search);
                break (Action::WAIT, start);
            }
            let has_match = search.action != Action::NONE;
            let moves_back = has_match || A::RECOVERY == Recovery::NextMatch;
            if M::REMEMBERS_FAILURES && moves_back && search.at - search.end > LONG_FALL_BACK {
                self.remember::<A>(query, &search);
            }
            let next = search.from + A::ALPHABET.classify(bytes, search.from).1;
            match (has_match || next == search.from, search.from == start) {
                (true, true) if has_match => break (search.action, search.end),
                (true, true) => break (Action::END, start),
                (true, false) => break (Action::ERROR, search.from),
                (false, _) if moves_back => {
                    let input = Input::new(bytes, &query.edges, &self.horizon);
                    search = self
                        .begin::<A>(query, A::next_start(query.mode, &input, next).unwrap_or(next));
                }
                (false, _) => break (Action::ERROR, search.at.max(next)),
            }
        };
        // What was remembered has stood in for the text up to the horizon.
        Match { action, start, end, reach: reach.max(self.horizon.get()) }
    }

    /// The start state for a match at `from`.
    pub(super) fn enter<A: Walk<Machine = M>>(
        &mut self,
        query: &Query<'_>,
        from: usize,
    ) -> M::State {
        let behind = Side::before::<A>(query.bytes, from, query.edges.has_bom);
        self.machine.start(A::TABLES, query.mode, behind)
    }

    fn begin<A: Walk<Machine = M>>(&mut self, query: &Query<'_>, from: usize) -> Search<M> {
        if M::REMEMBERS_FAILURES {
            if from >= self.horizon.get() || self.failures.is_empty() {
                self.failures.clear();
                self.failures_at = Offset::new(from);
            }
            self.carry_own::<A>(query.bytes, from);
        }
        Search {
            from,
            at: from,
            state: self.enter::<A>(query, from),
            action: Action::NONE,
            end: from,
            failures: self.failures.clone(),
            failures_at: self.failures_at.get(),
        }
    }

    /// Steps until the search is decided. Returns false if that takes more input.
    #[inline]
    fn run<A: Walk<Machine = M>>(&mut self, query: &Query<'_>, search: &mut Search<M>) -> bool {
        loop {
            if !M::REMEMBERS_FAILURES || search.failures.is_empty() {
                search.at = M::stay(A::TABLES, search.state, query.bytes, search.at);
            } else if self.is_doomed::<A>(query, search) {
                return true;
            }
            let (class, width) = A::ALPHABET.classify(query.bytes, search.at);
            if width == 0 && query.edges.is_partial && !self.is_final::<A>(search) {
                return false;
            }
            let step = self.machine.step(A::TABLES, &mut search.state, class);
            if step.action != Action::NONE {
                (search.action, search.end) = (step.action, search.at);
                // Any match ends an error.
                if A::RECOVERY == Recovery::NextMatch && search.from != query.start {
                    return true;
                }
            }
            if !step.alive || width == 0 {
                return true;
            }
            search.at += width;
        }
    }

    /// Whether the search has reached a state that is known to fail, and may stop there.
    #[inline(never)]
    fn is_doomed<A: Walk<Machine = M>>(
        &mut self,
        query: &Query<'_>,
        search: &mut Search<M>,
    ) -> bool {
        // An error that covers a prefix needs the true extent.
        let may_stop = search.action != Action::NONE || A::RECOVERY == Recovery::NextMatch;
        if !may_stop || search.at < search.failures_at {
            return false;
        }
        self.count_steps(search.at - search.failures_at);
        let Search { failures, failures_at, at, state, .. } = search;
        carry::<A>(&mut self.machine, failures, query.bytes, *failures_at, *at);
        *failures_at = *at;
        self.machine.is_in(*state, failures)
    }

    /// Whether the next character makes no difference to a search that has consumed some.
    #[cold]
    fn is_final<A: Walk<Machine = M>>(&mut self, search: &Search<M>) -> bool {
        let mut first = None;
        search.at > search.from
            && (0..=A::ALPHABET.end.0).all(|class| {
                let step = self.machine.probe(A::TABLES, search.state, Class(class));
                step == *first.get_or_insert(step)
            })
    }

    /// Adds the state that `search` had just after its match to the failures.
    #[cold]
    fn remember<A: Walk<Machine = M>>(&mut self, query: &Query<'_>, search: &Search<M>) {
        let after_match = search.end + A::ALPHABET.classify(query.bytes, search.end).1;
        self.carry_own::<A>(query.bytes, after_match);
        self.horizon = Offset::new(self.horizon.get().max(search.at));
        let mut failures = self.states_at::<A>(query, search.from, self.failures_at.get());
        // After `seek` has gone back, the failures lie ahead, and each token would read up to them.
        // They move back if that loses nothing, or costs less than those tokens would.
        let distance = self.failures_at.get().min(search.at).saturating_sub(after_match);
        let relearning = self.horizon.get().saturating_sub(self.failures_at.get());
        let loses_nothing = self.failures.states().all(|state| failures.contains(state));
        if distance > 0
            && (loses_nothing || distance.saturating_mul(distance) / LONG_FALL_BACK > relearning)
        {
            self.failures.clear();
            self.failures_at = Offset::new(after_match);
            failures = self.states_at::<A>(query, search.from, after_match);
        }
        failures.states().for_each(|state| self.failures.insert(state));
    }

    /// The states that a search from `from` is in at the offset `to`.
    fn states_at<A: Walk<Machine = M>>(
        &mut self,
        query: &Query<'_>,
        from: usize,
        to: usize,
    ) -> M::Set {
        let mut state = self.enter::<A>(query, from);
        let mut at = from;
        let mut states = M::Set::EMPTY;
        while at < to {
            let (class, width) = A::ALPHABET.classify(query.bytes, at);
            self.count_steps(1);
            if !self.machine.step(A::TABLES, &mut state, class).alive || width == 0 {
                return states;
            }
            at += width;
        }
        self.machine.add_to(state, &mut states);
        states
    }

    /// Moves the walker's own failures forward to `to`, unless they are there already.
    fn carry_own<A: Walk<Machine = M>>(&mut self, bytes: &[u8], to: usize) {
        let from = self.failures_at.get();
        if to > from {
            self.count_steps(to - from);
            carry::<A>(&mut self.machine, &mut self.failures, bytes, from, to);
            self.failures_at = Offset::new(to);
        }
    }

    /// Adjusts for the removal of `count` bytes from the front of the input.
    /// Forgetting the failures costs at most another scan of what is left,
    /// which a stream keeps smaller than what it removes.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard(&mut self, count: usize, suspended: Option<&mut Search<M>>) {
        self.failures.clear();
        (self.failures_at, self.horizon) = (Offset::ZERO, Offset::ZERO);
        if let Some(search) = suspended {
            search.failures.clear();
            for offset in [&mut search.from, &mut search.at, &mut search.end] {
                *offset -= count;
            }
        }
    }
}

/// Steps `states` over the bytes from `at` to `to`.
fn carry<A: Walk>(
    machine: &mut A::Machine,
    states: &mut <A::Machine as Machine>::Set,
    bytes: &[u8],
    mut at: usize,
    to: usize,
) {
    let bytes = bytes.get(..to).unwrap_or(bytes);
    while !states.is_empty() {
        at = A::Machine::stay_all(A::TABLES, states, bytes, at);
        let (class, width) = A::ALPHABET.classify(bytes, at);
        if width == 0 {
            return;
        }
        machine.step_set(A::TABLES, states, Side::before::<A>(bytes, at, false), class);
        at += width;
    }
}

//! The tables with which the runtime's sieve confirms simple tokens.
//!
//! The sieve proposes a run of word bytes, a string without odd bytes, or a
//! single byte. For each first byte, this finds the states that the DFA could be
//! in after such a candidate. If all accept alike, the candidate is the match
//! unless the following byte leads on from one of them.

use std::collections::BTreeSet;

use super::flow::Source;
use super::run::RunTest;
use super::{ByteSet, Column};
use crate::automata::DEAD;
use crate::index::{ActionId, ClassId, Interner, StateId};

/// A state is for words if it loops on this many bytes that also begin it, so digits alone are not.
const LEAST_WORD_BYTES: usize = 20;
/// With fewer one-byte tokens, the grammar is not of the kind that the sieve helps.
const LEAST_SINGLES: usize = 3;

pub struct Sieve {
    pub blank: Vec<RunTest>,
    pub glue: Glue,
    /// By byte: the action of the token that it is whatever follows, or `NONE`.
    pub singles: Column,
    pub actions: Column,
    pub extensible: bool,
    pub groups: Column,
    pub extends: Column,
}

/// What joins bytes into one candidate.
pub enum Glue {
    Words(Vec<RunTest>),
    Strings { quote: u8, odd: Vec<RunTest> },
}

impl Sieve {
    pub fn new(source: &Source, starts: &[StateId]) -> Option<Self> {
        let shapes = Shapes { source, starts };
        let word = shapes.word_bytes();
        let string = shapes.string().filter(|_| word.is_empty());
        let (blank, blank_tests) = shapes.blanks().unwrap_or_default();
        let glue = match &string {
            Some(string) => {
                Glue::Strings { quote: string.quote, odd: RunTest::for_set(string.odd)? }
            }
            None if word.is_empty() || word.intersects(blank) => return None,
            None => Glue::Words(RunTest::for_set(word)?),
        };

        // Bit 0 is for the first bytes that are never confirmed.
        let (mut actions, mut groups, mut extends) = ([0; 256], [1; 256], [1; 256]);
        let (mut sets, mut singles) = (Interner::default(), [0; 256]);
        let has_short_keyword =
            source.keywords.is_some_and(|keywords| keywords.table.least_len == 1);
        for (byte, class) in shapes.narrow() {
            let Some(first) = shapes.first_state(class) else { continue };
            let ends = match &string {
                Some(string) if byte == string.quote => BTreeSet::from([string.closed]),
                _ if word.contains(byte) => shapes.closure(first, word),
                _ => BTreeSet::from([first]),
            };
            let Some(action) = shapes.common_action(&ends) else {
                continue;
            };
            let mut followers = shapes.followers(&ends);
            let is_quote = string.as_ref().is_some_and(|string| string.quote == byte);
            if word.contains(byte) {
                followers = followers.without(word);
            } else if !is_quote && followers.is_empty() {
                singles[usize::from(byte)] = action.0;
            } else if !is_quote && string.is_some() {
                // In data formats this is rare, and leaving it out may save all tokens a test.
                continue;
            }
            let group = if followers.is_empty() { 0 } else { 2 << (sets.intern(followers) % 31) };
            (actions[usize::from(byte)], groups[usize::from(byte)]) = (action.0, group);
            followers.bytes().for_each(|follower| extends[usize::from(follower)] |= group);
        }
        let [actions, groups, extends] =
            [actions, groups, extends].map(|table| Column::new(&table));
        let extensible = !sets.values().is_empty() || source.keywords.is_some();
        let is_worthwhile = singles.iter().filter(|&&action| action != 0).count() >= LEAST_SINGLES;
        let singles = Column::new(&if has_short_keyword { [0; 256] } else { singles });
        is_worthwhile.then_some(Self {
            blank: blank_tests,
            glue,
            singles,
            actions,
            extensible,
            groups,
            extends,
        })
    }
}

struct StringShape {
    quote: u8,
    /// The bytes, other than the quote, on which the body does not simply go on.
    odd: ByteSet,
    /// The state after the closing quote.
    closed: StateId,
}

/// Questions about the DFA of one mode.
struct Shapes<'a> {
    source: &'a Source<'a>,
    starts: &'a [StateId],
}

impl Shapes<'_> {
    fn narrow(&self) -> impl Iterator<Item = (u8, ClassId)> {
        self.source
            .narrow
            .iter()
            .flat_map(|&(bytes, class)| bytes.bytes().map(move |byte| (byte, class)))
    }

    fn bytes_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let passing = self.source.narrow.iter().filter(|&&(_, class)| test(class));
        passing.fold(ByteSet::default(), |all, &(bytes, _)| all.union(bytes))
    }

    /// The same, with all of non-ASCII if any character of several bytes passes.
    fn leads_where(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let wide = if self.source.wide.iter().any(|&class| test(class)) {
            ByteSet::NON_ASCII
        } else {
            ByteSet::default()
        };
        self.bytes_where(test).union(wide)
    }

    /// The state after one character, unless that depends on what came before.
    fn first_state(&self, class: ClassId) -> Option<StateId> {
        let first = self.source.dfa.next(self.starts[0], class);
        self.starts
            .iter()
            .all(|&start| self.source.dfa.next(start, class) == first)
            .then_some(first)
    }

    /// The bytes that can be dropped one by one. They lead to a state that
    /// skips, and that goes on only where a new match would lead to it too.
    fn blanks(&self) -> Option<(ByteSet, Vec<RunTest>)> {
        let dfa = self.source.dfa;
        let state = self.first_state(self.source.alphabet.class_of(b' '.into()))?;
        let restarts = dfa
            .edges(state)
            .all(|(class, next)| next == state && self.first_state(class) == Some(state));
        let bytes = self.bytes_where(|class| self.first_state(class) == Some(state));
        (restarts && dfa.accept(state).certain() == Some(ActionId::SKIP))
            .then_some((bytes, RunTest::for_set(bytes)?))
    }

    /// The loop of the state that most bytes begin and continue, or nothing.
    fn word_bytes(&self) -> ByteSet {
        let dfa = self.source.dfa;
        let loops = |state| self.bytes_where(|class| dfa.next(state, class) == state);
        let support = |state| {
            self.bytes_where(|class| {
                self.first_state(class) == Some(state) && dfa.next(state, class) == state
            })
            .count()
        };
        let firsts: BTreeSet<StateId> = dfa.row(self.starts[0]).iter().copied().collect();
        let tokens = firsts.into_iter().filter(|&state| {
            dfa.accept(state).certain().is_some_and(|action| action != ActionId::SKIP)
        });
        let best = tokens
            .map(|state| (support(state), state))
            .max()
            .filter(|&(support, _)| support >= LEAST_WORD_BYTES);
        best.map(|(_, state)| loops(state)).unwrap_or_default()
    }

    fn string(&self) -> Option<StringShape> {
        let dfa = self.source.dfa;
        [b'"', b'\''].into_iter().find_map(|quote| {
            let class = self.source.alphabet.class_of(quote.into());
            let body = self.first_state(class)?;
            let closed = dfa.next(body, class);
            let is_odd =
                |class| dfa.next(body, class) != body || self.source.is_exception(body, class);
            let odd = self.leads_where(is_odd).without(ByteSet::from_iter([quote]));
            (closed != body && dfa.row(body).contains(&body)).then_some(StringShape {
                quote,
                odd,
                closed,
            })
        })
    }

    /// The states that word bytes lead to from `first`, the dead one included.
    fn closure(&self, first: StateId, word: ByteSet) -> BTreeSet<StateId> {
        let classes = self.source.narrow.iter().filter(|(bytes, _)| bytes.intersects(word));
        let (mut states, mut pending) = (BTreeSet::new(), vec![first]);
        while let Some(state) = pending.pop() {
            if states.insert(state) && self.common_action(&BTreeSet::from([first, state])).is_some()
            {
                pending.extend(
                    classes
                        .clone()
                        .map(|&(_, class)| self.source.dfa.next(state, class))
                        .filter(|&next| next != state),
                );
            }
        }
        states
    }

    fn common_action(&self, states: &BTreeSet<StateId>) -> Option<ActionId> {
        let mut actions = states.iter().map(|&state| self.source.dfa.accept(state).certain());
        let first = actions.next()?;
        first.filter(|_| actions.all(|action| action == first))
    }

    /// The bytes on which a scan might go on from one of `states`.
    fn followers(&self, states: &BTreeSet<StateId>) -> ByteSet {
        let goes_on = |state, class| {
            self.source.dfa.next(state, class) != DEAD || self.source.is_exception(state, class)
        };
        self.leads_where(|class| states.iter().any(|&state| goes_on(state, class)))
    }
}

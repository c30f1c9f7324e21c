//! The tables with which the runtime finds tokens in batches.
//!
//! The runtime cuts the text into candidates: runs, plain strings, operators of two bytes, and
//! single bytes. For each first byte, this finds the states that the DFA could be in after its
//! candidate. If all accept alike, the token is easy: it is the match, unless the byte after it
//! leads on from one of them. Everything else is hard, and left to the goto code.

use super::classes::{CELLS, Classes, MOST_RUNS, Sets, cells};
use crate::ByteSet;
use crate::goto_code::Key;
use crate::goto_code::Shapes;
use lexer_automata::index::{ActionId, ClassId, StateId};
use lexer_automata::sorted::{Map, Set};

pub struct Passes {
    pub classes: Classes,
    pub runs: usize,
    pub has_words: bool,
    pub quote: Option<u8>,
    pub actions: [ActionId; CELLS],
    pub lengths: [u8; CELLS],
    pub unhashed: [ActionId; CELLS],
    /// The actions of easy tokens, for the report.
    pub easy: Set<ActionId>,
}

impl Passes {
    /// Adds the operators of two bytes to `keys`, which holds the keywords.
    pub fn new(shapes: &Shapes, blanks: ByteSet, keys: &mut Vec<(Key, ActionId)>) -> Option<Self> {
        if shapes.is_nullable() {
            return None;
        }
        let mut builder = Builder {
            shapes,
            sets: Sets::default(),
            actions: [ActionId::NONE; CELLS],
            hard: [ByteSet::default(); CELLS],
            followers: Map::new(),
        };
        let blanks = blanks.without(ByteSet::LAST_CELL);
        builder.sets.blank = bits(blanks);
        let mut runs = shapes.runs(blanks);
        runs.truncate(MOST_RUNS);
        let mut joined = runs.iter().fold(ByteSet::default(), |all, run| all.union(run.bytes));
        runs.iter().enumerate().for_each(|(index, run)| builder.add_run(run.bytes, index));
        // Where there are words there are comments too, whose quotes would often mislead.
        let has_words = runs.iter().any(|run| run.is_word());
        let string = shapes.string().filter(|string| !has_words && !joined.contains(string.quote));
        if let Some(string) = &string {
            let quote = ByteSet::from_iter([string.quote]);
            builder.sets.odd = bits(string.odd);
            builder.make_easy(quote, string.closed);
            builder.hard[usize::from(string.quote)] = shapes.followers(string.closed);
            joined = joined.union(quote);
        }
        let singles = ByteSet::LAST_CELL.union(blanks).union(joined).complement();
        let keyword_count = keys.len();
        let operators = builder.add_singles(singles, keys);

        let mut easy: Set<ActionId> =
            builder.actions.into_iter().chain(keys.iter().map(|&(_, action)| action)).collect();
        easy.remove(&ActionId::NONE);
        let runs: Vec<ByteSet> = runs.iter().map(|run| run.bytes).collect();
        let Builder { sets, actions, hard, .. } = builder;
        let Some(classes) =
            Classes::new(&sets, [&operators, &hard], &runs).filter(|_| sets.easy != 0)
        else {
            keys.truncate(keyword_count);
            return None;
        };
        // An operator of two bytes has no action but by the hash.
        let unhashed = std::array::from_fn(|byte| {
            if joined.contains(byte as u8) { actions[byte] } else { ActionId::NONE }
        });
        let (lengths, quote) = (lengths(keys, joined), string.map(|string| string.quote));
        Some(Self { classes, runs: runs.len(), has_words, quote, actions, lengths, unhashed, easy })
    }
}

struct Builder<'a> {
    shapes: &'a Shapes<'a>,
    sets: Sets,
    /// By first byte.
    actions: [ActionId; CELLS],
    /// By the last byte of a candidate: the bytes after it that make it hard.
    hard: [ByteSet; CELLS],
    followers: Map<StateId, ByteSet>,
}

impl Builder<'_> {
    /// Gives the candidates that begin with `bytes` the action of `state`, if it has one.
    fn make_easy(&mut self, bytes: ByteSet, state: StateId) -> bool {
        let Some(action) = self.shapes.action(state) else { return false };
        self.sets.easy |= bits(bytes);
        cells(bytes).for_each(|cell| self.actions[cell] = action);
        true
    }

    /// Notes that a candidate may end with one of `last` in `state`, where `harmless` cannot follow.
    fn may_end(&mut self, last: ByteSet, state: StateId, harmless: ByteSet) {
        let followers =
            self.followers.or_insert_with(state, || self.shapes.followers(state)).without(harmless);
        if !followers.is_empty() {
            cells(last).for_each(|cell| self.hard[cell] = self.hard[cell].union(followers));
        }
    }

    /// The classes that have bytes in `set`, each with those bytes.
    fn classes(&self, set: ByteSet) -> Vec<(ByteSet, ClassId)> {
        let within =
            self.shapes.narrow().iter().map(|&(bytes, class)| (bytes.intersection(set), class));
        within.filter(|(bytes, _)| !bytes.is_empty()).collect()
    }

    fn add_run(&mut self, run: ByteSet, index: usize) {
        self.sets.runs[index] = bits(run);
        let (digits, mut known) = (run.intersection((b'0'..=b'9').collect()), Map::new());
        for (bytes, class) in self.classes(run) {
            let Some(first) =
                self.shapes.first_state(class).filter(|&first| self.make_easy(bytes, first))
            else {
                continue;
            };
            self.may_end(bytes, first, run);
            let mut is_uniform = |this: &mut Self, set| {
                *known.or_insert_with((first, set), || this.add_closure(first, set, run))
            };
            if is_uniform(self, run) {
                continue;
            }
            let numeric = bytes.intersection(digits);
            if !numeric.is_empty() && is_uniform(self, digits) {
                self.sets.digit |= bits(digits);
                self.sets.alone |= bits(bytes.without(digits));
            } else {
                self.sets.alone |= bits(bytes);
            }
        }
    }

    /// Whether all states that `set` leads to from `first` accept as that does. If so, notes them.
    fn add_closure(&mut self, first: StateId, set: ByteSet, run: ByteSet) -> bool {
        /// A larger closure is not worth the search.
        const MOST_STATES: usize = 64;
        let (classes, mut states, mut arrivals) = (self.classes(set), vec![first], Vec::new());
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            if self.shapes.action(state) != self.shapes.action(first) || done == MOST_STATES {
                return false;
            }
            for &(bytes, class) in &classes {
                let next = self.shapes.next(state, class);
                match states.iter().position(|&known| known == next) {
                    Some(index) => arrivals.push((index, bytes)),
                    None => {
                        arrivals.push((states.len(), bytes));
                        states.push(next);
                    }
                }
            }
            done += 1;
        }
        let mut lasts = vec![ByteSet::default(); states.len()];
        arrivals.into_iter().for_each(|(index, bytes)| lasts[index] = lasts[index].union(bytes));
        states.into_iter().zip(lasts).for_each(|(state, last)| self.may_end(last, state, run));
        true
    }

    /// Adds the candidates of one byte and of two. Returns the second bytes of operators, by the first.
    fn add_singles(
        &mut self,
        singles: ByteSet,
        keys: &mut Vec<(Key, ActionId)>,
    ) -> [ByteSet; CELLS] {
        let (shapes, caseless) = (self.shapes, keys.iter().any(|(key, _)| key.is_caseless()));
        let class_of = |byte: u8| shapes.mapping.alphabet.class_of(byte.into());
        let mut taken: Map<u128, Key> = keys
            .iter()
            .filter(|(key, _)| key.capped_len() == 2)
            .map(|&(key, _)| (key.hashed(caseless), key))
            .collect();
        let (mut operators, mut ends) = ([ByteSet::default(); CELLS], Vec::new());
        let firsts: Vec<(u8, StateId)> = singles
            .bytes()
            .filter_map(|byte| Some((byte, shapes.first_state(class_of(byte))?)))
            .collect();
        // What loops, as a string or a comment does, is seldom two bytes long.
        for &(first, state) in
            firsts.iter().filter(|&&(_, state)| shapes.loop_bytes(state).is_empty())
        {
            for second in shapes.followers(state).intersection(singles).bytes() {
                let (next, key) = (
                    shapes.next(state, class_of(second)),
                    Key::new(&[(first, false), (second, false)]),
                );
                let Some(action) =
                    shapes.action(next).filter(|_| shapes.loop_bytes(next).is_empty())
                else {
                    continue;
                };
                let known = taken.or_insert_with(key.hashed(caseless), || {
                    keys.push((key, action));
                    key
                });
                if *known != key {
                    continue;
                }
                operators[usize::from(first)] =
                    operators[usize::from(first)].union(ByteSet::from_iter([second]));
                ends.push((second, next));
            }
        }
        let seconds: ByteSet = ends.iter().map(|&(second, _)| second).collect();
        for (byte, state) in firsts {
            let (own, bytes) = (operators[usize::from(byte)], ByteSet::from_iter([byte]));
            if self.make_easy(bytes, state) {
                self.may_end(bytes, state, own);
            } else if !own.is_empty() {
                self.may_end(bytes, state, own.union(seconds.complement()));
            }
        }
        // Where operators overlap, the runtime takes them as hard.
        for (second, state) in ends {
            self.may_end(ByteSet::from_iter([second]), state, operators[usize::from(second)]);
        }
        operators
    }
}

/// By first byte, a bit for the length modulo 8 of each key that a candidate can be. Those that
/// begin with a byte outside `joined` have one byte or two.
fn lengths(keys: &[(Key, ActionId)], joined: ByteSet) -> [u8; CELLS] {
    let mut lengths = [0; CELLS];
    for (key, _) in keys {
        let bits = if key.is_partial() { u8::MAX } else { 1 << (key.capped_len() % 8) };
        for byte in key.first_bytes().into_iter().filter(u8::is_ascii) {
            if joined.contains(byte) || key.capped_len() <= 2 {
                lengths[usize::from(byte)] |= bits;
            }
        }
    }
    lengths
}

fn bits(bytes: ByteSet) -> u128 {
    cells(bytes).fold(0, |bits, cell| bits | 1 << cell)
}

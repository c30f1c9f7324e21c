//! A match, as the automata that find its groups read it.
//!
//! Such an automaton is a tagged DFA: its transitions carry commands, which copy the position
//! into registers. A small one becomes goto code, so the methods here mirror those of `Input`.

mod context;

use core::ops::Range;

pub(crate) use context::cells;

use crate::goto::{Peek, RunSet, WideSet, classify_wide, run_wide};
use crate::tables::{Action, Class, Classify, Side};
use crate::vector::{self, Chunk, Lanes};
use crate::walker::Dfa;

#[derive(Clone, Copy)]
pub struct Lexeme<'a> {
    /// All that is at hand, since assertions and vectors read past the match.
    input: &'a [u8],
    pub start: usize,
    pub end: usize,
    has_bom: bool,
}

impl<'a> Lexeme<'a> {
    /// The position of a group that took no part in the match.
    pub const UNSET: usize = usize::MAX;

    #[inline(always)]
    pub fn new(input: &'a [u8], Range { start, end }: Range<usize>, has_bom: bool) -> Self {
        Self { input, start, end: end.min(input.len()), has_bom }
    }

    /// The same match, up to `end`.
    #[inline(always)]
    pub fn to(self, end: usize) -> Self {
        Self::new(self.input, self.start..end, self.has_bom)
    }

    #[inline(always)]
    pub fn bytes(self) -> &'a [u8] {
        &self.input[..self.end]
    }

    #[inline(always)]
    pub fn end(self) -> Option<usize> {
        Some(self.end)
    }

    #[inline(always)]
    pub fn peek(&self, at: usize) -> Peek {
        if at < self.end { Peek::Byte(self.input[at]) } else { Peek::End }
    }

    #[inline(always)]
    pub fn select(&self, at: usize, table: &[u8; 256]) -> Peek {
        if at < self.end { Peek::Byte(table[self.input[at] as usize]) } else { Peek::End }
    }

    #[inline(always)]
    pub fn character_width(self, at: usize) -> usize {
        self.input.get(at).map_or(1, |lead| lead.leading_ones() as usize)
    }

    #[inline(always)]
    pub fn classify_wide<A: Classify, const INLINE: bool>(
        self,
        at: usize,
    ) -> Option<(Class, usize)> {
        Some(classify_wide::<A>(self.input, at))
    }

    #[inline(always)]
    pub fn run_wide<A: Classify, const INLINE: bool>(
        self,
        at: usize,
        set: &WideSet,
    ) -> Option<usize> {
        Some(run_wide::<A>(self.bytes(), at, set))
    }

    #[inline(always)]
    pub fn behind<A: Classify>(self, at: usize) -> Side {
        Side::before::<A>(self.input, at, self.has_bom)
    }

    /// The class of the character after the match.
    #[inline(always)]
    pub fn ahead<A: Classify>(self) -> Class {
        A::ALPHABET.classify(self.input, self.end).0
    }

    #[inline(always)]
    pub fn run_while(self, at: usize, _: &RunSet, test: impl Fn(Chunk) -> Lanes) -> Option<usize> {
        Some(self.run(at, false, test))
    }

    #[inline(always)]
    pub fn run_until(self, at: usize, _: &RunSet, test: impl Fn(Chunk) -> Lanes) -> Option<usize> {
        Some(self.run(at, true, test))
    }

    #[inline(always)]
    fn run(self, mut at: usize, until: bool, test: impl Fn(Chunk) -> Lanes) -> usize {
        while at < self.end {
            let window = match vector::window(self.input, at) {
                Some(window) => *window,
                None => {
                    vector::cold();
                    vector::padded_window(self.input, at)
                }
            };
            match test(Chunk::new(&window)).first(until) {
                Some(lane) => return self.end.min(at + lane),
                None => at += Chunk::LANES,
            }
        }
        self.end
    }

    /// Runs a tagged DFA from its tables. It calls `command` with the position of each, and
    /// returns the last one, which gives the result.
    #[inline]
    pub fn walk<A: Classify>(self, dfa: &Dfa, mut command: impl FnMut(Action, usize)) -> Action {
        let mut state = dfa.start(0, self.behind::<A>(self.start));
        let mut at = self.start;
        loop {
            let (class, width) = A::ALPHABET.classify(self.bytes(), at);
            let action = dfa.action(state, class);
            let next = dfa.next(state, class);
            if width == 0 || next == 0 {
                return action;
            }
            command(action, at);
            (state, at) = (next, at + width);
        }
    }
}

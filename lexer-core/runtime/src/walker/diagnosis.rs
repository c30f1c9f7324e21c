//! Why nothing matched. It is worked out only for an error that is built, by reading its text again.

use crate::error::{Cause, ErrorKind, Goal, Symbol};
use crate::source::{Sealed, begins_character};
use crate::tables::{Class, decode_wide};
use crate::walker::machine::{Machine, Walk};
use crate::walker::search::{Query, Walker};

/// With `recover = next_match`, a scan may fail far beyond its error. It is followed for this
/// many bytes more, which keeps the time linear.
const MOST_BEYOND: usize = 256;

impl<M: Machine> Walker<M> {
    /// The cause of the error from the query's start to `end`.
    #[inline(never)]
    pub(crate) fn diagnose<A: Walk<Machine = M>>(
        &mut self,
        query: &Query<'_>,
        end: usize,
    ) -> Cause {
        let limit = end.saturating_add(MOST_BEYOND);
        let (state, at) = self.follow::<A>(query, limit);
        let goal = A::GOALS.get(self.machine.goal(A::TABLES, state) as usize);
        if !A::ALPHABET.text
            && at < limit
            && let Some(lead) = broken_character(query.bytes, query.start, at)
            && !(0..0x80).any(|byte| {
                self.machine.probe(A::TABLES, state, A::ALPHABET.classify(&[byte], 0).0).alive
            })
        {
            return Cause::NotUtf8(goal.unwrap_or(&Goal::Unknown), lead);
        }
        let symbol = query.bytes.get(at).filter(|_| at < limit).map(|&byte| {
            let code = decode_wide(query.bytes, at).map_or(byte.into(), |(code, _)| code);
            match char::from_u32(code) {
                Some(c) if A::ALPHABET.text => Symbol::Character(c),
                _ => Symbol::Byte(byte),
            }
        });
        match symbol.filter(|_| at == query.start) {
            Some(Symbol::Character(c)) => Cause::Plain(ErrorKind::UnexpectedCharacter(c)),
            Some(Symbol::Byte(byte)) => Cause::Plain(ErrorKind::UnexpectedByte(byte)),
            None => Cause::Stuck(goal.unwrap_or(&Goal::Unknown), symbol),
        }
    }

    /// Whether a match could begin with the character at the query's start.
    #[cfg(feature = "alloc")]
    pub(crate) fn could_begin<A: Walk<Machine = M>>(&mut self, query: &Query<'_>) -> bool {
        self.follow::<A>(query, query.start + 1).1 > query.start
    }

    /// Whether a match could go on from `at` with a character of one of `classes`, if it began
    /// at the query's start.
    pub fn could_continue<A: Walk<Machine = M>>(
        &mut self,
        query: &Query<'_>,
        at: usize,
        mut classes: impl Iterator<Item = Class>,
    ) -> bool {
        let (state, reached) = self.follow::<A>(query, at);
        reached == at && classes.any(|class| self.machine.probe(A::TABLES, state, class).alive)
    }

    /// Steps for as long as a match is possible, but not from `limit` on.
    fn follow<A: Walk<Machine = M>>(
        &mut self,
        query: &Query<'_>,
        limit: usize,
    ) -> (M::State, usize) {
        let mut state = self.enter::<A>(query, query.start);
        let mut at = query.start;
        while at < limit {
            let (class, width) = A::ALPHABET.classify(query.bytes, at);
            if width == 0 || !self.machine.step(A::TABLES, &mut state, class).alive {
                break;
            }
            at += width;
        }
        self.count_steps(at - query.start);
        (state, at)
    }
}

/// The first byte of a character of UTF-8 that begins in `start..at`, if it breaks off at `at`.
fn broken_character(bytes: &[u8], start: usize, at: usize) -> Option<u8> {
    let lead =
        (start.max(at.saturating_sub(3))..at).rfind(|&offset| begins_character(bytes[offset]))?;
    let is_unfinished = |end: usize| {
        str::from_utf8(bytes.part(lead..end))
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    let goes_on = at >= bytes.len()
        || is_unfinished(at + 1)
        || str::from_utf8(bytes.part(lead..at + 1)).is_ok();
    bytes.get(lead).copied().filter(|_| is_unfinished(at) && !goes_on)
}

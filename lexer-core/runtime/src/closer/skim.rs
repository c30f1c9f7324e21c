//! The fast tier: a sieve, and the closer's goto code wherever that stops.

use core::ops::Range;

use crate::goto::{Input, LONG_FALL_BACK};
use crate::lexeme::Lexeme;

/// The patterns of a closer. Of those that begin at one place, the first here wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Passing,
    Closer,
    Nested,
}

/// The start and end of a group that the closer names.
pub type Group = [usize; 2];

/// A group that took no part in the match counts as empty.
#[inline(always)]
pub fn group(start: usize, end: usize) -> Group {
    if end == Lexeme::UNSET { [0; 2] } else { [start, end] }
}

/// How far a search has come.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    /// All matches that begin before this offset have been passed.
    pub at: usize,
    /// How many matches of `nested` are open.
    pub(super) depth: usize,
    /// The offset of the last character that the search depends on.
    pub reach: usize,
}

impl Place {
    #[inline(always)]
    pub fn new(at: usize) -> Self {
        Self { at, depth: 0, reach: at }
    }

    /// Passes a match that ends at `end`. Returns whether it closes the token.
    #[inline(always)]
    pub(super) fn pass(&mut self, part: Part, end: usize) -> bool {
        match part {
            Part::Closer if self.depth == 0 => return true,
            Part::Closer => self.depth -= 1,
            Part::Nested => self.depth += 1,
            Part::Passing => {}
        }
        self.at = end;
        false
    }
}

/// What the goto code has found at one place.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    /// The pattern that matches, and its end.
    pub found: Option<(Part, usize)>,
    pub reach: usize,
}

impl Attempt {
    #[inline(always)]
    pub fn read(&mut self, at: usize) {
        if at > self.reach {
            self.reach = at;
        }
    }
}

/// The span of the closer. On giving up, it leaves `place` where the simulation must take over:
/// at the start of an attempt that was undecided, or that read far beyond the next one's start.
#[inline(always)]
pub fn skim<const QUICK: bool>(
    input: &Input<'_, QUICK>,
    place: &mut Place,
    sieve: impl Fn(usize) -> Option<usize>,
    attempt: impl Fn(usize) -> Option<Attempt>,
) -> Option<Range<usize>> {
    let mut from = place.at;
    let mut last_reach = place.at;
    loop {
        let start = sieve(from)?;
        if last_reach > start + LONG_FALL_BACK {
            return None;
        }
        place.at = start;
        let Attempt { found, reach } = attempt(start)?;
        (last_reach, place.reach) = (reach, place.reach.max(reach));
        from = match found {
            None if start >= input.bytes().len() => return None,
            None => start + 1,
            Some((_, end)) if reach > end + LONG_FALL_BACK => return None,
            Some((part, end)) if place.pass(part, end) => return Some(start..end),
            Some((_, end)) => end,
        };
    }
}

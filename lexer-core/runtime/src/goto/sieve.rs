//! The search for the next place where a match can begin.
//!
//! Closers, `recover = next_match` and escapes all pass over text in which nothing matches. For
//! each, the derive writes a *sieve*: a vector test on a byte and its two neighbours, which every
//! start of a match passes. For the closer `*/` it is "`*` here and `/` after":
//!
//! ```text
//! text    a * b ** c */
//! coarse  ..1...11...1.    `*` here; most windows have none, and need no more work
//! fine    ...........1.    and `/` after
//! ```

use crate::goto::input::Input;
use crate::source::Sealed;
use crate::tables::Classify;
use crate::vector::{Chunk, Lanes, window};

const WIDTH: usize = 18;

/// Sixteen bytes of the input, with one more on each side.
#[derive(Clone, Copy)]
pub struct Around<'a>(&'a [u8; WIDTH]);

impl Around<'_> {
    #[inline(always)]
    pub fn before(self) -> Chunk {
        let [window @ .., _, _] = self.0;
        Chunk::new(window)
    }

    #[inline(always)]
    pub fn here(self) -> Chunk {
        let [_, window @ .., _] = self.0;
        Chunk::new(window)
    }

    #[inline(always)]
    pub fn after(self) -> Chunk {
        let [_, _, window @ ..] = self.0;
        Chunk::new(window)
    }
}

impl<const QUICK: bool> Input<'_, QUICK> {
    /// The first offset from `at` on that passes both tests, or else the end of the input. Near
    /// the end of a partial input, it is any character that has not been ruled out.
    #[inline(always)]
    pub fn sift<A: Classify>(
        &self,
        mut at: usize,
        coarse: impl Fn(Around<'_>) -> Lanes,
        fine: impl Fn(Around<'_>) -> Lanes,
    ) -> Option<usize> {
        let bytes = self.bytes();
        loop {
            while let Some(window) = window(bytes, at.wrapping_sub(1)) {
                if let Some(_) = coarse(Around(window)).first(true)
                    && let Some(lane) = fine(Around(window)).first(true)
                {
                    return Some(at + lane);
                }
                at += Chunk::LANES;
            }
            if QUICK {
                return None;
            }
            if at >= bytes.len() || self.edges().is_partial {
                return Some(self.boundary_from::<A>(at));
            }
            if let Some(lane) = fine(Around(&padded(bytes, at))).first(true) {
                return Some(bytes.len().min(at + lane));
            }
            at += Chunk::LANES;
        }
    }

    /// Passes the lines from `at` on that cannot hold the input's own bytes `start..end`. It seeks
    /// the first and the last of those bytes at once, and then goes back to the start of that line.
    #[inline(always)]
    pub fn line_with(&self, at: usize, [start, end]: [usize; 2]) -> usize {
        let bytes = self.bytes();
        let mut next = at;
        let text = bytes.part(start..end);
        let (Some(&first), Some(&last)) = (text.first(), text.last()) else { return at };
        while let Some(lasts) = window(bytes, next + text.len() - 1)
            && let Some(firsts) = window(bytes, next)
        {
            if let Some(lane) =
                (Chunk::new(firsts).is(first) & Chunk::new(lasts).is(last)).first(true)
            {
                next += lane;
                break;
            }
            next += Chunk::LANES;
        }
        let line = bytes.part(at..next).iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        line.map_or(at, |offset| at + offset + 1)
    }

    /// The first character from `at` on, or else the end. It is the sieve that passes all.
    #[inline(always)]
    pub fn boundary_from<A: Classify>(&self, at: usize) -> usize {
        let bytes = self.bytes();
        let mut at = at.min(self.bytes().len());
        while A::ALPHABET.text && at < bytes.len() && !crate::source::begins_character(bytes[at]) {
            at += 1;
        }
        at
    }
}

/// The bytes around `at`, with zeros for those outside the input.
#[inline(never)]
fn padded(bytes: &[u8], at: usize) -> [u8; WIDTH] {
    let mut window = [0; WIDTH];
    let rest = bytes.part(at..bytes.len().min(at + WIDTH - 1));
    window[0] = bytes.get(at.wrapping_sub(1)).copied().unwrap_or(0);
    window[1..=rest.len()].copy_from_slice(rest);
    window
}

//! The third pass: the goto code mends the marks.
//!
//! At a hard mark or a seam, it scans from the mark before, and replaces the marks with its own. It
//! stops when it has got that far, and ends a token where the transducer has a mark too.
//!
//! ```text
//! text     éé = 1..2
//! marks    ..n_=_.!o
//! repaired ..n_=_1.r    it finds `1` and `..`, which ends at the mark `o`
//! ```

use super::lanes::SEAM;
use super::{Grammar, Marks};
use crate::batch::entries::{HOLE, WINDOW};
use crate::batch::transducer::{HARD, NONE};
use crate::goto::LONG_FALL_BACK;
use crate::tables::{Action, Match};
use crate::vector::{BLOCK, Block, Blocks, Simd};

/// The window ends early once the goto code has read this much, which keeps the time linear.
const MOST_READ: usize = 2 * WINDOW;

const _: () = assert!(SEAM < HARD && HARD == u8::MAX, "one comparison finds both");

pub struct Repaired {
    /// The marks before this offset are exact. A block of empty ones follows them.
    pub len: usize,
    /// How often the goto code ran, and how many bytes it read.
    pub scans: usize,
    pub read: usize,
}

/// Mends the first `len` marks, which a block of empty ones must follow.
#[inline(always)]
pub fn run(simd: Simd, grammar: &Grammar<'_>, marks: &mut Marks, len: usize) -> Repaired {
    let mut repaired = Repaired { len, scans: 0, read: 0 };
    let mut at = 0;
    while let Some(doubt) = next_doubt(simd, marks, at, len) {
        at = mark_before(simd, marks, doubt);
        loop {
            let Some(Match { action, start, end, .. }) = repaired.scan(grammar, at) else {
                marks[at + 1..][..BLOCK].fill(NONE);
                return Repaired { len: at + 1, ..repaired };
            };
            let meets = end >= doubt && !matches!(marks[end], NONE | SEAM);
            marks[at + 1..end].fill(NONE);
            if start > at {
                marks[start] = Action::SKIP.0 as u8;
            }
            let fits = action != Action::NONE && action.0 < SEAM.into();
            marks[end] = if fits { action.0 } else { HOLE.0 } as u8;
            at = end;
            if meets {
                break;
            }
        }
    }
    repaired
}

impl Repaired {
    /// The match at `at`, unless it ends the window.
    #[inline(always)]
    fn scan(&mut self, grammar: &Grammar<'_>, at: usize) -> Option<Match> {
        if at + 1 >= self.len || self.read > MOST_READ {
            return None;
        }
        let found = (grammar.scan)(at);
        self.scans += 1;
        self.read += found.map_or(MOST_READ, |found| found.reach.saturating_sub(at));
        let found = found?;
        // Only the scanner remembers a long failure, and only it can take an empty match.
        let fails_far = found.action == Action::NONE && found.end > found.start + LONG_FALL_BACK;
        (!fails_far && at <= found.start && found.start < found.end && found.end < self.len)
            .then_some(found)
    }
}

#[inline(always)]
fn block_at(marks: &Marks, at: usize) -> &Block {
    marks[at % WINDOW..].first_chunk().expect("a block follows the window")
}

/// The first hard mark or seam from `at` on.
#[inline(always)]
fn next_doubt(simd: Simd, marks: &Marks, mut at: usize, len: usize) -> Option<usize> {
    while at < len {
        match simd.at_least(block_at(marks, at), SEAM) {
            0 => at += BLOCK,
            mask => return Some(at + mask.trailing_zeros() as usize),
        }
    }
    None
}

/// The last mark before `end`, or else the start of the window.
#[inline(always)]
fn mark_before(simd: Simd, marks: &Marks, mut end: usize) -> usize {
    while end > 0 {
        let start = end.saturating_sub(BLOCK);
        let mask = !simd.equal(block_at(marks, start), NONE) << (BLOCK - (end - start));
        if mask != 0 {
            return end - 1 - mask.leading_zeros() as usize;
        }
        end = start;
    }
    0
}

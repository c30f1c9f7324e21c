//! The four passes over a window. Each is a tight loop, and only the second has branches that
//! depend on the text. Each module works through the text `if x<=2.5;`.
//!
//! 1. `masks` cuts the window into *candidates*, which are guesses at tokens. A candidate is *easy*
//!    if the tables prove that it is a token, and otherwise *hard*.
//! 2. `hard` runs the goto code at each hard candidate.
//! 3. `positions` turns the masks into arrays of offsets.
//! 4. `kinds` finds the action of each token, by a hash or by its first byte.

mod hard;
mod kinds;
mod masks;
mod positions;

use crate::batch::entries::{Filled, MOST_ENTRIES, Window};
use crate::batch::tables::Tabled;
use hard::Hard;
use masks::Masks;

/// Finds the matches of a window in the mode `MODE`.
#[inline]
pub fn fill<A: Tabled<MODE>, const MODE: u16>(window: Window<'_>) -> Filled {
    let Window { avx2, input, base, entries } = window;
    let text = input.bytes().get(base..).unwrap_or_default();
    let (masks, hard) = (&mut Masks::new(), &mut Hard::new(A::PASSES));
    avx2.run(
        #[inline(always)]
        || masks.find(avx2, A::PASSES, text),
    );
    avx2.run(
        #[inline(always)]
        || hard.scan::<A>(MODE, masks, &input, base),
    );
    let mut count = avx2
        .run(
            #[inline(always)]
            || positions::list(avx2, masks, hard, entries),
        )
        .min(MOST_ENTRIES - 1);
    avx2.run(
        #[inline(always)]
        || kinds::find(avx2, A::PASSES, &masks.text, &hard.actions, entries, count),
    );
    if let Some([start, end, action]) = hard.last {
        (entries.starts[count], entries.ends[count], entries.actions[count]) = (start, end, action);
        count += 1;
    }
    Filled {
        count,
        len: masks.len,
        hard: hard.scans,
        read: hard.read,
        has_words: A::PASSES.has_words,
    }
}

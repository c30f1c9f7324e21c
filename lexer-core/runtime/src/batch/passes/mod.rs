//! The four passes over a window. Each module works through the text `éé = 1..2`, in a grammar with
//! names, numbers such as `1.5`, and operators.
//!
//! 1. `classes` gives each byte its class.
//! 2. `lanes` runs the transducer over eight stretches in step, which turns classes into marks.
//! 3. `repair` runs the goto code wherever the marks are hard, or a lane has guessed wrong.
//! 4. `listing` turns the marks into entries.
//!
//! # Why the result is exact
//!
//! After any mark but a seam, the transducer is in the state of a scan that begins there, however it
//! got there. So if a token does begin at a mark, and the next mark is neither hard nor a seam, then
//! the DFA has stopped at that next mark with its action, and the next token begins there. A token
//! begins at the start of the window. The same then holds for each mark up to the first that is hard
//! or a seam. The goto code takes over from the mark before that, and hands back only where it ends a
//! token at a mark again.

mod classes;
mod lanes;
mod listing;
mod repair;

use super::entries::{Entries, Filled, WINDOW};
use super::transducer::{NONE, Transducer, WARM_UP};
use crate::goto::Input;
use crate::tables::{Action, Classify, Match, Side};
use crate::vector::{BLOCK, Blocks, Simd};
use crate::walker::{Scan, scan_by_code};

/// A byte for each of a window, and room to read a block from any of them.
type Marks = [u8; WINDOW + BLOCK];

/// The text from the start of a token on, and how it is to be scanned.
pub struct Window<'a> {
    pub input: Input<'a>,
    pub base: usize,
    /// The most bytes to scan.
    pub len: usize,
    pub mode: u16,
}

/// What the passes need of a grammar besides its transducer. They are compiled once for all grammars.
struct Grammar<'a> {
    /// Writes the classes of the characters at some offsets of the text.
    look_up: fn(&[u8], &[u16], &mut Marks),
    /// The match that the goto code finds at an offset of the window.
    scan: &'a dyn Fn(usize) -> Option<Match>,
}

/// Finds the matches of a window.
#[inline]
pub fn fill<A: Scan>(
    simd: Simd,
    transducer: &Transducer,
    Window { input, base, len, mode }: Window<'_>,
    entries: &mut Entries,
) -> Option<Filled> {
    let scan = |at: usize| {
        let mut found = scan_by_code::<A, false>(mode, &input, base + at)?;
        if found.action == Action::NONE {
            // It is most likely an error, which covers what has been read, or else one character.
            found.end = input.boundary_from::<A>(found.reach.max(found.start + 1));
        }
        let [start, end, reach] =
            [found.start, found.end, found.reach].map(|offset| offset.saturating_sub(base));
        Some(Match { action: found.action, start, end, reach })
    };
    let grammar = Grammar { look_up: look_up::<A>, scan: &scan };
    let text = input.bytes().get(base..)?;
    run(simd, transducer, &grammar, (text, len), input.behind::<A>(base), entries)
}

fn look_up<A: Classify>(text: &[u8], offsets: &[u16], classes: &mut Marks) {
    for &at in offsets {
        let at = usize::from(at) % WINDOW;
        let (class, _) = match text.get(at..at + 4).and_then(<[u8]>::first_chunk) {
            Some(character) if A::ALPHABET.text => A::ALPHABET.classify_utf8(character),
            _ => A::ALPHABET.classify(text, at),
        };
        classes[at] = class.0 as u8;
    }
}

/// Runs the passes on at most `most` bytes of `text`, which comes after the side `behind`.
#[inline(never)]
fn run(
    simd: Simd,
    transducer: &Transducer,
    grammar: &Grammar<'_>,
    (text, most): (&[u8], usize),
    behind: Side,
    entries: &mut Entries,
) -> Option<Filled> {
    #[repr(align(64))]
    struct Buffer([u8; WARM_UP + size_of::<Marks>() + BLOCK]);

    let tables = transducer.tables();
    let size = lanes::window_size(text.len().min(most));
    let len = size.min(text.len());
    let Buffer(buffer) = &mut Buffer([0; _]);

    let classes = buffer[WARM_UP..].first_chunk_mut()?;
    let looked_up = simd.run(
        #[inline(always)]
        || classes::find(simd, tables, grammar, (text, len), classes, &mut entries.ends),
    );
    lanes::run(simd, transducer, buffer, size, behind)?;

    // With a delay, the mark of each byte stands at the next, and the last is not known.
    let delay = usize::from(tables.is_delayed);
    let marks: &mut Marks = buffer[WARM_UP + delay..].first_chunk_mut()?;
    let known = len.checked_sub(delay)?;
    marks[known..][..BLOCK].fill(NONE);
    let repaired = simd.run(
        #[inline(always)]
        || repair::run(simd, grammar, marks, known),
    );
    let listed = simd.run(
        #[inline(always)]
        || listing::list(simd, marks, repaired.len, tables.has_skips, entries),
    );
    Some(Filled { len, looked_up, repairs: repaired.scans, read: repaired.read, ..listed })
}

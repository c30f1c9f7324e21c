//! The matches of a part of the input, found from a guessed start.
//!
//! No user code runs, and nothing is read beyond the piece.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Source;
use crate::batch::{HOLE, Slot, Stretch, Taking};
use crate::closer::Memories;
use crate::cursor::Automaton;
use crate::goto::{Edges, Input};
use crate::source::Sealed;
use crate::tables::Action;
use crate::walker::Walker;

/// The distance between cuts. A piece goes on for `SAMPLE` more, and its offsets fit in 16 bits.
pub const PIECE: usize = 56 << 10;
/// How far after a cut a start is sought.
const SAMPLE: usize = 1024;
/// A start with this many errors is given up.
const MOST_ERRORS: usize = 8;

/// Matches that follow each other, and leave the cursor and the mode alone.
pub struct Run {
    /// Where and in which mode a scan finds the first.
    pub from: u16,
    pub mode: u16,
    pub matches: Range<usize>,
}

/// Offsets are from `base`.
#[derive(Default)]
pub struct Piece {
    pub base: usize,
    pub starts: Vec<u16>,
    pub ends: Vec<u16>,
    pub actions: Vec<u16>,
    pub runs: Vec<Run>,
}

impl Piece {
    /// Scans from a place soon after `cut`, in `modes`.
    pub fn scan<A: Automaton, S: ?Sized + Source>(
        text: &S,
        edges: Edges,
        mut modes: A::Modes,
        cut: usize,
    ) -> Self {
        let bytes = text.as_ref().part(0..text.boundary_from(cut + usize::from(u16::MAX) - 3));
        let edges = Edges { is_partial: true, ..edges };
        let mut piece = Self { base: cut, ..Self::default() };
        for cells in [&mut piece.starts, &mut piece.ends, &mut piece.actions] {
            cells.reserve(PIECE / 4);
        }
        let mut walker = Walker::NEW;
        let mut memories = Memories::NEW;
        let mut queue = A::BulkQueue::new(Taking::AllAtOnce);
        let mut at = guess::<A, S>(text, edges, A::mode_of(&modes), cut);
        let mut is_in_run = false;
        while at < cut + PIECE + SAMPLE {
            let mode = A::mode_of(&modes);
            let input = Input::new(bytes, &edges, walker.horizon());
            let found = queue.get_mut().and_then(|batch| batch.next::<A>(input, at, mode));
            let found = found.unwrap_or_else(|| walker.find::<A>(bytes, &edges, at, mode));
            if matches!(found.action, Action::WAIT | Action::END) {
                break;
            }
            if A::steers(found.action) || found.action.0 > u16::MAX.into() {
                let input = Input::new(bytes, &edges, walker.horizon());
                let end = match A::follow(found, &input, &mut modes, &mut memories) {
                    Some(end) => end,
                    None if A::has_closer(found.action) || found.end == at => break,
                    None => found.end,
                };
                (at, is_in_run) = (end, false);
                queue.get_mut().into_iter().for_each(|batch| batch.check(at, A::mode_of(&modes)));
                continue;
            }
            if !core::mem::replace(&mut is_in_run, true) {
                let first = piece.ends.len();
                piece.runs.push(Run { from: (at - cut) as u16, mode, matches: first..first });
            }
            let starts = &[(found.start - cut) as u16];
            let ends = &[(found.end - cut) as u16];
            piece
                .extend(&Stretch { base: cut, starts, ends, actions: &[found.action.0 as u16] }, 1);
            if let Some(batch) = queue.get_mut()
                && let Some(stretch) = batch.store.stretch()
            {
                let is_plain =
                    |action: u16| action != HOLE.0 as u16 && !A::steers(Action(action.into()));
                let count = stretch.count_while(is_plain);
                piece.extend(&stretch, count);
                batch.store.index += count;
            }
            at = piece.end();
        }
        piece
    }

    /// The end of the last match.
    pub fn end(&self) -> usize {
        self.base + self.ends.last().map_or(0, |&end| end.into())
    }

    /// Adds the first `count` matches of `stretch` to the last run.
    #[inline(always)]
    fn extend(&mut self, stretch: &Stretch<'_>, count: usize) {
        let shift = (stretch.base - self.base) as u16;
        self.starts.extend(stretch.starts[..count].iter().map(|start| start + shift));
        self.ends.extend(stretch.ends[..count].iter().map(|end| end + shift));
        self.actions.extend_from_slice(&stretch.actions[..count]);
        self.runs.last_mut().into_iter().for_each(|run| run.matches.end += count);
    }
}

/// A likely end of a match soon after `cut`. Of a few places, the start of a line first, it is
/// the one from which the automaton meets the fewest errors.
fn guess<A: Automaton, S: ?Sized + Source>(text: &S, edges: Edges, mode: u16, cut: usize) -> usize {
    let bytes = text.as_ref().part(0..text.boundary_from(cut + 2 * SAMPLE));
    let line = bytes.iter().skip(cut).take(SAMPLE).position(|&byte| byte == b'\n');
    let others = (0..16).map(|step| text.boundary_from(cut + 7 * step));
    let line = line.map(|offset| cut + offset + 1);
    let mut best = (MOST_ERRORS, line.unwrap_or(text.boundary_from(cut)));
    for start in line.into_iter().chain(others) {
        let mut at = start;
        let mut errors = 0;
        let mut walker = Walker::NEW;
        loop {
            let found = walker.find::<A>(bytes, &edges, at, mode);
            errors += usize::from(found.action == Action::ERROR);
            if found.end <= at || errors >= best.0 {
                break;
            }
            at = found.end;
        }
        best = core::cmp::min_by_key(best, (errors, start), |&(errors, _)| errors);
        if errors == 0 {
            break;
        }
    }
    best.1
}

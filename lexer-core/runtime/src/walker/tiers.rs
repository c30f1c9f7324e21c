//! Asking the goto code for a match first, and the walker only if that does not decide it.

use crate::goto::{Edges, Input};
use crate::tables::{Action, Match};
use crate::vector::cold;
use crate::walker::machine::{Machine, Recovery, Walk};
use crate::walker::search::{Query, Walker};

/// A grammar as code.
pub trait Scan: Walk {
    const HAS_CODE: bool = false;
    /// Whether two frames of the code, unoptimized, would take too much stack.
    const HAS_MUCH_CODE: bool = false;
    const HAS_EMPTY_SWITCH: bool = false;

    /// The next match from `start` on, or `None` if that takes more input. The action `NONE`
    /// leaves it to the walker. With `recover = next_match`, `ERROR` says that nothing matches at
    /// the match's start, but not where the error ends.
    #[inline(always)]
    fn scan<const QUICK: bool>(_mode: u16, _: &Input<'_, QUICK>, start: usize) -> Option<Match> {
        Some(Match::new(Action::NONE, start, start))
    }

    /// If the first match after the blanks at `start` is an empty skip that only switches the mode:
    /// that mode, and the offset of the match. It may miss some, which `scan` then finds.
    #[inline(always)]
    fn empty_switch(_mode: u16, _: &Input<'_, true>, _start: usize) -> Option<(u8, usize)> {
        None
    }
}

impl<M: Machine> Walker<M> {
    /// The next match from `at` on: by the goto code if that decides it, or else by walking.
    #[inline(always)]
    pub(crate) fn find<A: Scan<Machine = M>>(
        &mut self,
        bytes: &[u8],
        edges: &Edges,
        at: usize,
        mode: u16,
    ) -> Match {
        self.scan_in_general::<A>(bytes, edges, at, mode).unwrap_or_else(|| {
            cold();
            self.walk::<A>(&Query { bytes, edges: *edges, start: at, mode }, &mut None)
        })
    }

    /// The match by all of the goto code, unless that would repeat a scan that has failed.
    #[inline(always)]
    pub fn scan_in_general<A: Scan<Machine = M>>(
        &mut self,
        bytes: &[u8],
        edges: &Edges,
        at: usize,
        mode: u16,
    ) -> Option<Match> {
        if M::REMEMBERS_FAILURES && at < self.horizon().get() {
            return None;
        }
        self.scan::<A, false>(bytes, edges, at, mode)
    }

    /// The match, if the goto code decides it.
    #[inline(always)]
    pub fn scan<A: Scan<Machine = M>, const QUICK: bool>(
        &mut self,
        bytes: &[u8],
        edges: &Edges,
        at: usize,
        mode: u16,
    ) -> Option<Match> {
        let input = Input::new(bytes, edges, self.horizon());
        let Some(found) = scan_by_code::<A, QUICK>(mode, &input, at) else { return None };
        if cfg!(debug_assertions) {
            self.count_steps(found.reach.wrapping_sub(at));
        }
        if !matches!(found.action, Action::NONE) {
            return Some(found);
        }
        if QUICK {
            self.expect_failure(found.reach);
        }
        None
    }
}

/// What [`Scan::scan`] finds, with the whole extent of an error.
#[inline(always)]
pub fn scan_by_code<A: Scan, const QUICK: bool>(
    mode: u16,
    input: &Input<'_, QUICK>,
    at: usize,
) -> Option<Match> {
    if const { matches!(A::RECOVERY, Recovery::Prefix) } {
        return scan::<A, QUICK>(mode, input, at);
    }
    match scan::<A, QUICK>(mode, input, at) {
        Some(error @ Match { action: Action::ERROR, .. }) => {
            recover::<A>(&input.unhurried(), mode, error)
        }
        found => found,
    }
}

/// Calls the goto code. Unless it is optimized, its frame is large, so a debug build keeps it out
/// of its callers. The exception is the quick turn of a small grammar where the runtime is optimized,
/// as its user may then be too, and a call would be much slower.
#[inline(always)]
fn scan<A: Scan, const QUICK: bool>(
    mode: u16,
    input: &Input<'_, QUICK>,
    at: usize,
) -> Option<Match> {
    // An optimized runtime would inline this small function before the goto code is put into it.
    #[cfg_attr(unoptimized, inline)]
    #[cfg_attr(not(unoptimized), inline(never))]
    fn apart<A: Scan, const QUICK: bool>(
        mode: u16,
        input: &Input<'_, QUICK>,
        at: usize,
    ) -> Option<Match> {
        A::scan::<QUICK>(mode, input, at)
    }
    if const { cfg!(unoptimized) || cfg!(debug_assertions) && (!QUICK || A::HAS_MUCH_CODE) } {
        apart::<A, QUICK>(mode, input, at)
    } else {
        A::scan::<QUICK>(mode, input, at)
    }
}

/// Extends `error` to the next place where the goto code finds a match.
#[inline(never)]
fn recover<A: Scan>(input: &Input<'_>, mode: u16, mut error: Match) -> Option<Match> {
    if error.start >= input.bytes().len() {
        // In a mode with empty matches, the code does not look out for the end.
        return Some(Match { action: Action::NONE, ..error });
    }
    error.end = error.start;
    loop {
        error.end = A::next_start(mode, input, error.end + 1)?;
        let next = scan::<A, false>(mode, input, error.end)?;
        error.reach = error.reach.max(next.reach);
        match next.action {
            // The blanks that it has passed are a match.
            _ if next.start > error.end || error.end >= input.bytes().len() => return Some(error),
            Action::ERROR => {}
            Action::NONE => return Some(Match { action: Action::NONE, ..error }),
            _ => return Some(error),
        }
    }
}

//! What the derive tells the runtime about a grammar.

use crate::runtime::batch::Batching;
use crate::runtime::cursor::modes::Stack;
use crate::runtime::goto::{Edges, Input};
use crate::runtime::tables::{Action, Match};
use crate::runtime::vector::cold;
use crate::runtime::walker::{Machine, Query, Walk, Walker};

/// A grammar as code.
pub trait Scan: Walk {
    /// The next match from `start` on, or `None` if that takes more input. The action `NONE`
    /// leaves it to the walker.
    #[inline(always)]
    fn scan<const QUICK: bool>(_mode: u16, _: Input<'_, QUICK>, start: usize) -> Option<Match> {
        Some(Match::new(Action::NONE, start, start))
    }
}

/// A compiled grammar, apart from its token type.
pub trait Automaton: Scan + Batching {
    type Modes: Stack;

    const MODE_NAMES: &'static [&'static str];
    /// A rule that pops may match the empty string only while a mode is saved. If a grammar has
    /// one, each mode has a twin for that case, this much later.
    const TWIN_MODES: u16;
    const SKIPS_BOM: bool;
    const HAS_HOOK: bool;
    /// Whether errors become a variant, which has no use for their causes.
    const HAS_FALLBACK: bool;
    /// The actions from this one on may move the cursor or change the mode.
    const FIRST_STEERING: u32;

    /// How much of the input after its match an action may use.
    fn reach(action: Action) -> Reach;

    #[inline(always)]
    fn steers(action: Action) -> bool {
        action.0 >= Self::FIRST_STEERING || Self::HAS_HOOK && action == Action::HOOK
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Nothing,
    /// Whether there is any.
    Byte,
    Window,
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
        self.scan::<A, false>(bytes, edges, at, mode).unwrap_or_else(|| {
            cold();
            self.walk::<A>(&Query { bytes, edges: *edges, start: at, mode }, &mut None)
        })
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
        if QUICK && at < *self.horizon() {
            return None;
        }
        let found = A::scan::<QUICK>(mode, Input::new(bytes, edges, self.horizon()), at)?;
        if cfg!(debug_assertions) {
            self.count_steps(found.reach.saturating_sub(at));
        }
        if QUICK && found.action == Action::NONE {
            self.expect_failure(found.reach);
        }
        (found.action != Action::NONE).then_some(found)
    }
}

//! What the derive tells the runtime about a grammar.

use crate::batch::Batching;
use crate::closer::Pursue;
use crate::cursor::{Call, Layout, Optional, Stack};
use crate::goto::{Edges, Input};
use crate::lexeme::Lexeme;
use crate::tables::{Action, Match};
use crate::vector::cold;
use crate::walker::{Machine, Query, Walk, Walker};

/// A grammar as code.
pub trait Scan: Walk {
    const HAS_CODE: bool = false;

    /// The next match from `start` on, or `None` if that takes more input. The action `NONE`
    /// leaves it to the walker.
    #[inline(always)]
    fn scan<const QUICK: bool>(_mode: u16, _: Input<'_, QUICK>, start: usize) -> Option<Match> {
        Some(Match::new(Action::NONE, start, start))
    }
}

/// A compiled grammar, apart from its token type.
///
/// Its actions are numbered by kind: those that need no scanner, those that only read their match,
/// those that steer, and those that run to a closer.
pub trait Automaton: Scan + Batching {
    type Modes: Stack;
    /// Each of these three is `()` in a grammar that has no use for it.
    type Layout: Optional<Layout>;
    type Call: Optional<Call>;
    type Pursuit: Pursue;

    const MODE_NAMES: &'static [&'static str];
    /// A rule that pops may match the empty string only while a mode is saved. If a grammar has
    /// one, each mode has a twin for that case, this much later.
    const TWIN_MODES: u16;
    const SKIPS_BOM: bool;
    const HAS_HOOK: bool;
    /// Whether an item can tell one error from another. If not, none is worked out.
    const SHOWS_ERRORS: bool;
    /// The actions from this one on may move the cursor or change the mode.
    const FIRST_STEERING: u32;
    const FIRST_CLOSING: Option<u32> = None;
    /// Set if there are indents.
    const TAB_WIDTH: Option<u16> = None;

    /// What must be at hand after its match before an action can run.
    fn need(action: Action) -> Need;

    /// Whether an action's rule makes a token for the purposes of layout.
    #[inline(always)]
    fn makes_token(_: Action) -> bool {
        true
    }

    /// Begins the search for the closer of an action that has one.
    fn pursue(_: Action, _opener: Lexeme<'_>) -> Option<Self::Pursuit> {
        None
    }

    /// Does to `modes` what the action's rule says, without its callback. Returns the token's end.
    #[inline(always)]
    fn guess(_: Action, lexeme: Lexeme<'_>, _: &mut Self::Modes) -> usize {
        lexeme.end
    }

    /// The current mode, or its twin.
    #[inline(always)]
    fn mode_of(modes: &Self::Modes) -> u16 {
        u16::from(modes.current()) + if modes.depth() > 0 { Self::TWIN_MODES } else { 0 }
    }

    #[inline(always)]
    fn steers(action: Action) -> bool {
        action.0 >= Self::FIRST_STEERING || Self::HAS_HOOK && action == Action::HOOK
    }

    #[inline(always)]
    fn has_closer(action: Action) -> bool {
        Self::FIRST_CLOSING.is_some_and(|first| action.0 >= first)
    }
}

/// What the macro can tell of an action beforehand. Its footprint says what it really used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    Nothing,
    /// The next character, or the knowledge that there is none.
    Character,
    /// It may scan by hand.
    Window,
    /// It may also change the extras.
    WindowAndExtras,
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

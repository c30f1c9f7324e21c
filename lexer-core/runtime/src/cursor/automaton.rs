//! What the derive tells the runtime about a grammar.

use crate::batch::Batching;
use crate::closer::{Memories, Pursue};
use crate::cursor::{Call, Layout, Optional, Role, Stack, Standstill};
use crate::goto::Input;
use crate::lexeme::Lexeme;
use crate::tables::{Action, Match};

/// A compiled grammar, apart from its token type.
///
/// Its actions are numbered by kind: those that need no scanner, those that only read their match,
/// those that steer, and those that run to a closer.
pub trait Automaton: Batching + Sized {
    type Modes: Stack;
    /// Each of these four is `()` in a grammar that has no use for it.
    type Layout: Optional<Layout>;
    type Call: Optional<Call>;
    type Standstill: Optional<Standstill>;
    type Pursuit: Pursue;
    type Memories: Memories;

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

    /// The role of an action's token in the layout, unless a callback decides it.
    #[inline(always)]
    fn role(_: Action) -> Option<Role> {
        None
    }

    /// Whether an action's rule discards its match, and has no callback.
    fn skips(action: Action) -> bool;

    /// Whether an action's user code may reach extras that can hold something.
    fn uses_extras(action: Action) -> bool;

    /// Begins the search for the closer of an action that has one.
    fn pursue(_: Action, _opener: Lexeme<'_>) -> Option<Self::Pursuit> {
        None
    }

    /// Does to `modes` what the action's rule says, without its callback. Returns the token's
    /// end, unless the change of mode fails.
    #[inline(always)]
    fn guess(_: Action, lexeme: Lexeme<'_>, _: &mut Self::Modes) -> Option<usize> {
        Some(lexeme.end)
    }

    /// The same for a match in `input`, after finding its closer if it has one.
    fn follow(
        found: Match,
        input: &Input<'_>,
        modes: &mut Self::Modes,
        memories: &mut Self::Memories,
    ) -> Option<usize> {
        let lexeme = Lexeme::new(input.bytes(), found.start..found.end, input.edges().has_bom);
        let mut end = found.end;
        if Self::has_closer(found.action) {
            let closing =
                Self::pursue(found.action, lexeme)?.run::<Self>(input, memories.as_mut())?;
            end = closing.unterminated.is_none().then_some(closing.end)?;
        }
        Self::guess(found.action, lexeme.to(end), modes)
    }

    /// The current mode, or its twin.
    #[inline(always)]
    fn mode_of(modes: &Self::Modes) -> u16 {
        if !Self::Modes::HAS_MODES {
            return 0;
        }
        modes.current() as u16
            + if Self::TWIN_MODES > 0 && modes.depth() > 0 { Self::TWIN_MODES } else { 0 }
    }

    #[inline(always)]
    fn steers(action: Action) -> bool {
        action.0 >= Self::FIRST_STEERING || Self::HAS_HOOK && action == Action::HOOK
    }

    /// Whether an action is one of the grammar's own, and leaves the cursor and the modes alone.
    #[inline(always)]
    fn only_reads(action: Action) -> bool {
        action.0 >= Action::FIRST_OWN.0 && action.0 < Self::FIRST_STEERING
    }

    #[inline(always)]
    fn has_closer(action: Action) -> bool {
        matches!(Self::FIRST_CLOSING, Some(first) if action.0 >= first)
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

//! The interface between a generated automaton and the cursor.

use super::walker::{LONG_FALL_BACK, Machine};
use super::{Alphabet, Block, Candidates, Input, Side};

/// What to do with a match.
///
/// After the constants come the plain actions, which build a token from the
/// lexeme alone, and then those that convert, call back or change modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action(pub u32);

impl Action {
    /// No match. From generated code it means "ask the walker".
    pub const NONE: Self = Self(0);
    /// Discard the match.
    pub const SKIP: Self = Self(1);
    /// The end of the input, or for a stream the need for more.
    pub const END: Self = Self(2);

    /// Whether this is one of the first `count` actions after the constants.
    #[inline(always)]
    pub(crate) fn is_among(self, count: u32) -> bool {
        self.0.wrapping_sub(Self::END.0 + 1) < count
    }
}

/// What generated code has found.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub action: Action,

    pub start: usize,
    pub end: usize,
    /// The last offset that the result depends on.
    pub reach: usize,
}

impl Match {
    #[inline(always)]
    pub fn new(action: Action, start: usize, end: usize) -> Self {
        Self { action, start, end, reach: end }
    }

    /// The action of the match that a scan falls back to from `reach`. A long
    /// fall-back is left to the walker, which keeps it from being repeated.
    #[inline(always)]
    pub fn fall_back(action: Action, end: usize, reach: usize) -> Action {
        if reach.wrapping_sub(end) > LONG_FALL_BACK { Action::NONE } else { action }
    }
}

/// A compiled grammar, apart from its token type.
pub trait Automaton: 'static {
    type Machine: Machine;
    /// Room for saved modes: `[u8; 0]` in a grammar without modes.
    type SavedModes: Copy + AsMut<[u8]>;

    const NO_SAVED_MODES: Self::SavedModes;
    const ALPHABET: &'static Alphabet;
    const TABLES: &'static <Self::Machine as Machine>::Tables;
    /// The variants that errors can name.
    const NAMES: &'static [&'static str];
    /// The number of plain actions.
    const PLAIN_ACTIONS: u32;

    const SKIPS_BOM: bool;
    /// Whether a match can depend on the character before it.
    const LOOKS_BEHIND: bool;

    const HAS_HOOK: bool;
    /// Whether the hook may use the input after the cursor.
    const HOOK_LOOKS_AHEAD: bool;

    /// Whether the callback of an action may use the input after its match.
    fn looks_ahead(action: Action) -> bool;

    /// The match at `start`, which is before the end. `Action::NONE` leaves it to the walker.
    #[inline(always)]
    fn scan(_mode: u8, _: Input<'_>, start: usize, _behind: Side) -> Match {
        Match::new(Action::NONE, start, start)
    }

    #[inline(always)]
    fn has_sieve(_mode: u8) -> bool {
        false
    }

    /// The action of the token that `byte` is, whatever follows, or `Action::NONE`.
    #[inline(always)]
    fn single(_mode: u8, _byte: u8) -> Action {
        Action::NONE
    }

    /// Cuts a block into likely tokens.
    #[inline(always)]
    fn candidates(_mode: u8, _: Block<'_>) -> Candidates {
        Candidates::NONE
    }

    /// The action of one of those, or `Action::NONE` if it is not confirmed.
    #[inline(always)]
    fn confirm(_mode: u8, _: Block<'_>, _start: usize, _end: usize) -> Action {
        Action::NONE
    }
}

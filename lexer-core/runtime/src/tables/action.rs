//! The result of looking for a match.

use core::sync::atomic::{Ordering, compiler_fence};

/// What to do with a match. The grammar's own actions come after the constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Action(pub u32);

impl Action {
    /// No match so far. From the goto code it means "ask the walker".
    pub const NONE: Self = Self(0);
    /// Discard the match.
    pub const SKIP: Self = Self(1);
    /// No rule matches, and the span is that of the error.
    pub const ERROR: Self = Self(2);
    /// The input has ended.
    pub const END: Self = Self(3);
    /// The match depends on input that is not at hand.
    pub const WAIT: Self = Self(4);
    /// Stands for the `before` hook, where it is treated as a callback is.
    pub const HOOK: Self = Self(5);
    /// The first of the grammar's own.
    pub const FIRST_OWN: Self = Self(6);
}

/// An action, and where it applies.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    pub action: Action,
    pub start: usize,
    pub end: usize,
    /// The offset of the last character that the result depends on.
    pub reach: usize,
}

impl Match {
    #[inline(always)]
    pub fn new(action: Action, start: usize, end: usize) -> Self {
        Self { action, start, end, reach: end }
    }
}

/// Keeps the `match` that has given `result` apart from the code after it, so that it can become
/// a table. It would otherwise be a jump, which is hard to predict.
#[inline(always)]
pub fn by_table<R>(result: R) -> R {
    compiler_fence(Ordering::SeqCst);
    result
}

//! What generated code calls. Nothing here is public API: the derive is pinned
//! to this exact version.
//!
//! The cursor takes matches from a queue, which a [`Batch`] fills. Each match
//! comes from the first of three tiers that can decide it:
//!
//! 1. The [`Sieve`] finds words, plain strings and one-byte tokens in bulk.
//! 2. The generated [`ModeCode::scan`] runs the DFA as code. It passes on errors,
//!    long fall-backs, and states beyond its size budget.
//! 3. The walker steps a table-driven [`Machine`], and is exact on every input.
//!    The `table` and `nfa` backends have only this tier.

mod alphabet;
mod automaton;
mod batch;
#[cfg(feature = "alloc")]
mod cache;
mod column;
mod context;
mod cursor;
mod dfa;
mod failures;
mod field;
mod input;
mod keywords;
mod modes;
mod nfa;
mod outcome;
mod queue;
mod sieve;
mod simulation;
mod vector;
mod walker;

pub use alphabet::{Alphabet, Class, ClassSet, Side};
pub use automaton::{Action, Automaton, Match};
pub use batch::{Batch, ModeCode};
pub use column::Column;
pub use context::{keep_head, search_split, trim_classes, trim_tail};
pub(crate) use cursor::{Cursor, Extent};
pub use dfa::{Dfa, DfaMachine};
pub use field::{FromLexeme, Infer, Probe, convert};
pub use input::Input;
pub use keywords::Keywords;
pub use modes::{MODE_DEPTH_LIMIT, Mode, pop_mode, push_mode, switch_mode};
pub use nfa::Nfa;
pub use outcome::{
    Convert, Discard, ErrorPolicy, HookOutput, NoValue, Outcome, Output, call, resolve,
    resolve_hook,
};
#[cfg(feature = "alloc")]
pub(crate) use queue::LONGEST_QUEUED;
pub use sieve::{Block, Candidates, Sieve};
pub use simulation::NfaMachine;
pub use vector::{Chunk, Lanes};
pub use walker::Machine;

/// How many characters `scanner` has examined, counting repeats, for tests of
/// linear time. The generated code's share is counted only in debug builds.
pub fn steps<'s, T: crate::Lexer<'s>>(scanner: &crate::Scanner<'s, T>) -> u64 {
    scanner.cursor.steps()
}

//! What generated code calls. Nothing here is public API: the derive is pinned
//! to this exact version.
//!
//! The cursor gets each match from the first of three tiers that can decide it:
//!
//! 1. The [`Sieve`] finds words, plain strings and one-byte tokens in bulk.
//! 2. The generated [`Automaton::scan`] runs the DFA as code. It passes on errors,
//!    long fall-backs, and states beyond its size budget.
//! 3. The walker steps a table-driven [`Machine`], and is exact on every input.
//!    The `table` and `nfa` backends have only this tier.

mod alphabet;
mod automaton;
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
mod sieve;
mod sifter;
mod simulation;
mod vector;
mod walker;

pub use alphabet::{Alphabet, Class, ClassSet, Side, WideSet, classify_wide, run_wide};
pub use automaton::{Action, Automaton, Match};
pub use column::Column;
pub use context::{keep_head, search_split, trim_classes, trim_tail};
pub(crate) use cursor::{Cursor, Extent};
pub use dfa::{Dfa, DfaMachine};
pub use field::{FromLexeme, Infer, Probe, convert};
#[cfg(feature = "alloc")]
pub(crate) use input::BLOCK;
pub use input::{Block, Input};
pub use keywords::Keywords;
pub use modes::{MODE_DEPTH_LIMIT, Mode};
pub use nfa::Nfa;
pub use outcome::{
    Convert, Discard, ErrorPolicy, HookOutput, NoValue, Outcome, Output, call, resolve,
    resolve_hook,
};
pub use sieve::{Candidates, Sieve};
pub use simulation::NfaMachine;
pub use vector::{Chunk, Lanes};
pub use walker::Machine;

/// How many characters `scanner` has examined, counting repeats, for tests of
/// linear time. The generated code's share is counted only in debug builds.
pub fn steps<'s, T: crate::Lexer<'s>>(scanner: &crate::Scanner<'s, T>) -> u64 {
    scanner.cursor.steps()
}

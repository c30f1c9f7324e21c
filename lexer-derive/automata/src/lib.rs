//! The textbook constructions, over classes of symbols: Thompson's NFA, the
//! subset construction, Hopcroft's minimization and Laurikari's tagged DFA.
//!
//! Working on classes, not on UTF-8, keeps `\p{XID_Start}\p{XID_Continue}*` at
//! two states, which is what makes the unoptimized macro fast.
//!
//! `plan` and `emit` turn automata into tables and code. Nothing here knows of Rust's syntax or
//! that of regexes, so this crate compiles while syn and regex-syntax do.

#![forbid(unsafe_code)]

pub mod arden;
pub mod emit;
pub mod index;
pub mod plan;
pub mod sorted;
pub mod symbols;

mod alphabet;
mod determinize;
mod dfa;
mod fall_back;
mod liveness;
mod look;
mod minimize;
mod nfa;
mod regex;
mod tagged;

pub use alphabet::Alphabet;
pub use determinize::{Subsets, determinize};
pub use dfa::{Accept, DEAD, Dfa, Goal};
pub use fall_back::{FallBack, Recovery};
pub use look::{Behind, Look, Side};
pub use minimize::minimize;
pub use nfa::{Nfa, NfaRule, Node};
pub use regex::{BODY, CloserPattern, GroupText, Pattern, Patterns, Ranges, Regex, union};
pub use tagged::{Command, Preference, Tagged, Value};

use crate::index::RuleId;

/// An automaton outgrew its limit, mostly through this rule.
#[derive(Clone, Copy, Debug)]
pub struct TooLarge(pub RuleId);

//! The textbook constructions, over classes of symbols: Thompson's NFA, the
//! subset construction, Hopcroft's minimization and Laurikari's tagged DFA.
//!
//! Working on classes, not on UTF-8, keeps `\p{XID_Start}\p{XID_Continue}*` at
//! two states, which is what makes the unoptimized macro fast.
//!
//! This crate has no dependencies, so it compiles first, while syn and regex-syntax do.

#![forbid(unsafe_code)]
#![warn(clippy::wildcard_enum_match_arm)]

pub mod arden;
pub mod index;
pub mod sorted;
pub mod symbols;

mod alphabet;
mod closer_dfa;
mod dfa;
mod fall_back;
mod hopcroft;
mod liveness;
mod look;
mod node;
mod regex;
mod subset_construction;
mod tagged_dfa;
mod thompson;
mod transducer;

pub use alphabet::Alphabet;
pub use closer_dfa::{CloserCommand, CloserDfa};
pub use dfa::{Accept, DEAD, Dfa, Goal};
pub use fall_back::{FallBack, Recovery};
pub use hopcroft::minimize;
pub use look::{Behind, Look, Side};
pub use node::Node;
pub use regex::{
    BODY, BackReference, Case, CloserPattern, GroupText, Part, Pattern, Patterns, Ranges, Regex,
    covers, union,
};
pub use subset_construction::{Subsets, determinize};
pub use tagged_dfa::{Command, Preference, Tagged, Value};
pub use thompson::{Nfa, NfaRule, TooLarge};
pub use transducer::{Mark, Transducer};

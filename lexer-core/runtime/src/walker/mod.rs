//! The general scanner, which finds the longest match by stepping through tables. It takes linear
//! time on any input, and can stop and go on where a stream runs out of input.
//!
//! The walker decides whatever the faster tiers pass on, from the token's start. The `nfa`
//! backend is the walker alone.

#[cfg(feature = "alloc")]
mod cache;
mod dfa;
mod diagnosis;
mod failures;
mod machine;
mod nfa;
mod search;
mod simulation;
mod tiers;

pub use crate::error::Goal;
pub use dfa::{Dfa, DfaMachine};
pub use machine::{Machine, Recovery, Walk};
pub use nfa::Nfa;
pub use search::{Query, Search, Walker};
pub use simulation::NfaMachine;
pub use tiers::{Scan, scan_by_code};

pub(crate) use failures::StateSet;
pub(crate) use nfa::Closure;

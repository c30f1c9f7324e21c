//! First longest match over tables: exact, linear and resumable.
//!
//! The walker decides whatever the faster tiers pass on, from the token's start. The `table`
//! and `nfa` backends are the walker alone.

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

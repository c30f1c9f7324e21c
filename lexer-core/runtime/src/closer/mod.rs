//! The search for the closer of a token with `until` or `up_to`.
//!
//! It has two tiers, as the search for a token has. `skim` runs the closer's goto code at each
//! place that passes its sieve, and decides the usual token. It gives up where that would read text
//! again and again, at the end of a stream's buffer, and for the rare closer that has no DFA. Then
//! `simulation` steps the closer's NFA, which is exact, linear and can wait for more input. When no
//! attempt is under way any more, it hands the search back.

mod case;
mod dead_ends;
mod pursuit;
mod recollection;
mod simulation;
mod skim;
mod tables;

pub use case::{Case, Comparison};
pub use dead_ends::{DeadEnds, Memories};
pub use pursuit::{Closing, Pursue, Pursuit};
pub use skim::{Attempt, Group, Part, Place, group, skim};
pub use tables::{Closer, Lookouts, Node};

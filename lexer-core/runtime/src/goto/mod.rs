//! What the generated states call.
//!
//! The goto code is the DFA as a `match` per state. It decides the usual token, and leaves
//! errors, long fall-backs and states beyond its size budget to the walker.

mod input;
mod keywords;
mod plain_run;
mod shortcuts;
mod sieve;
mod wide;

pub use input::{Edges, Input, LONG_FALL_BACK, Peek};
pub use keywords::Keywords;
pub use plain_run::RunSet;
pub use shortcuts::Shortcuts;
pub use sieve::Around;
pub use wide::WideSet;

pub(crate) use input::find_any;
pub(crate) use wide::{classify_wide, run_wide};

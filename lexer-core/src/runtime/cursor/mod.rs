//! Where a scan is, and how it gets the next match from the tiers below.

mod automaton;
#[cfg(feature = "alloc")]
mod checkpoint;
mod modes;
mod position;
mod window;

pub use automaton::{Automaton, Reach, Scan};
pub use modes::{Mode, ModeStack, Stack};

#[cfg(feature = "alloc")]
pub(crate) use checkpoint::Checkpoint;
pub(crate) use position::{Cursor, Progress};
pub(crate) use window::{Use, Window};

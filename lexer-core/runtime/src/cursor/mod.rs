//! The cursor: a scanner's position, with its modes and its layout. Two scans with equal cursors
//! find the same matches from there on.

mod automaton;
mod call;
mod layout;
mod modes;
mod optional;
mod position;
mod snapshot;
mod standstill;
mod trace;

pub use automaton::{Automaton, Need};
pub use call::Call;
pub use layout::{Layout, Role};
pub use modes::{Mode, ModeStack, Stack};
pub use optional::Optional;
pub use snapshot::Snapshot;
pub use standstill::Standstill;

pub(crate) use layout::{Edge, LastItem, Line, MOST_BLANKS, is_blank};
pub(crate) use position::{Cursor, Progress};
pub(crate) use standstill::MOST_CHANGES;
#[cfg(feature = "alloc")]
pub(crate) use trace::{Footprint, Sight};
pub(crate) use trace::{Trace, Use};

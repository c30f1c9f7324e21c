//! Where a scan is, and how it gets the next match from the tiers below.

mod automaton;
mod call;
mod layout;
mod modes;
mod optional;
mod position;
mod snapshot;
mod trace;

pub use automaton::{Automaton, Need, Scan};
pub use call::Call;
pub use layout::{Layout, Role};
pub use modes::{Mode, ModeStack, Stack};
pub use optional::Optional;
pub use snapshot::Snapshot;

pub(crate) use layout::{Edge, Line};
pub(crate) use position::{Cursor, Progress};
#[cfg(feature = "alloc")]
pub(crate) use trace::{Footprint, Sight};
pub(crate) use trace::{Trace, Use};

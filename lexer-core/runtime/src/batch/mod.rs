//! Many matches at once.
//!
//! A window of the input is scanned in five passes, each a tight loop. Only the second has
//! branches that depend on the text. Each module works through the text `if x<=2.5;`.
//!
//! 1. `masks` cuts the window into candidates, and marks those that are not certain as hard.
//! 2. `hard` runs the goto code at each of those.
//! 3. `fill` turns the masks into arrays of positions.
//! 4. `kinds` looks each action up by its first byte.
//! 5. `words` hashes what could be a keyword, or an operator of two bytes.
//!
//! A scan has no memory at the end of a match but its mode. So each match of a batch is right
//! for any scan that arrives at its start, which lets `queue` go on after a callback has bumped.

mod balance;
mod entries;
mod fill;
mod hard;
mod kinds;
mod masks;
mod passes;
mod queue;
mod store;
mod words;

pub use masks::Sets;
pub use passes::{Batching, Passes, Queue, Slot};
pub use queue::Batch;
pub use words::Words;

pub(crate) use queue::LEAST_INPUT;
#[cfg(feature = "alloc")]
pub(crate) use {queue::MOST_READ, store::Stretch};

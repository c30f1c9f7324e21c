//! Many matches at once.
//!
//! A *window* is the next few kilobytes of the input, and a *batch* is the list of its matches.
//! The `passes` find them by running the DFA itself, as a `transducer`, without a branch on the text.
//! `queue` hands them to the scanner, and `balance` decides whether another window is worth it.
//!
//! A scan has no memory at the end of a match but its mode. So each match of a batch is right
//! for any scan that arrives where the match before it ends. This lets `queue` go on after a
//! callback has moved the scanner.

mod balance;
mod batching;
mod entries;
mod passes;
mod queue;
mod store;
mod transducer;

pub use balance::Taking;
pub use batching::{Batching, Queue, Slot};
pub use queue::Batch;
pub use transducer::{Quote, Tables, Transducer};

#[cfg(feature = "rayon")]
pub(crate) use entries::HOLE;
pub(crate) use queue::LEAST_INPUT;
#[cfg(feature = "alloc")]
pub(crate) use queue::MOST_READ;
pub(crate) use store::Stretch;

//! Many matches at once.
//!
//! A *window* is the next two kilobytes of the input, and a *batch* is the list of its matches.
//! The `passes` find them with vector instructions, from `tables` that the derive has worked out.
//! `queue` hands them to the scanner, and `balance` decides whether another window is worth it.
//!
//! A scan has no memory at the end of a match but its mode. So each match of a batch is right
//! for any scan that arrives where the match before it ends. This lets `queue` go on after a
//! callback has moved the scanner.

mod balance;
mod batching;
mod entries;
#[cfg_attr(
    not(all(
        target_arch = "x86_64",
        target_feature = "sse2",
        any(feature = "std", target_feature = "avx2"),
        not(lexer_core_portable),
    )),
    path = "no_passes.rs"
)]
mod passes;
mod queue;
mod store;
mod tables;

pub use batching::{Batching, Queue, Slot};
pub use entries::{Filled, Window};
pub use passes::fill;
pub use queue::Batch;
pub use tables::{AsciiSet, Blanks, Pairs, Passes, Strings, Tabled};

pub(crate) use queue::LEAST_INPUT;
#[cfg(feature = "alloc")]
pub(crate) use queue::MOST_READ;
pub(crate) use store::Stretch;

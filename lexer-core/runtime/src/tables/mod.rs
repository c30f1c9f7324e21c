//! The types of the tables that the derive writes: columns of integers, actions and character classes.

mod action;
mod alphabet;
mod column;

pub use action::{Action, Match, by_table};
pub use alphabet::{Alphabet, Behind, Class, ClassSet, Classify, Side};
pub use column::{Column, split};

pub(crate) use alphabet::decode_wide;

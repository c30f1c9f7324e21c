//! Automata and character classes, packed into the runtime's tables.

mod column;
mod comb;
mod emit_tables;
mod nfa_tables;
mod trie;

pub use column::{ClassSet, Column, WideSet};
pub use comb::Comb;
pub use emit_tables::{action, bytes, number};
pub use nfa_tables::NfaTables;
pub use trie::{Trie, only_wide_class};

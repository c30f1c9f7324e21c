//! The shape of an automaton's code and tables, decided as data.

mod byte_set;
mod classes;
mod column;
mod comb;
mod flow;
mod keywords;
mod nfa_tables;
mod passes;
mod perfect_hash;
mod rectangles;
mod reducible;
mod run;
mod scan;
mod shapes;
mod shortcuts;
mod structure;
mod tags;
mod trie;

pub use byte_set::ByteSet;
pub use classes::Sets;
pub use column::{ClassSet, Column, WideSet};
pub use comb::Comb;
pub use flow::{Advance, Edge, Exit, Mapping, Node, Target, Test, Widths};
pub use nfa_tables::NfaTables;
pub use passes::Passes;
pub use perfect_hash::KeywordTable;
pub use run::{Run, RunTest};
pub use scan::{ModeScan, Rules, scans};
pub use shortcuts::Shortcuts;
pub use structure::Code;
pub use tags::{TagForm, TagPlan};
pub use trie::Trie;

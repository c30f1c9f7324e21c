//! A DFA as code: a `match` for each state, joined by labelled blocks and loops.
//!
//! `modes` calls the passes in order. `keywords` takes the keywords out of the DFA, `flow` makes a
//! control-flow graph of the rest, `reducible` gives each loop one entry, and `structure` nests
//! the graph so that every edge is a `break` or a `continue`.

mod commands;
mod emit_modes;
mod emit_states;
mod flow;
mod keywords;
mod modes;
mod perfect_hash;
mod reducible;
mod run;
mod shapes;
mod shortcuts;
mod sieve;
mod structure;

pub use commands::{MOST_CODED_STATES, TagForm, TagPlan, code as command_code};
pub use emit_modes::{Extensions, goto_code};
pub use emit_states::{Emitter, any_class};
pub use flow::{Advance, Edge, Exit, Mapping, Node, Target, Test, Widths};
pub use keywords::Rules;
pub use modes::{ModeScan, scans};
pub use perfect_hash::{Key, KeywordTable};
pub use run::{Run, RunTest};
pub use shortcuts::Shortcuts;
pub use sieve::{FirstBytes, Sieve, Sought};
pub use structure::Code;

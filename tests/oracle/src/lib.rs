//! Random grammars, and a reference scanner for them.
//!
//! The reference follows the written matching rules one rule at a time, on
//! regex-automata's NFAs. It shares no code with the lexer generator.

mod closers;
mod driver;
mod generate;
mod groups;
mod layout;
mod matcher;
mod sample;
mod scan;
mod scanner;
mod spec;
mod structure;

pub use driver::{Move, moves};
pub use generate::{ODD, ORDERED, draft, winning, with_groups};
pub use groups::Groups;
pub use sample::{FromBytes, Sampler};
pub use scan::{Event, Scan};
pub use scanner::Oracle;
pub use spec::{Change, Rule, Spec};
pub use structure::{MIXED, STRUCTURED};

//! The texts of `#[lexer(inspect)]`.

pub mod dot;
mod overlap;
mod report;

use crate::analysis::Automata;
pub use crate::automata::{arden, symbols};
use crate::plan::Plan;
use crate::syntax::Grammar;

pub struct Inspection {
    pub dot: String,
    pub report: String,
}

pub fn inspect(grammar: &Grammar, automata: &Automata, plan: &Plan) -> Inspection {
    Inspection {
        dot: dot::graph(grammar, automata, plan),
        report: report::report(grammar, automata, plan),
    }
}

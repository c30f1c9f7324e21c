//! The texts of `#[lexer(inspect)]`.

pub mod arden;
mod dot;
mod overlap;
mod report;
pub mod symbols;

use crate::analysis::Automata;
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

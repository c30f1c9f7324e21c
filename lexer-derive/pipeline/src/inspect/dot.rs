//! The minimal DFA in the language of Graphviz.

use crate::analysis::Automata;
use crate::automata::sorted::Map;
use crate::automata::symbols::Symbols;
use crate::automata::{Accept, DEAD, Dfa, Side};
use crate::index::{ActionId, ClassId, StateId};
use crate::plan::Plan;
use crate::syntax::Grammar;

pub fn graph(grammar: &Grammar, automata: &Automata, plan: &Plan) -> String {
    let mut lines = vec![
        format!("digraph {} {{", quote(&grammar.name.to_string())),
        "  rankdir=LR;".to_owned(),
        "  node [shape=circle];".to_owned(),
    ];
    if let Some(dfa) = &plan.minimal {
        let drawing = Drawing { grammar, plan, dfa, symbols: Symbols::new(&automata.alphabet) };
        for mode in 0..dfa.starts.len() {
            drawing.mode(mode, &mut lines);
        }
    } else {
        lines.push("  note [shape=plaintext, label=\"the DFA is too large to draw\"];".to_owned());
    }
    lines.join("\n") + "\n}\n"
}

struct Drawing<'a> {
    grammar: &'a Grammar,
    plan: &'a Plan,
    dfa: &'a Dfa<ActionId>,
    symbols: Symbols,
}

impl Drawing<'_> {
    /// A state that several modes share is drawn in each.
    fn mode(&self, mode: usize, lines: &mut Vec<String>) {
        let starts = &self.dfa.starts[mode];
        let name = self.grammar.options.modes.get(mode);
        if let Some(name) = name {
            lines.push(format!(
                "  subgraph cluster_{mode} {{\n    label={};",
                quote(&name.to_string())
            ));
        }
        let indent = if name.is_some() { "    " } else { "  " };
        let node = |state: StateId| format!("m{mode}_s{}", state.0);
        lines.push(format!("{indent}m{mode}_start [shape=point];"));
        let mut sides: Map<StateId, Vec<&str>> = Map::new();
        for &side in &Side::ALL {
            sides.or_insert_with(starts[side as usize], Vec::new).push(describe(side));
        }
        sides.remove(&DEAD);
        for (&start, words) in sides.iter() {
            let label = if words.len() == Side::COUNT {
                String::new()
            } else {
                format!("after {}", words.join(", "))
            };
            lines.push(format!(
                "{indent}m{mode}_start -> {} [label={}];",
                node(start),
                quote(&label)
            ));
        }
        for state in self.dfa.reachable(starts) {
            lines.push(format!("{indent}{} [{}];", node(state), self.attributes(state)));
            let mut targets: Map<StateId, Vec<ClassId>> = Map::new();
            for (class, target) in self.dfa.edges(state) {
                targets.or_insert_with(target, Vec::new).push(class);
            }
            for (&target, classes) in targets.iter() {
                let label = quote(&self.symbols.label(classes));
                lines.push(format!("{indent}{} -> {} [label={label}];", node(state), node(target)));
            }
        }
        if name.is_some() {
            lines.push("  }".to_owned());
        }
    }

    fn attributes(&self, state: StateId) -> String {
        let label = match self.dfa.accept(state) {
            Accept::Regardless(None) => return format!("label=\"{}\"", state.0),
            Accept::Regardless(Some(action)) => self.name(*action),
            Accept::Before(row) => {
                let mut followers: Map<ActionId, Vec<ClassId>> = Map::new();
                for (class, &action) in row.iter().enumerate() {
                    if let Some(action) = action {
                        followers.or_insert_with(action, Vec::new).push(ClassId::new(class));
                    }
                }
                let mut cases = Vec::new();
                for (&action, classes) in followers.iter() {
                    cases.push(format!(
                        "{} before {}",
                        self.name(action),
                        self.followers(classes.clone())
                    ));
                }
                cases.join("\n")
            }
        };
        format!("shape=ellipse, peripheries=2, label={}", quote(&label))
    }

    fn name(&self, action: ActionId) -> String {
        let Some(id) = self.plan.actions.rule_with(action) else { return String::new() };
        let name = self.grammar.rule_name(id);
        let rule = self.grammar.rule(id);
        match &rule.until {
            Some(until) => format!("{name} {} {}", rule.closer_option(), until.quoted()),
            None => name,
        }
    }

    fn followers(&self, mut classes: Vec<ClassId>) -> String {
        if classes.last() != Some(&ClassId::new(self.dfa.classes)) {
            return self.symbols.label(&classes);
        }
        classes.pop();
        if classes.is_empty() {
            "the end".to_owned()
        } else {
            format!("the end or {}", self.symbols.label(&classes))
        }
    }
}

fn describe(side: Side) -> &'static str {
    match side {
        Side::Edge => "the start",
        Side::Lf => "LF",
        Side::Cr => "CR",
        Side::AsciiWord => "ASCII word",
        Side::WideWord => "other word",
        Side::Other => "other",
    }
}

/// Graphviz reads backslash escapes and HTML entities in a label.
fn quote(text: &str) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;").replace('\n', "\\n");
    format!("\"{escaped}\"")
}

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
        (0..dfa.starts.len()).for_each(|mode| drawing.mode(mode, &mut lines));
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
        let (starts, name) = (&self.dfa.starts[mode], self.grammar.options.modes.get(mode));
        let node = |state: StateId| format!("m{mode}_s{}", state.0);
        let mut body = vec![format!("m{mode}_start [shape=point];")];
        for (start, sides) in
            gather(Side::ALL.into_iter().zip(*starts).filter(|&(_, start)| start != DEAD))
        {
            let words: Vec<&str> = sides.iter().copied().map(describe).collect();
            let label = if sides.len() == Side::COUNT {
                String::new()
            } else {
                format!("after {}", words.join(", "))
            };
            body.push(format!("m{mode}_start -> {} [label={}];", node(start), quote(&label)));
        }
        for state in self.dfa.reachable(starts) {
            body.push(format!("{} [{}];", node(state), self.attributes(state)));
            for (target, classes) in gather(self.dfa.edges(state)) {
                body.push(format!(
                    "{} -> {} [label={}];",
                    node(state),
                    node(target),
                    quote(&self.symbols.label(&classes))
                ));
            }
        }
        let Some(name) = name else {
            return lines.extend(body.iter().map(|line| format!("  {line}")));
        };
        lines
            .push(format!("  subgraph cluster_{mode} {{\n    label={};", quote(&name.to_string())));
        lines.extend(body.iter().map(|line| format!("    {line}")));
        lines.push("  }".to_owned());
    }

    fn attributes(&self, state: StateId) -> String {
        let name = |action| {
            self.plan
                .actions
                .rule_with(action)
                .map(|rule| match &self.grammar.rule(rule).until {
                    Some(until) => {
                        let option = self.grammar.rule(rule).closer_option();
                        format!("{} {option} {}", self.grammar.rule_name(rule), until.quoted())
                    }
                    None => self.grammar.rule_name(rule),
                })
                .unwrap_or_default()
        };
        let label = match self.dfa.accept(state) {
            Accept::Regardless(None) => return format!("label=\"{}\"", state.0),
            Accept::Regardless(Some(action)) => name(*action),
            Accept::Before(row) => {
                let cases = row
                    .iter()
                    .enumerate()
                    .filter_map(|(class, action)| Some((ClassId::new(class), (*action)?)));
                let case = |(action, classes)| {
                    format!("{} before {}", name(action), self.followers(classes))
                };
                gather(cases).into_iter().map(case).collect::<Vec<_>>().join("\n")
            }
        };
        format!("shape=ellipse, peripheries=2, label={}", quote(&label))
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

fn gather<K, V: Ord>(pairs: impl Iterator<Item = (K, V)>) -> Map<V, Vec<K>> {
    let mut groups: Map<V, Vec<K>> = Map::new();
    pairs.for_each(|(key, value)| groups.or_insert_with(value, Default::default).push(key));
    groups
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

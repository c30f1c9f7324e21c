//! The report: sizes, optimizations, batches, fall-backs and overlaps.

use super::overlap::{Overlap, Overlaps, overlaps};
use crate::analysis::{Automata, Witnesses};
use crate::automata::FallBack;
use crate::codegen::lanes::{self, ModeLanes, Obstacle};
use crate::plan::{ActionKind, Column, Machine, NoLanes, Plan, Test};
use crate::syntax::{Grammar, Role};

/// How many lines a list may have.
const MOST_LISTED: usize = 500;

pub fn report(grammar: &Grammar, automata: &Automata, plan: &Plan) -> String {
    let mut sections = vec![
        section("Sizes", &sizes(grammar, automata, plan)),
        section("Optimizations", &optimizations(grammar, plan)),
        section("Batches", &batches(grammar, plan)),
        section("Fall-backs", &fall_backs(grammar, automata, plan)),
        section("Overlaps", &overlap_lines(grammar, automata)),
    ];
    let features = [
        ("Closers", closers(grammar, plan)),
        ("Layout", layout(grammar)),
        ("Inherited modes", inheritance(grammar)),
    ];
    for (title, lines) in &features {
        if !lines.is_empty() {
            sections.push(section(title, lines));
        }
    }
    sections.join("\n")
}

fn section(title: &str, lines: &[String]) -> String {
    let body = if lines.is_empty() { "none".to_owned() } else { lines.join("\n  ") };
    format!("{title}\n  {body}\n")
}

const UNKNOWN: &str = "unknown: the DFA is too large";

fn sizes(grammar: &Grammar, automata: &Automata, plan: &Plan) -> Vec<String> {
    let mut lines = vec![
        format!("backend: {}", format!("{:?}", grammar.options.backend).to_lowercase()),
        format!("rules: {}", grammar.rules.len()),
        format!("classes: {}", automata.alphabet.count()),
        format!("NFA nodes: {}", automata.nfa.nodes.len()),
    ];
    if let (Some(subsets), Some(minimal)) = (&automata.subsets, &plan.minimal) {
        lines.push(format!("subset states: {}", subsets.dfa.size() - 1));
        lines.push(format!("minimal states: {}", minimal.size() - 1));
        let cell = usize::from(Column::new(&[minimal.size() as u32 - 1]).width);
        lines
            .push(format!("dense matrix bytes: {}", (minimal.size() - 1) * minimal.classes * cell));
    }
    let machine = match &plan.machine {
        Machine::Dfa(comb) => total_bytes(&comb.columns()),
        Machine::Nfa(nfa) => nfa.sets.len() + total_bytes(&nfa.columns()),
    };
    lines.push(format!("transition table bytes: {machine}"));
    lines.push(format!("class table bytes: {}", total_bytes(&plan.alphabet.columns())));
    lines
}

fn total_bytes(columns: &[(&str, &Column)]) -> usize {
    let mut total = 0;
    for (_, column) in columns {
        total += column.bytes.len();
    }
    total
}

fn optimizations(grammar: &Grammar, plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for scan in &plan.scans {
        let keyword_bytes = scan.table.as_ref().map_or(0, |table| {
            table.keys.len()
                + table.case_bits.len()
                + table.actions.bytes.len()
                + table.displacements.bytes.len()
        });
        let mut runs = 0;
        let mut irreducible = 0;
        for node in &scan.nodes {
            runs += usize::from(node.run.is_some());
            irreducible += usize::from(matches!(node.test, Test::Entry(_)));
        }
        let counts = [
            ("states without keywords", scan.states),
            ("states as code", scan.coded_states),
            ("hashed keywords", scan.keywords),
            ("keyword table bytes", keyword_bytes),
            ("vector runs", runs),
            ("irreducible loops", irreducible),
        ];
        let prefix = mode_prefix(grammar, scan.modes[0]);
        for (name, count) in &counts {
            lines.push(format!("{prefix}{name}: {count}"));
        }
        if scan.is_apart {
            lines.push(format!("{prefix}called and not inlined, since the grammar is large"));
        }
    }
    lines
}

/// The table of each mode, and what it leaves to the plain scanner.
fn batches(grammar: &Grammar, plan: &Plan) -> Vec<String> {
    let all = match &plan.lanes {
        Ok(all) => all,
        Err(NoLanes::Backend) => return vec!["none: only `backend = goto` has them".to_owned()],
        Err(NoLanes::Hook) => return vec!["none: the hook runs before each match".to_owned()],
        Err(NoLanes::NeverInBulk) => return vec!["none: escapes are matched singly".to_owned()],
    };
    let mut lines = Vec::new();
    for ModeLanes { modes, table } in all {
        let text = match table {
            Ok(table) => format!(
                "{} states in {} bytes, {} a step{}{}",
                table.transducer.size(),
                4 * table.cell_count(),
                if table.is_paired { "two bytes" } else { "one byte" },
                if table.transducer.is_delayed { ", which can fall back by a byte" } else { "" },
                if table.has_words { "" } else { "; it has no words, so only `Tokens` gains" },
            ),
            Err(Obstacle::TooManyClasses) => {
                format!("none: the rules tell more than {} classes apart", lanes::MOST_CLASSES)
            }
            Err(Obstacle::TooManyCells) => format!(
                "none: the table would pass {} KiB, or all tables {} KiB",
                lanes::MOST_CELLS / 256,
                lanes::MOST_CELLS_IN_ALL / 256,
            ),
        };
        lines.push(mode_prefix(grammar, modes[0]) + &text);
    }
    let mut unmarked = 0;
    for action in &plan.actions.list {
        match action.kind {
            ActionKind::Closing => {
                let name = grammar.rule_name(action.rule);
                lines.push(format!("left to the goto code: `{name}`, which runs to a closer"));
            }
            ActionKind::Constant | ActionKind::Reading | ActionKind::Steering => {
                unmarked += usize::from(action.id.0 >= lanes::FIRST_UNMARKED_ACTION);
            }
        }
    }
    if unmarked > 0 {
        lines.push(format!(
            "left to the goto code: {unmarked} actions, for which no marks are left"
        ));
    }
    lines
}

fn closers(grammar: &Grammar, plan: &Plan) -> Vec<String> {
    let mut lines = Vec::new();
    for &rule in plan.closers.keys() {
        let stops = plan.closers[&rule].sieve.describe();
        lines.push(format!(
            "`{}` ({}): tried {stops}",
            grammar.rule_name(rule),
            grammar.rule(rule).spelling()
        ));
    }
    lines
}

fn layout(grammar: &Grammar) -> Vec<String> {
    let mut lines = Vec::new();
    for &(role, name) in &Role::NAMED {
        let mut variants = Vec::new();
        for variant in &grammar.variants {
            if variant.role == role && role.is_of_layout() {
                variants.push(variant.text());
            }
        }
        if !variants.is_empty() {
            lines.push(format!("{name}: {}", variants.join(", ")));
        }
    }
    if let Some((_, width)) = grammar.options.tab_width {
        lines.push(format!("tab_width: {width}"));
    }
    lines
}

fn inheritance(grammar: &Grammar) -> Vec<String> {
    let modes = &grammar.options.modes;
    let mut lines = Vec::new();
    for (index, mode) in modes.iter().enumerate() {
        if let Some(parent) = grammar.options.parents[index] {
            lines.push(format!("{mode}: {}", modes[parent.index()]));
        }
    }
    lines
}

fn mode_prefix(grammar: &Grammar, mode: usize) -> String {
    let count = grammar.mode_count();
    let twin = if mode >= count { " over a saved mode" } else { "" };
    grammar
        .options
        .modes
        .get(mode % count)
        .map(|name| format!("{name}{twin}: "))
        .unwrap_or_default()
}

fn fall_backs(grammar: &Grammar, automata: &Automata, plan: &Plan) -> Vec<String> {
    let Some(dfa) = &plan.minimal else { return vec![UNKNOWN.to_owned()] };
    let fall_back = FallBack::new(dfa, grammar.options.recovery);
    let witnesses = Witnesses::new(dfa, &automata.alphabet);
    let mut lines = Vec::new();
    let mut count = 0;
    for state in dfa.states() {
        count += usize::from(fall_back.possible[state.index()]);
        if fall_back.possible[state.index()] && count <= MOST_LISTED {
            let reach = match fall_back.unbounded[state.index()] {
                true => "any distance, in linear time",
                false => "a bounded distance",
            };
            lines.push(format!("state {}, as after {}: {reach}", state.0, witnesses.quoted(state)));
        }
    }
    lines.extend(omitted(count));
    lines
}

fn overlap_lines(grammar: &Grammar, automata: &Automata) -> Vec<String> {
    let Some(subsets) = &automata.subsets else { return vec![UNKNOWN.to_owned()] };
    let Overlaps { keywords, count, listed } = overlaps(automata, subsets, MOST_LISTED);
    let mut lines = Vec::new();
    for (loser, count) in keywords {
        lines.push(format!("{count} keywords win over {}", grammar.describe(loser)));
    }
    let verb = match grammar.options.first_match {
        true => "is tried first, and matches the start or all of a match of",
        false => "wins over",
    };
    for Overlap { winner, loser, example, pattern } in &listed {
        lines.push(format!("{} {verb} {}", grammar.describe(*winner), grammar.describe(*loser)));
        lines.push(format!("  example: {example}"));
        lines.push(match pattern {
            Some(pattern) => format!("  pattern: {pattern}"),
            None => "  the pattern is too long to show".to_owned(),
        });
    }
    lines.extend(omitted(count));
    lines
}

fn omitted(count: usize) -> Option<String> {
    (count > MOST_LISTED).then(|| format!("and {} more", count - MOST_LISTED))
}

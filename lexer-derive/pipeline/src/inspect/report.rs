//! The report: sizes, optimizations, batches, fall-backs and overlaps.

use super::overlap::{Overlap, Overlaps, overlaps};
use crate::analysis::{Automata, Witnesses};
use crate::automata::FallBack;
use crate::codegen::lanes::{self, ModeLanes, Obstacle};
use crate::index::RuleId;
use crate::plan::{ActionKind, CloserPlan, Column, Machine, ModeScan, NoLanes, Plan, Test};
use crate::syntax::{Grammar, Role};

/// How many lines a list may have.
const MOST_LISTED: usize = 500;

pub fn report(grammar: &Grammar, automata: &Automata, plan: &Plan) -> String {
    let sections = [
        ("Sizes", sizes(grammar, automata, plan)),
        (
            "Optimizations",
            plan.scans.iter().flat_map(|scan| optimizations(grammar, scan)).collect(),
        ),
        ("Batches", batches(grammar, plan)),
        ("Fall-backs", fall_backs(grammar, automata, plan)),
        ("Overlaps", overlap_lines(grammar, automata)),
    ];
    let section = |(title, lines): (&str, Vec<String>)| {
        format!(
            "{title}\n  {}\n",
            if lines.is_empty() { "none".to_owned() } else { lines.join("\n  ") }
        )
    };
    let features = [
        ("Closers", closers(grammar, plan)),
        ("Layout", layout(grammar)),
        ("Inherited modes", inheritance(grammar)),
    ];
    let used = features.into_iter().filter(|(_, lines)| !lines.is_empty());
    Vec::from_iter(sections.into_iter().chain(used).map(section)).join("\n")
}

const UNKNOWN: &str = "unknown: the DFA is too large";

fn sizes(grammar: &Grammar, automata: &Automata, plan: &Plan) -> Vec<String> {
    fn total<'a>(columns: impl IntoIterator<Item = (&'a str, &'a Column)>) -> usize {
        columns.into_iter().map(|(_, column)| column.bytes.len()).sum()
    }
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
        Machine::Dfa(comb) => total(comb.columns()),
        Machine::Nfa(nfa) => {
            nfa.sets.len() + total(nfa.columns.iter().map(|(name, column)| (*name, column)))
        }
    };
    lines.push(format!("transition table bytes: {machine}"));
    lines.push(format!("class table bytes: {}", total(plan.alphabet.columns())));
    lines
}

fn optimizations(grammar: &Grammar, scan: &ModeScan) -> Vec<String> {
    let counts = [
        ("states without keywords", scan.states),
        ("states as code", scan.coded_states),
        ("hashed keywords", scan.keywords),
        (
            "keyword table bytes",
            scan.table.as_ref().map_or(0, |table| {
                table.keys.len()
                    + table.case_bits.len()
                    + table.actions.bytes.len()
                    + table.displacements.bytes.len()
            }),
        ),
        ("vector runs", scan.nodes.iter().filter(|node| node.run.is_some()).count()),
        (
            "irreducible loops",
            scan.nodes.iter().filter(|node| matches!(node.test, Test::Entry(_))).count(),
        ),
    ];
    let prefix = mode_prefix(grammar, scan.modes[0]);
    counts.iter().map(|(name, count)| format!("{prefix}{name}: {count}")).collect()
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
    let line = |(&rule, closer): (&RuleId, &CloserPlan)| {
        let stops = closer.sieve.describe();
        format!("`{}` ({}): tried {stops}", grammar.rule_name(rule), grammar.rule(rule).spelling())
    };
    plan.closers.iter().map(line).collect()
}

fn layout(grammar: &Grammar) -> Vec<String> {
    let line = |&(role, name): &(Role, &str)| {
        let variants = Vec::from_iter(
            grammar.variants.iter().filter(|own| own.role == role).map(|own| own.text()),
        );
        (role.is_of_layout() && !variants.is_empty())
            .then(|| format!("{name}: {}", variants.join(", ")))
    };
    Role::NAMED
        .iter()
        .filter_map(line)
        .chain(grammar.options.tab_width.map(|(_, width)| format!("tab_width: {width}")))
        .collect()
}

fn inheritance(grammar: &Grammar) -> Vec<String> {
    let (modes, parents) = (&grammar.options.modes, &grammar.options.parents);
    modes
        .iter()
        .zip(parents)
        .filter_map(|(mode, parent)| Some(format!("{mode}: {}", modes[(*parent)?.index()])))
        .collect()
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
    let (fall_back, witnesses) =
        (FallBack::new(dfa, grammar.options.recovery), Witnesses::new(dfa, &automata.alphabet));
    let states: Vec<_> = dfa.states().filter(|state| fall_back.possible[state.index()]).collect();
    let lines = states.iter().take(MOST_LISTED).map(|&state| {
        let reach = if fall_back.unbounded[state.index()] {
            "any distance, in linear time"
        } else {
            "a bounded distance"
        };
        format!("state {}, as after {}: {reach}", state.0, witnesses.quoted(state))
    });
    lines.chain(omitted(states.len())).collect()
}

fn overlap_lines(grammar: &Grammar, automata: &Automata) -> Vec<String> {
    let Some(subsets) = &automata.subsets else { return vec![UNKNOWN.to_owned()] };
    let Overlaps { keywords, count, listed } = overlaps(automata, subsets, MOST_LISTED);
    let keywords = keywords
        .into_iter()
        .map(|(loser, count)| format!("{count} keywords win over {}", grammar.describe(loser)));
    let verb = match grammar.options.first_match {
        true => "is tried first, and matches the start or all of a match of",
        false => "wins over",
    };
    let lines = listed.into_iter().flat_map(|Overlap { winner, loser, example, pattern }| {
        [
            format!("{} {verb} {}", grammar.describe(winner), grammar.describe(loser)),
            format!("  example: {example}"),
            pattern.map_or("  the pattern is too long to show".to_owned(), |pattern| {
                format!("  pattern: {pattern}")
            }),
        ]
    });
    keywords.chain(lines).chain(omitted(count)).collect()
}

fn omitted(count: usize) -> Option<String> {
    (count > MOST_LISTED).then(|| format!("and {} more", count - MOST_LISTED))
}

//! The report: sizes, optimizations, batches, fall-backs and overlaps.

use super::overlap::{Overlap, Overlaps, overlaps};
use crate::analysis::{Automata, Witnesses};
use crate::automata::FallBack;
use crate::automata::sorted::Map;
use crate::index::{ModeId, RuleId};
use crate::plan::{CloserPlan, Column, Machine, ModeScan, Plan, Test};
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
        ("Batches", plan.scans.iter().flat_map(|scan| batches(grammar, plan, scan)).collect()),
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
    let prefix = mode_prefix(grammar, scan);
    counts.iter().map(|(name, count)| format!("{prefix}{name}: {count}")).collect()
}

/// Which variants have easy tokens, which vectors find, and which have only hard ones.
fn batches(grammar: &Grammar, plan: &Plan, scan: &ModeScan) -> Vec<String> {
    let prefix = mode_prefix(grammar, scan);
    let Some(passes) = &scan.passes else { return vec![format!("{prefix}none")] };
    let (mode, mut is_easy) =
        (ModeId::new(scan.modes[0] % grammar.mode_count()), Map::<_, bool>::new());
    for (index, rule) in grammar
        .rules
        .iter()
        .enumerate()
        .filter(|(_, rule)| grammar.lineage(mode).any(|own| rule.modes.contains(&own)))
    {
        if let Some(variant) = rule.variant {
            *is_easy.or_insert_with(variant, Default::default) |=
                passes.easy.contains(&plan.actions.of(RuleId::new(index)));
        }
    }
    let line = |(title, wanted): (&str, bool)| {
        let names = is_easy
            .iter()
            .filter(|&(_, &is_easy)| is_easy == wanted)
            .map(|(&variant, _)| grammar.variant(variant).text());
        let names: Vec<String> = names.collect();
        format!(
            "{prefix}{title}: {}",
            if names.is_empty() { "none".to_owned() } else { names.join(", ") }
        )
    };
    [("easy", true), ("hard", false)].map(line).into()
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

fn mode_prefix(grammar: &Grammar, scan: &ModeScan) -> String {
    let (count, mode) = (grammar.mode_count(), scan.modes[0]);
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
    let lines = listed.into_iter().flat_map(|Overlap { winner, loser, example, pattern }| {
        [
            format!("{} wins over {}", grammar.describe(winner), grammar.describe(loser)),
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

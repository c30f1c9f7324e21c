//! The modes in which patterns are active.

use crate::automata::Pattern;
use crate::diagnostics::Diagnostics;
use crate::index::ModeId;
use crate::syntax::{Grammar, ModeChange, Rule};

/// The modes that have `rule`, each with the number of steps up that it is inherited from.
pub fn of(rule: &Rule, grammar: &Grammar) -> (Vec<ModeId>, Vec<u8>) {
    let mut modes = Vec::new();
    let mut distances = Vec::new();
    for index in 0..grammar.mode_count() {
        if let Some(distance) = grammar.distance(ModeId::new(index), rule) {
            modes.push(ModeId::new(index));
            distances.push(distance);
        }
    }
    (modes, distances)
}

/// Gives each mode a twin if a rule that pops can match the empty string. Returns how many there are then.
pub fn add_twins(list: &mut [Pattern], grammar: &Grammar) -> usize {
    let count = grammar.mode_count();
    let pops = |pattern: &Pattern| grammar.rule(pattern.rule).mode_change == Some(ModeChange::Pop);
    if !list.iter().any(|pattern| pattern.empty_from.is_some() && pops(pattern)) {
        return count;
    }
    for Pattern { modes, distances, .. } in list {
        for index in 0..modes.len() {
            modes.push(ModeId::new(modes[index].index() + count));
            distances.push(distances[index]);
        }
    }
    2 * count
}

/// Reports the first rule that closes a cycle of empty matches.
pub fn report_cycle(list: &[Pattern], grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut targets = vec![Vec::<ModeId>::new(); grammar.mode_count()];
    for pattern in list {
        let rule = grammar.rule(pattern.rule);
        let (Some(_), Some(ModeChange::Switch(target))) = (pattern.empty_from, rule.mode_change)
        else {
            continue;
        };
        if let Some(way) = shortest_way(&targets, target, &pattern.modes) {
            let mut names = String::new();
            for mode in way {
                names += &format!("{} -> ", grammar.options.modes[mode.index()]);
            }
            let message = format!(
                "this rule can match the empty string, and such matches would switch modes forever ({names}{}): \
                 require at least one character in one of them",
                grammar.options.modes[target.index()]
            );
            return diagnostics.error(rule.pattern.span, message);
        }
        for mode in &pattern.modes {
            if !targets[mode.index()].contains(&target) {
                targets[mode.index()].push(target);
            }
        }
    }
}

/// The modes on a way from `start` to one of `ends`, with both its ends.
fn shortest_way(targets: &[Vec<ModeId>], start: ModeId, ends: &[ModeId]) -> Option<Vec<ModeId>> {
    let mut ways = vec![vec![start]];
    let mut reached = vec![start];
    let mut done = 0;
    while !ends.contains(reached.get(done)?) {
        for &next in &targets[reached[done].index()] {
            if !reached.contains(&next) {
                let mut way = ways[done].clone();
                way.push(next);
                ways.push(way);
                reached.push(next);
            }
        }
        done += 1;
    }
    Some(ways.swap_remove(done))
}

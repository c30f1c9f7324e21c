//! The modes in which patterns are active.

use crate::automata::Pattern;
use crate::diagnostics::Diagnostics;
use crate::index::ModeId;
use crate::syntax::{Grammar, ModeChange, Rule};

/// The modes that have `rule`, each with the number of steps up that it is inherited from.
pub fn of(rule: &Rule, grammar: &Grammar) -> (Vec<ModeId>, Vec<u8>) {
    let distance =
        |mode| Some((mode, grammar.lineage(mode).position(|own| rule.modes.contains(&own))? as u8));
    (0..grammar.mode_count()).map(ModeId::new).filter_map(distance).unzip()
}

/// Gives each mode a twin if a rule that pops can match the empty string. Returns how many there are then.
pub fn add_twins(list: &mut [Pattern], grammar: &Grammar) -> usize {
    let count = grammar.mode_count();
    let pops = |pattern: &Pattern| grammar.rule(pattern.rule).mode_change == Some(ModeChange::Pop);
    if !list.iter().any(|pattern| pattern.empty_from.is_some() && pops(pattern)) {
        return count;
    }
    for Pattern { modes, distances, .. } in list {
        modes.extend(modes.clone().iter().map(|mode| ModeId::new(mode.index() + count)));
        distances.extend_from_within(..);
    }
    2 * count
}

/// Reports the first rule that closes a cycle of empty matches.
pub fn report_cycle(list: &[Pattern], grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut targets = vec![Vec::<ModeId>::new(); grammar.mode_count()];
    for pattern in list.iter().filter(|pattern| pattern.empty_from.is_some()) {
        let rule = grammar.rule(pattern.rule);
        let Some(ModeChange::Switch(target)) = rule.mode_change else { continue };
        // Each mode that the target leads to, with the way there.
        let (mut ways, mut done) = (vec![vec![target]], 0);
        while let Some(way) = ways.get(done).cloned() {
            let last = way[way.len() - 1];
            if pattern.modes.contains(&last) {
                let names: Vec<String> = way
                    .iter()
                    .chain([&target])
                    .map(|mode| grammar.options.modes[mode.index()].to_string())
                    .collect();
                let message = format!(
                    "this rule can match the empty string, and such matches would switch modes forever ({}): \
                     require at least one character in one of them",
                    names.join(" -> ")
                );
                return diagnostics.error(rule.pattern.span, message);
            }
            for &next in &targets[last.index()] {
                if ways.iter().all(|known| known.last() != Some(&next)) {
                    ways.push([&way[..], &[next]].concat());
                }
            }
            done += 1;
        }
        for mode in &pattern.modes {
            if !targets[mode.index()].contains(&target) {
                targets[mode.index()].push(target);
            }
        }
    }
}

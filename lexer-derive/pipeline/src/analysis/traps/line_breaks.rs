//! Rules that take the line breaks that a layout needs.

use std::collections::VecDeque;

use crate::analysis::Automata;
use crate::automata::sorted::Set;
use crate::automata::{DEAD, Dfa, Part, Patterns, Regex, Side};
use crate::diagnostics::excerpt;
use crate::index::{ModeId, RuleId};
use crate::syntax::{Grammar, Role, Rule};

pub const LINE_BREAK_REMEDY: &str = "leave line breaks to the `newline` rule: write blanks as `[ \\t]+`, and end a comment before its line break, as `#.*` and `up_to` do";

fn holds(patterns: &Patterns, regex: &Regex, byte: u8) -> bool {
    let has_byte = |&(low, high): &(u32, u32)| (low..=high).contains(&byte.into());
    regex.has(&|part| matches!(part, Regex::Set(set) if patterns.set(*set).iter().any(has_byte)))
}

/// How a match ends, if its last blanks are left aside.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    /// With nothing, or with a letter in a run of any length, as free text may.
    Plain,
    /// With text that is spelt out, such as the backslash that joins two lines, or the word `and`.
    /// A line break after it is meant.
    Spelt,
    LineBreak,
}

/// The rules that take a line break at their end, in a mode in which the layout needs it.
pub fn lost_line_breaks(
    grammar: &Grammar,
    automata: &Automata,
    dfa: &Dfa<RuleId>,
) -> Vec<(RuleId, String)> {
    let role =
        |rule: &Rule| rule.variant.map_or(Role::Skip, |variant| grammar.variant(variant).role);
    let newlines = automata
        .patterns
        .list
        .iter()
        .filter(|pattern| role(grammar.rule(pattern.rule)) == Role::Newline);
    let modes: Set<ModeId> = newlines.flat_map(|pattern| pattern.modes.iter().copied()).collect();
    let is_suspect = |rule: &Rule| {
        !matches!(role(rule), Role::Newline | Role::SoftNewline)
            && rule.message.is_none()
            && rule.mode_change.is_none()
    };
    let (mut found, mut seen, mut reported) = (Vec::new(), Set::new(), Set::new());
    let mut report = |rule: RuleId, example: &str| {
        if reported.insert(rule) {
            let message = format!(
                "this rule takes line breaks that the layout needs, {example}, so two lines become one; {LINE_BREAK_REMEDY}"
            );
            found.push((rule, message));
        }
    };
    let starts = modes
        .iter()
        .map(|mode| (dfa.starts[mode.index()][Side::Other as usize], Ending::Plain, String::new()));
    let mut pending = VecDeque::from_iter(starts);
    while let Some((state, ending, text)) = pending.pop_front() {
        for id in dfa.accept(state).labels().filter(|_| ending == Ending::LineBreak) {
            let rule = grammar.rule(id);
            if is_suspect(rule) && rule.until.is_none() && rule.followed_by.is_none() {
                report(id, &format!("as in \"{}\"", excerpt(&text)));
            }
        }
        for byte in (b' '..=b'~').chain(*b"\t\r\n") {
            let class = automata.alphabet.class_of(byte.into());
            let next = dfa.next(state, class);
            let ending = match byte {
                b'\n' if ending == Ending::Plain => Ending::LineBreak,
                _ if byte.is_ascii_whitespace() => ending,
                _ if byte.is_ascii_alphanumeric() && dfa.next(next, class) == next => Ending::Plain,
                _ => Ending::Spelt,
            };
            if next != DEAD && seen.insert((next, ending)) {
                pending.push_back((next, ending, format!("{text}{}", char::from(byte))));
            }
        }
    }
    for pattern in automata
        .patterns
        .list
        .iter()
        .filter(|pattern| pattern.modes.iter().any(|mode| modes.contains(mode)))
    {
        let (rule, parts) =
            (grammar.rule(pattern.rule), pattern.closer.iter().flat_map(|closer| &closer.parts));
        let is_line_break = |regex: &Regex| {
            holds(&automata.patterns, regex, b'\n')
                && regex.can_consist_of(&|part| holds(&automata.patterns, part, b'\n'))
        };
        if is_suspect(rule)
            && !rule.stops_short
            && parts.into_iter().any(|(part, regex)| *part == Part::Closer && is_line_break(regex))
        {
            report(pattern.rule, "since its closer can be \"\\n\"");
        }
    }
    found
}

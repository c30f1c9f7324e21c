//! Rules that take the line breaks that a layout needs.

use crate::analysis::{Automata, plain_bytes};
use crate::automata::sorted::Set;
use crate::automata::{Alphabet, DEAD, Dfa, Part, Pattern, Patterns, Regex, Side};
use crate::diagnostics::excerpt;
use crate::index::{ModeId, RuleId};
use crate::syntax::{Grammar, Role, Rule};

pub const LINE_BREAK_REMEDY: &str = "leave line breaks to the `newline` rule: write blanks as `[ \\t]+`, and end a comment before its line break, as `#.*` and `up_to` do";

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
    let mut modes = Set::new();
    for pattern in &automata.patterns.list {
        if role(grammar, grammar.rule(pattern.rule)) == Role::Newline {
            for &mode in &pattern.modes {
                modes.insert(mode);
            }
        }
    }
    let mut found = Vec::new();
    let mut reported = Set::new();
    let mut report = |id: RuleId, example: &str| {
        let rule = grammar.rule(id);
        let is_suspect = !matches!(role(grammar, rule), Role::Newline | Role::SoftNewline)
            && rule.message.is_none()
            && rule.mode_change.is_none();
        if is_suspect && reported.insert(id) {
            let message = format!(
                "this rule takes line breaks that the layout needs, {example}, so two lines become one; {LINE_BREAK_REMEDY}"
            );
            found.push((id, message));
        }
    };
    for (id, text) in ending_in_line_breaks(dfa, &automata.alphabet, &modes) {
        if grammar.rule(id).until.is_none() && grammar.rule(id).followed_by.is_none() {
            report(id, &format!("as in \"{}\"", excerpt(&text)));
        }
    }
    for pattern in &automata.patterns.list {
        if pattern.modes.iter().any(|mode| modes.contains(mode))
            && !grammar.rule(pattern.rule).stops_short
            && closes_at_line_break(pattern, &automata.patterns)
        {
            report(pattern.rule, "since its closer can be \"\\n\"");
        }
    }
    found
}

fn role(grammar: &Grammar, rule: &Rule) -> Role {
    rule.variant.map_or(Role::Skip, |variant| grammar.variant(variant).role)
}

/// The rules with a match in one of `modes` that has `Ending::LineBreak`, and such matches. The shortest come first.
fn ending_in_line_breaks(
    dfa: &Dfa<RuleId>,
    alphabet: &Alphabet,
    modes: &[ModeId],
) -> Vec<(RuleId, String)> {
    let mut queue = Vec::new();
    for mode in modes {
        queue.push((dfa.starts[mode.index()][Side::Other as usize], Ending::Plain, String::new()));
    }
    let mut found = Vec::new();
    let mut seen = Set::new();
    let mut done = 0;
    while let Some((state, ending, text)) = queue.get(done).cloned() {
        done += 1;
        if ending == Ending::LineBreak {
            for rule in dfa.accept(state).labels() {
                found.push((rule, text.clone()));
            }
        }
        for byte in plain_bytes(b"\t\r\n") {
            let class = alphabet.class_of(byte.into());
            let next = dfa.next(state, class);
            let ending = match byte {
                b'\n' if ending == Ending::Plain => Ending::LineBreak,
                _ if byte.is_ascii_whitespace() => ending,
                _ if byte.is_ascii_alphanumeric() && dfa.next(next, class) == next => Ending::Plain,
                _ => Ending::Spelt,
            };
            if next != DEAD && seen.insert((next, ending)) {
                queue.push((next, ending, format!("{text}{}", char::from(byte))));
            }
        }
    }
    found
}

fn closes_at_line_break(pattern: &Pattern, patterns: &Patterns) -> bool {
    let holds = |regex: &Regex| patterns.mentions(regex, b'\n'.into());
    let Some(closer) = &pattern.closer else { return false };
    closer
        .parts
        .iter()
        .any(|(part, regex)| *part == Part::Closer && holds(regex) && regex.can_consist_of(&holds))
}

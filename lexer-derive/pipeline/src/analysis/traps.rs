//! Warnings about grammars that compile, but give other tokens than their author expects.

use std::collections::VecDeque;

use super::{Automata, Witnesses};
use crate::automata::sorted::Set;
use crate::automata::{Alphabet, DEAD, Dfa, Part, Pattern, Patterns, Regex, Side};
use crate::diagnostics::{Diagnostics, excerpt};
use crate::index::{ModeId, RuleId, StateId};
use crate::syntax::{Grammar, Role, Rule, is_integer};

pub fn report(grammar: &Grammar, automata: &Automata, diagnostics: &mut Diagnostics) {
    let mut warn = |kind, rule: RuleId, message| {
        if !grammar.rule(rule).is_meant {
            diagnostics.warn(kind, grammar.rule(rule).pattern.span, message);
        }
    };
    for pattern in &automata.patterns.list {
        if let Some(message) = missing_radix(grammar, automata, pattern) {
            warn("DIGITS_ARE_READ_AS_DECIMAL", pattern.rule, message);
        }
    }
    let Some(dfa) = automata.subsets.as_ref().map(|subsets| &subsets.dfa) else { return };
    for (rule, message) in lost_line_breaks(grammar, automata, dfa) {
        warn("LAYOUT_MISSES_LINE_BREAKS", rule, message);
    }
    let mut reported = Set::new();
    for state in dfa.states() {
        let Some(opener) = dfa.accept(state).certain() else { continue };
        let Some(rival) = outrunner(grammar, dfa, &automata.alphabet, state, opener) else {
            continue;
        };
        if reported.insert(opener) {
            let example = Witnesses::new(dfa, &automata.alphabet).quoted(state);
            let message = format!(
                "{} is longer than this opener whenever text follows, so it takes {} a\"; {OPENER_REMEDY}",
                grammar.describe(rival),
                example.strip_suffix('"').unwrap_or(&example),
            );
            warn("OPENER_LOSES_TO_A_LONGER_MATCH", opener, message);
        }
    }
}

pub const OPENER_REMEDY: &str = "give the opener `followed_by = \".*\"`, which makes it as long, and `priority = 1` unless it is written first";
pub const LINE_BREAK_REMEDY: &str = "leave line breaks to the `newline` rule: write blanks as `[ \\t]+`, and end a comment before its line break, as `#.*` and `up_to` do";

/// The rule that goes on over any text where the opener `rule` has ended in `state`, as a line comment does.
pub fn outrunner(
    grammar: &Grammar,
    dfa: &Dfa<RuleId>,
    alphabet: &Alphabet,
    state: StateId,
    rule: RuleId,
) -> Option<RuleId> {
    grammar.rule(rule).until.as_ref().filter(|_| grammar.rule(rule).followed_by.is_none())?;
    let after = |text: &[u8]| {
        let end =
            text.iter().fold(state, |state, &byte| dfa.next(state, alphabet.class_of(byte.into())));
        dfa.accept(end).certain()
    };
    // A comment may take its line break too, or end only there.
    [[&b" a"[..], b"a "], [b" a\n", b"a \n"]].into_iter().find_map(|[one, other]| {
        after(one)
            .filter(|&rival| Some(rival) == after(other) && grammar.rule(rival).until.is_none())
    })
}

/// For an integer field whose digits are those of another radix.
fn missing_radix(grammar: &Grammar, automata: &Automata, pattern: &Pattern) -> Option<String> {
    let rule = Some(grammar.rule(pattern.rule))
        .filter(|rule| rule.callback.is_none() && rule.values.radix.is_none())?;
    let (variant, binding) =
        (grammar.kept_variant(rule)?, automata.bindings[pattern.rule.index()].as_ref()?);
    let mut integers = variant
        .fields
        .iter()
        .enumerate()
        .filter(|(_, field)| is_integer(field.optional.as_ref().unwrap_or(&field.ty)));
    integers.find_map(|(index, _)| {
        let (contents, remedy) = match (binding.fields.get(index), &pattern.groups) {
            (None, _) => (vec![pattern.head.clone()], ", with a group such as `(?<digits>...)` if there is a prefix"),
            (Some(&Some(group)), Some((_, tagged))) => (tagged.contents(group), ""),
            _ => return None,
        };
        let has = |byte| contents.iter().any(|regex| holds(&automata.patterns, regex, byte));
        let has_letters = |first: u8| (first..first + 6).all(has) && !has(first + 6);
        let (radix, name) = match contents.iter().any(|regex| regex.length().1 > 1) {
            _ if !has(b'0') || !has(b'1') => return None,
            _ if has_letters(b'a') || has_letters(b'A') => (16, "hexadecimal"),
            true if has(b'7') && !has(b'8') => (8, "octal"),
            true if !(b'2'..=b'9').any(has) => (2, "binary"),
            _ => return None,
        };
        Some(format!(
            "these digits look {name}, but an integer field is read as decimal, so \"10\" gives ten and not {radix}: \
             add `radix = {radix}`{remedy}, or `radix = 10` if decimal is meant"
        ))
    })
}

fn holds(patterns: &Patterns, regex: &Regex, byte: u8) -> bool {
    let has_byte = |&(low, high): &(u32, u32)| (low..=high).contains(&byte.into());
    regex.has(&|part| matches!(part, Regex::Set(set) if patterns.set(*set).iter().any(has_byte)))
}

/// How a match ends, if its last blanks are left aside.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ending {
    /// With nothing, or with a letter as free text may.
    Plain,
    /// With a sign, such as the backslash that joins two lines. A line break after it is meant.
    Sign,
    LineBreak,
}

/// The rules that take a line break at their end, in a mode in which the layout needs it.
fn lost_line_breaks(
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
            let ending = match byte {
                b'\n' if ending == Ending::Plain => Ending::LineBreak,
                _ if byte.is_ascii_whitespace() => ending,
                _ if byte.is_ascii_alphanumeric() => Ending::Plain,
                _ => Ending::Sign,
            };
            let next = dfa.next(state, automata.alphabet.class_of(byte.into()));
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

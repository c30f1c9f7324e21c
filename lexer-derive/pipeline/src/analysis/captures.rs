//! How to find the ends of each named group, once its rule has won.

use crate::automata::sorted::Map;
use crate::automata::{Alphabet, Nfa, Pattern, Patterns, Preference, Regex, Tagged};
use crate::diagnostics::Diagnostics;
use crate::index::{RuleId, SetId, TagId};
use crate::syntax::{DEFAULT_STATE_LIMIT, Grammar};

pub struct Captures {
    /// By tag.
    pub positions: Vec<Position>,
    /// Missing if no position needs it.
    pub tagged: Option<Tagged>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// This many bytes from an end of the lexeme.
    FromStart(usize),
    FromEnd(usize),
    /// Where this tag of the automaton is.
    Tracked(TagId),
}

pub fn locate(
    grammar: &Grammar,
    patterns: &Patterns,
    alphabet: &Alphabet,
    diagnostics: &mut Diagnostics,
) -> Map<RuleId, Captures> {
    let (mut all, limit) = (Map::new(), grammar.state_limit());
    for pattern in patterns.list.iter().filter(|pattern| pattern.groups.is_some()) {
        let Some(captures) = Captures::new(pattern, patterns, alphabet, limit) else {
            let message = format!(
                "the groups of {} take an automaton past the limit of {limit} states, or the work and code allowed \
                 for that many: make clear where each group ends, or find them in a callback",
                grammar.describe(pattern.rule)
            );
            diagnostics.error(grammar.rule(pattern.rule).pattern.span, message);
            // One explosion takes long enough.
            break;
        };
        all.insert(pattern.rule, captures);
    }
    all
}

impl Captures {
    fn new(
        pattern: &Pattern,
        patterns: &Patterns,
        alphabet: &Alphabet,
        limit: usize,
    ) -> Option<Self> {
        let (names, regex) = pattern.groups.as_ref()?;
        let (mut fixed, mut parts) = (vec![None; 2 * names.len()], Vec::new());
        flatten(regex, &mut parts);
        distances(parts.iter().copied().rev(), patterns, |tag, bytes| {
            fixed[tag.index()] = Some(Position::FromEnd(bytes))
        });
        distances(parts.into_iter(), patterns, |tag, bytes| {
            fixed[tag.index()] = Some(Position::FromStart(bytes))
        });
        let mut tags = 0;
        let mut track = || {
            tags += 1;
            Position::Tracked(TagId::new(tags - 1))
        };
        let positions: Vec<Position> =
            fixed.into_iter().map(|position| position.unwrap_or_else(&mut track)).collect();
        if tags == 0 {
            return Some(Self { positions, tagged: None });
        }
        let tracked = pattern.part(regex.retag(&|tag| match positions[tag.index()] {
            Position::Tracked(tag) => Some(tag),
            _ => None,
        }));
        let nfa = Nfa::new(
            [&tracked],
            1,
            alphabet,
            super::NODES_PER_STATE * limit.max(DEFAULT_STATE_LIMIT),
        )
        .ok()?;
        Some(Self {
            tagged: Some(Tagged::new(&nfa, alphabet, tags, Preference::Leftmost, limit)?),
            positions,
        })
    }
}

/// Lists the parts that every match passes through, in order.
fn flatten<'a>(regex: &'a Regex, parts: &mut Vec<&'a Regex>) {
    match regex {
        Regex::Concat(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        _ => parts.push(regex),
    }
}

/// Calls `found` for each tag that only parts of a fixed number of bytes come before.
fn distances<'a>(
    parts: impl Iterator<Item = &'a Regex>,
    patterns: &Patterns,
    mut found: impl FnMut(TagId, usize),
) {
    let width = |symbol: u32| match symbol {
        _ if !patterns.text => 1,
        _ => 1 + [0x80, 0x800, 0x1_0000].iter().filter(|&&first| symbol >= first).count() as u64,
    };
    let widths = |set: SetId| match (patterns.set(set).first(), patterns.set(set).last()) {
        (Some(&(low, _)), Some(&(_, high))) => (width(low), width(high)),
        _ => (1, 1),
    };
    let mut bytes: u64 = 0;
    for part in parts {
        match (part, part.measure(&widths)) {
            (Regex::Tag(tag), _) => found(*tag, bytes as usize),
            (_, (least, most)) if least == most => bytes = bytes.saturating_add(least),
            _ => break,
        }
    }
}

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
    let limit = grammar.state_limit();
    let mut all = Map::new();
    for pattern in &patterns.list {
        if pattern.groups.is_none() {
            continue;
        }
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
        let mut parts = Vec::new();
        flatten(regex, &mut parts);
        let mut fixed = vec![None; 2 * names.len()];
        parts.reverse();
        fix(&parts, patterns, Position::FromEnd, &mut fixed);
        parts.reverse();
        fix(&parts, patterns, Position::FromStart, &mut fixed);
        let mut positions = Vec::new();
        let mut tags = 0;
        for &position in &fixed {
            positions.push(position.unwrap_or(Position::Tracked(TagId::new(tags))));
            tags += usize::from(position.is_none());
        }
        if tags == 0 {
            return Some(Self { positions, tagged: None });
        }
        let tracked = pattern.part(regex.retag(&|tag| match positions[tag.index()] {
            Position::Tracked(tag) => Some(tag),
            Position::FromStart(_) | Position::FromEnd(_) => None,
        }));
        let most_nodes = super::NODES_PER_STATE * limit.max(DEFAULT_STATE_LIMIT);
        let nfa = Nfa::new(&[tracked], 1, alphabet, most_nodes).ok()?;
        let tagged = Tagged::new(&nfa, alphabet, tags, Preference::Leftmost, limit)?;
        Some(Self { positions, tagged: Some(tagged) })
    }
}

/// Lists the parts that every match passes through, in order.
fn flatten<'a>(regex: &'a Regex, parts: &mut Vec<&'a Regex>) {
    let Regex::Concat(inner) = regex else { return parts.push(regex) };
    for part in inner {
        flatten(part, parts);
    }
}

/// Gives each tag its `position`, if only parts of a fixed number of bytes come before it.
fn fix(
    parts: &[&Regex],
    patterns: &Patterns,
    position: fn(usize) -> Position,
    fixed: &mut [Option<Position>],
) {
    let width = |symbol: u32| match symbol {
        _ if !patterns.text => 1,
        ..0x80 => 1,
        0x80..0x800 => 2,
        0x800..0x1_0000 => 3,
        _ => 4,
    };
    let widths = |set: SetId| match (patterns.set(set).first(), patterns.set(set).last()) {
        (Some(&(low, _)), Some(&(_, high))) => (width(low), width(high)),
        _ => (1, 1),
    };
    let mut bytes: u64 = 0;
    for part in parts {
        if let Regex::Tag(tag) = part {
            fixed[tag.index()] = Some(position(bytes as usize));
        }
        let (least, most) = part.measure(&widths);
        if least != most {
            break;
        }
        bytes = bytes.saturating_add(least);
    }
}

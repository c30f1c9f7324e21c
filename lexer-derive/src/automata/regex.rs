//! Regular expressions over symbols: scalar values in text, and otherwise bytes.

use super::Look;
use crate::index::{Interner, LookId, ModeId, RuleId, SetId, VariantId};

/// Sorted, disjoint, inclusive ranges of symbols.
pub type Ranges = Vec<(u32, u32)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Regex {
    Set(SetId),
    Look(LookId),
    Concat(Vec<Regex>),
    /// Not empty. Earlier branches are preferred.
    Alternate(Vec<Regex>),
    Repeat {
        body: Box<Regex>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
}

impl Regex {
    /// Calls `visitor` on this and every nested expression.
    pub fn visit(&self, visitor: &mut impl FnMut(&Regex)) {
        visitor(self);
        match self {
            Self::Set(_) | Self::Look(_) => {}
            Self::Concat(parts) | Self::Alternate(parts) => {
                parts.iter().for_each(|part| part.visit(visitor))
            }
            Self::Repeat { body, .. } => body.visit(visitor),
        }
    }

    /// The least and greatest number of symbols in a match, saturating.
    pub fn length(&self) -> (u64, u64) {
        match self {
            Self::Set(_) => (1, 1),
            Self::Look(_) => (0, 0),
            Self::Concat(parts) => (parts.iter().map(Self::length))
                .fold((0, 0), |a, b| (a.0.saturating_add(b.0), a.1.saturating_add(b.1))),
            Self::Alternate(branches) => branches
                .iter()
                .map(Self::length)
                .fold((u64::MAX, 0), |a, b| (a.0.min(b.0), a.1.max(b.1))),
            Self::Repeat { body, min, max, .. } => {
                let (least, greatest) = body.length();
                (
                    least.saturating_mul((*min).into()),
                    greatest.saturating_mul(max.map_or(u64::MAX, u64::from)),
                )
            }
        }
    }
}

/// What a rule matches.
#[derive(Clone, Debug)]
pub struct Pattern {
    pub rule: RuleId,
    pub variant: Option<VariantId>,
    pub modes: Vec<ModeId>,
    /// The token, with any `not_followed_by` at its end.
    pub head: Regex,
    /// The trailing context.
    pub tail: Option<Regex>,
    /// Whether the preferred match counts, as opposed to the longest.
    pub lazy: bool,
}

/// The patterns of a grammar, in the order of their rules.
#[derive(Debug, Default)]
pub struct Patterns {
    /// Whether symbols are scalar values.
    pub text: bool,
    pub mode_count: usize,
    pub list: Vec<Pattern>,
    pub sets: Interner<Ranges>,
    pub looks: Interner<Look>,
}

impl Patterns {
    pub fn set(&self, set: SetId) -> &Ranges {
        &self.sets.values()[set.index()]
    }
}

/// Sorts and merges ranges that may overlap.
pub fn union(mut ranges: Ranges) -> Ranges {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        if touches {
            kept.1 = kept.1.max(next.1);
        }
        touches
    });
    ranges
}

/// The surrogates go with the scalar value before them, so that they never
/// form a class that no input could reach.
pub fn scalar_ranges(class: &regex_syntax::hir::ClassUnicode) -> Ranges {
    let widen = |end| if end == 0xD7FF { 0xDFFF } else { end };
    class.iter().map(|range| (range.start().into(), widen(range.end().into()))).collect()
}

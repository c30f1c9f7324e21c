//! Regular expressions over symbols: scalar values in text, and otherwise bytes.

use super::Look;
use crate::index::{Interner, LookId, ModeId, RuleId, SetId, TagId, VariantId};
use crate::sorted::sort_by_rank;

/// Sorted, disjoint, inclusive ranges of symbols.
pub type Ranges = Vec<(u32, u32)>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Regex {
    Set(SetId),
    Look(LookId),
    /// Matches the empty string, and notes where.
    Tag(TagId),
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
    pub fn visit(&self, visitor: &mut dyn FnMut(&Regex)) {
        visitor(self);
        match self {
            Self::Set(_) | Self::Look(_) | Self::Tag(_) => {}
            Self::Concat(parts) | Self::Alternate(parts) => {
                for part in parts {
                    part.visit(visitor);
                }
            }
            Self::Repeat { body, .. } => body.visit(visitor),
        }
    }

    /// All its sets, with repeats.
    pub fn sets(&self) -> Vec<SetId> {
        let mut sets = Vec::new();
        self.visit(&mut |part| {
            if let Self::Set(set) = part {
                sets.push(*set);
            }
        });
        sets
    }

    pub fn has(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |part| found |= test(part));
        found
    }

    /// Whether some match passes only sets, assertions and tags that pass `test`.
    pub fn can_consist_of(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Tag(_) => test(self),
            Self::Concat(parts) => parts.iter().all(|part| part.can_consist_of(test)),
            Self::Alternate(branches) => branches.iter().any(|branch| branch.can_consist_of(test)),
            Self::Repeat { body, min, .. } => *min == 0 || body.can_consist_of(test),
        }
    }

    /// Whether it has a lazy repetition after which nothing is required.
    pub fn ends_lazily(&self) -> bool {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Tag(_) => false,
            Self::Concat(parts) => {
                let required = parts.iter().rposition(|part| !part.can_consist_of(&|_| false));
                parts[required.unwrap_or(0)..].iter().any(Self::ends_lazily)
            }
            Self::Alternate(branches) => branches.iter().any(Self::ends_lazily),
            Self::Repeat { body, min, max, greedy } => {
                !greedy && *max != Some(*min) || body.ends_lazily()
            }
        }
    }

    /// The same language, in which each repetition prefers to stop.
    pub fn make_lazy(&mut self) {
        match self {
            Self::Set(_) | Self::Look(_) | Self::Tag(_) => {}
            Self::Concat(parts) | Self::Alternate(parts) => {
                for part in parts {
                    part.make_lazy();
                }
            }
            Self::Repeat { body, greedy, .. } => {
                *greedy = false;
                body.make_lazy();
            }
        }
    }

    /// The same with only the tags that `rename` keeps.
    pub fn retag(&self, rename: &dyn Fn(TagId) -> Option<TagId>) -> Self {
        let all = |parts: &[Self]| {
            let mut retagged = Vec::new();
            for part in parts {
                retagged.push(part.retag(rename));
            }
            retagged
        };
        match self {
            Self::Set(_) | Self::Look(_) => self.clone(),
            Self::Tag(tag) => rename(*tag).map_or(Self::Concat(Vec::new()), Self::Tag),
            Self::Concat(parts) => Self::Concat(all(parts)),
            Self::Alternate(branches) => Self::Alternate(all(branches)),
            &Self::Repeat { ref body, min, max, greedy } => {
                Self::Repeat { body: body.retag(rename).into(), min, max, greedy }
            }
        }
    }

    /// What stands in each group of that number.
    pub fn contents(&self, group: usize) -> Vec<Self> {
        let mut found = Vec::new();
        self.visit(&mut |part| {
            if let Self::Concat(parts) = part
                && let [Self::Tag(tag), inner, _] = &parts[..]
                && tag.index() == 2 * group
            {
                found.push(inner.clone());
            }
        });
        found
    }

    /// Whether every match passes `tag`.
    pub fn requires(&self, tag: TagId) -> bool {
        match self {
            Self::Set(_) | Self::Look(_) => false,
            Self::Tag(own) => *own == tag,
            Self::Concat(parts) => parts.iter().any(|part| part.requires(tag)),
            Self::Alternate(branches) => branches.iter().all(|branch| branch.requires(tag)),
            Self::Repeat { body, min, .. } => *min > 0 && body.requires(tag),
        }
    }

    /// The least and greatest number of symbols in a match, saturating.
    pub fn length(&self) -> (u64, u64) {
        self.measure(&|_| (1, 1))
    }

    /// The same, where a symbol of a set has the least and greatest `width`.
    pub fn measure(&self, width: &dyn Fn(SetId) -> (u64, u64)) -> (u64, u64) {
        match self {
            Self::Set(set) => width(*set),
            Self::Look(_) | Self::Tag(_) => (0, 0),
            Self::Concat(parts) => {
                let mut sum = (0_u64, 0_u64);
                for part in parts {
                    let (least, greatest) = part.measure(width);
                    sum = (sum.0.saturating_add(least), sum.1.saturating_add(greatest));
                }
                sum
            }
            Self::Alternate(branches) => {
                let mut bounds = (u64::MAX, 0);
                for branch in branches {
                    let (least, greatest) = branch.measure(width);
                    bounds = (bounds.0.min(least), bounds.1.max(greatest));
                }
                bounds
            }
            Self::Repeat { body, min, max, .. } => {
                let (least, greatest) = body.measure(width);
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
    pub priority: i64,
    /// Whether it loses a tie to every other rule of its priority.
    pub loses_ties: bool,
    pub modes: Vec<ModeId>,
    /// For each of those: how many modes up it is inherited from. The nearer rule wins a tie.
    pub distances: Vec<u8>,
    /// The token, with any `not_followed_by` at its end.
    pub head: Regex,
    /// The trailing context.
    pub tail: Option<Regex>,
    /// Whether the preferred match counts, as opposed to the longest.
    pub lazy: bool,
    /// The only text that it matches, as a message shows it.
    pub literal: Option<String>,
    /// If the head can be empty: that counts only in the modes from this one on.
    pub empty_from: Option<ModeId>,
    /// The named groups, and the head with the tags `2 * i` and `2 * i + 1` around group `i`.
    pub groups: Option<(Vec<String>, Regex)>,
    pub closer: Option<CloserPattern>,
}

/// The name of the text between an opener and its closer.
pub const BODY: &str = "body";

/// The patterns of a closer. Of those that begin at one place, the first here wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Passing,
    Closer,
    Nested,
}

#[derive(Clone, Debug)]
pub struct CloserPattern {
    /// In order. Each tag in them is a [`BackReference`].
    pub parts: Vec<(Part, Regex)>,
    pub groups: Vec<GroupText>,
    /// In order: each character that a caseless group may meet, and the least that it folds with.
    pub folds: Vec<(u32, u32)>,
}

/// Which characters count as the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Exact,
    Ascii,
    Unicode,
}

/// A `\k<name>`: the text of a group of the opener.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BackReference {
    pub group: usize,
    pub case: Case,
}

impl BackReference {
    pub fn of(tag: TagId) -> Self {
        let case = [Case::Exact, Case::Ascii, Case::Unicode][tag.index() % 3];
        Self { group: tag.index() / 3, case }
    }

    pub fn tag(self) -> TagId {
        TagId::new(3 * self.group + self.case as usize)
    }
}

/// A group that a closer names, and what can match it.
#[derive(Clone, Debug)]
pub struct GroupText {
    pub group: usize,
    pub symbols: SetId,
    pub may_be_empty: bool,
    pub longest: u64,
}

impl GroupText {
    /// The index among `groups` of the one that `tag` refers to.
    pub fn position(groups: &[Self], tag: TagId) -> usize {
        let wanted = BackReference::of(tag).group;
        groups.iter().position(|text| text.group == wanted).unwrap_or_default()
    }
}

impl Pattern {
    /// A pattern for `regex` alone, in one mode.
    pub fn part(&self, regex: Regex) -> Self {
        let modes = vec![ModeId(0)];
        let distances = vec![0];
        let head = regex;
        Self {
            modes,
            distances,
            head,
            closer: None,
            tail: None,
            literal: None,
            empty_from: None,
            groups: None,
            ..*self
        }
    }
}

/// The patterns of a grammar, in the order of their rules.
#[derive(Debug, Default)]
pub struct Patterns {
    /// Whether symbols are scalar values.
    pub text: bool,
    /// With the twins for when a mode is saved, if a rule that pops can match the empty string.
    pub mode_count: usize,
    pub list: Vec<Pattern>,
    pub sets: Interner<Ranges>,
    pub looks: Interner<Look>,
}

impl Patterns {
    pub fn of(&self, rule: RuleId) -> Option<&Pattern> {
        self.list.get(self.list.binary_search_by_key(&rule, |pattern| pattern.rule).ok()?)
    }

    pub fn set_has(&self, set: SetId, symbol: u32) -> bool {
        covers(self.set(set), symbol)
    }

    /// Whether some set of `regex` has `symbol`.
    pub fn mentions(&self, regex: &Regex, symbol: u32) -> bool {
        regex.sets().iter().any(|&set| self.set_has(set, symbol))
    }

    pub fn set(&self, set: SetId) -> &Ranges {
        &self.sets.values()[set.index()]
    }
}

/// Sorts and merges ranges that may overlap.
pub fn union(mut ranges: Ranges) -> Ranges {
    sort_by_rank(&mut ranges, |&(low, _)| low.into());
    let mut merged = Ranges::new();
    for &(low, high) in &ranges {
        match merged.last_mut() {
            Some(last) if low <= last.1 + 1 => last.1 = last.1.max(high),
            _ => merged.push((low, high)),
        }
    }
    merged
}

pub fn covers(ranges: &[(u32, u32)], symbol: u32) -> bool {
    ranges.iter().any(|&(low, high)| low <= symbol && symbol <= high)
}

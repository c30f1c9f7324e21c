//! HIR to [`Regex`].

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::assertion;
use super::error::Result;
use super::folding::other_ascii_cases;
use super::references::BACK_REFERENCE;
use crate::automata::{BackReference, Case, Look, Patterns, Ranges, Regex, union};
use crate::index::{LookId, SetId, TagId};

/// Interns the sets and assertions of what it lowers.
pub struct Lowerer {
    patterns: Patterns,
    /// Whether each ASCII letter stands for both its cases.
    pub ignore_ascii_case: bool,
}

impl Lowerer {
    pub fn new(patterns: Patterns) -> Self {
        Self { patterns, ignore_ascii_case: false }
    }

    pub fn finish(self) -> Patterns {
        self.patterns
    }

    pub fn patterns(&self) -> &Patterns {
        &self.patterns
    }

    /// The named `groups` get tags. So does each `\k<name>`.
    pub fn lower(&mut self, hir: &Hir, groups: &[String]) -> Result<Regex> {
        Ok(match hir.kind() {
            HirKind::Empty => Regex::Concat(Vec::new()),
            HirKind::Literal(literal) => self.literal(&literal.0),
            HirKind::Class(Class::Bytes(class)) => {
                let mut ranges = Ranges::new();
                for range in class.ranges() {
                    ranges.push((range.start().into(), range.end().into()));
                }
                self.set(ranges)
            }
            HirKind::Class(Class::Unicode(class)) if self.patterns.text => {
                self.set(scalar_ranges(class))
            }
            HirKind::Class(Class::Unicode(class)) => self.encoded_class(class),
            HirKind::Look(look) => self.look(assertion::lower(*look, self.patterns.text)?),
            HirKind::Repetition(repetition) => Regex::Repeat {
                body: Box::new(self.lower(&repetition.sub, groups)?),
                min: repetition.min,
                max: repetition.max,
                greedy: repetition.greedy,
            },
            HirKind::Capture(group) => {
                let tag = |index| Regex::Tag(TagId::new(index));
                if let Some(name) =
                    group.name.as_ref().and_then(|name| name.strip_prefix(BACK_REFERENCE))
                {
                    let case = match group.sub.kind() {
                        HirKind::Class(Class::Unicode(_)) => Case::Unicode,
                        HirKind::Class(Class::Bytes(_)) => Case::Ascii,
                        _ => Case::Exact,
                    };
                    let group = groups.iter().position(|known| known == name).unwrap_or_default();
                    return Ok(Regex::Tag(BackReference { group, case }.tag()));
                }
                let inner = self.lower(&group.sub, groups)?;
                match groups.iter().position(|name| Some(name.as_str()) == group.name.as_deref()) {
                    Some(index) => Regex::Concat(vec![tag(2 * index), inner, tag(2 * index + 1)]),
                    None => inner,
                }
            }
            HirKind::Concat(parts) => Regex::Concat(self.lower_all(parts, groups)?),
            HirKind::Alternation(branches) => Regex::Alternate(self.lower_all(branches, groups)?),
        })
    }

    fn lower_all(&mut self, hirs: &[Hir], groups: &[String]) -> Result<Vec<Regex>> {
        let mut regexes = Vec::new();
        for hir in hirs {
            regexes.push(self.lower(hir, groups)?);
        }
        Ok(regexes)
    }

    fn literal(&mut self, bytes: &[u8]) -> Regex {
        let mut parts = Vec::new();
        match std::str::from_utf8(bytes) {
            Ok(text) if self.patterns.text => {
                for c in text.chars() {
                    parts.push(self.set(vec![(c.into(), c.into())]));
                }
            }
            _ => {
                for &byte in bytes {
                    parts.push(self.set(vec![(byte.into(), byte.into())]));
                }
            }
        }
        Regex::Concat(parts)
    }

    pub fn look(&mut self, look: Look) -> Regex {
        Regex::Look(LookId::new(self.patterns.looks.intern(look)))
    }

    /// The set that `regex` amounts to, if it matches exactly one symbol.
    pub fn as_set(&mut self, regex: &Regex) -> Option<SetId> {
        if regex.length() != (1, 1) || regex.has(&|part| matches!(part, Regex::Look(_))) {
            return None;
        }
        let mut ranges = Ranges::new();
        for set in regex.sets() {
            ranges.extend_from_slice(self.patterns.set(set));
        }
        Some(self.intern(ranges))
    }

    pub fn intern(&mut self, ranges: Ranges) -> SetId {
        SetId::new(self.patterns.sets.intern(union(ranges)))
    }

    fn set(&mut self, mut ranges: Ranges) -> Regex {
        if self.ignore_ascii_case {
            let mut others = other_ascii_cases(&ranges);
            ranges.append(&mut others);
            ranges = union(ranges);
        }
        Regex::Set(SetId::new(self.patterns.sets.intern(ranges)))
    }

    /// The UTF-8 of a class.
    fn encoded_class(&mut self, class: &ClassUnicode) -> Regex {
        let mut sequences = Vec::new();
        for range in class.ranges() {
            for sequence in Utf8Sequences::new(range.start(), range.end()) {
                sequences.push(sequence);
            }
        }
        if sequences.is_empty() { self.set(Ranges::new()) } else { self.trie(&sequences, 0) }
    }

    /// Sorted sequences, from the byte at `depth` on, as a trie in which equal siblings are one branch.
    fn trie(&mut self, sequences: &[Utf8Sequence], depth: usize) -> Regex {
        let mut branches: Vec<(Ranges, Regex)> = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let first = (range.start.into(), range.end.into());
            let is_last = group[0].len() == depth + 1;
            let rest =
                if is_last { Regex::Concat(Vec::new()) } else { self.trie(group, depth + 1) };
            match branches.iter().position(|(_, known)| *known == rest) {
                Some(index) => branches[index].0.push(first),
                None => branches.push((vec![first], rest)),
            }
        }
        let mut alternatives = Vec::new();
        for (ranges, rest) in branches {
            alternatives.push(Regex::Concat(vec![self.set(union(ranges)), rest]));
        }
        Regex::Alternate(alternatives)
    }
}

/// The surrogates go with the scalar value before them, so that they never
/// form a class that no input could reach.
fn scalar_ranges(class: &ClassUnicode) -> Ranges {
    let mut ranges = Ranges::new();
    for range in class.ranges() {
        let end = u32::from(range.end());
        ranges.push((range.start().into(), if end == 0xD7FF { 0xDFFF } else { end }));
    }
    ranges
}

/// The characters of `\w`.
pub fn words() -> Ranges {
    match regex_syntax::parse(r"\w").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => scalar_ranges(&class),
        _ => unreachable!("`\\w` is a Unicode class"),
    }
}

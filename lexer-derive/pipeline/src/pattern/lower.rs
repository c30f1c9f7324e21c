//! HIR to [`Regex`].

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind};
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};

use super::assertion;
use super::error::Result;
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
            HirKind::Literal(literal) => {
                let symbols: Vec<u32> = match std::str::from_utf8(&literal.0) {
                    Ok(text) if self.patterns.text => text.chars().map(u32::from).collect(),
                    _ => literal.0.iter().copied().map(u32::from).collect(),
                };
                Regex::Concat(
                    symbols.into_iter().map(|symbol| self.set(vec![(symbol, symbol)])).collect(),
                )
            }
            HirKind::Class(Class::Bytes(class)) => self.set(
                class.iter().map(|range| (range.start().into(), range.end().into())).collect(),
            ),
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
        hirs.iter().map(|hir| self.lower(hir, groups)).collect()
    }

    pub fn look(&mut self, look: Look) -> Regex {
        Regex::Look(LookId::new(self.patterns.looks.intern(look)))
    }

    /// The set that `regex` amounts to, if it matches exactly one symbol.
    pub fn as_set(&mut self, regex: &Regex) -> Option<SetId> {
        let (mut ranges, mut has_look) = (Ranges::new(), false);
        regex.visit(&mut |part| match part {
            Regex::Set(set) => ranges.extend(self.patterns.set(*set)),
            part => has_look |= matches!(part, Regex::Look(_)),
        });
        (regex.length() == (1, 1) && !has_look)
            .then(|| SetId::new(self.patterns.sets.intern(union(ranges))))
    }

    pub fn intern(&mut self, ranges: Ranges) -> SetId {
        SetId::new(self.patterns.sets.intern(union(ranges)))
    }

    fn set(&mut self, mut ranges: Ranges) -> Regex {
        if self.ignore_ascii_case {
            let has =
                |symbol: &u32| ranges.iter().any(|&(low, high)| (low..=high).contains(symbol));
            let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(u32::from).filter(has);
            ranges = union(
                letters
                    .map(|letter| (letter ^ 0x20, letter ^ 0x20))
                    .chain(ranges.iter().copied())
                    .collect(),
            );
        }
        Regex::Set(SetId::new(self.patterns.sets.intern(ranges)))
    }

    /// The UTF-8 of a class.
    fn encoded_class(&mut self, class: &ClassUnicode) -> Regex {
        let sequences: Vec<Utf8Sequence> =
            class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())).collect();
        if sequences.is_empty() {
            return self.set(Ranges::new());
        }
        self.trie(&sequences.iter().map(Utf8Sequence::as_slice).collect::<Vec<_>>())
    }

    /// Sorted sequences as a trie, in which equal siblings are one branch.
    fn trie(&mut self, sequences: &[&[Utf8Range]]) -> Regex {
        let mut branches: Vec<(Ranges, Regex)> = Vec::new();
        for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let first = (group[0][0].start.into(), group[0][0].end.into());
            let rest = match group[0] {
                [_] => Regex::Concat(Vec::new()),
                _ => self.trie(&group.iter().map(|sequence| &sequence[1..]).collect::<Vec<_>>()),
            };
            match branches.iter_mut().find(|(_, known)| *known == rest) {
                Some((ranges, _)) => ranges.push(first),
                None => branches.push((vec![first], rest)),
            }
        }
        let branch = |(ranges, rest)| Regex::Concat(vec![self.set(union(ranges)), rest]);
        Regex::Alternate(branches.into_iter().map(branch).collect())
    }
}

/// The surrogates go with the scalar value before them, so that they never
/// form a class that no input could reach.
fn scalar_ranges(class: &regex_syntax::hir::ClassUnicode) -> Ranges {
    let widen = |end| if end == 0xD7FF { 0xDFFF } else { end };
    class.iter().map(|range| (range.start().into(), widen(range.end().into()))).collect()
}

/// The characters of `\w`.
pub fn words() -> Ranges {
    match regex_syntax::parse(r"\w").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => scalar_ranges(&class),
        _ => unreachable!("`\\w` is a Unicode class"),
    }
}

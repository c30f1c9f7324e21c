//! The classes of symbols that a grammar tells apart.
//!
//! The sets `[a-z]` and `[a-f0-9]` give four classes: `a-f`, `g-z`, `0-9` and
//! the rest. The ends of all ranges cut the symbols into intervals, and each
//! set in turn splits the classes that it partly covers.

use super::{Look, Patterns, Ranges, Side};
use crate::index::{ClassId, Interner, LookId, SetId};
use crate::sorted::Set;

#[derive(Debug)]
pub struct Alphabet {
    pub text: bool,
    /// The first symbol and the class of each interval, in order.
    pub intervals: Vec<(u32, ClassId)>,
    /// The side of each class, and last that of the end of the input.
    pub sides: Vec<Side>,
    /// The classes in each set, in order.
    members: Vec<Vec<ClassId>>,
    looks: Vec<Look>,
    /// The classes, the end included, in groups that no assertion tells apart.
    pub look_groups: Vec<Vec<ClassId>>,
}

impl Alphabet {
    /// `words` gives the characters of `\w`.
    pub fn new(patterns: &Patterns, words: fn() -> Ranges) -> Self {
        let looks = patterns.looks.values().to_vec();
        let side_sets = side_sets(&looks, words);
        let mut sets = Vec::from_iter(patterns.sets.values());
        for (_, set) in &side_sets {
            sets.push(set);
        }
        let (intervals, count) = partition(&sets, last_symbol(patterns.text));
        let mut members = Vec::new();
        for set in patterns.sets.values() {
            members.push(classes_in(set, &intervals));
        }
        let mut sides = vec![Side::Other; count];
        for (side, set) in &side_sets {
            for class in &classes_in(set, &intervals) {
                sides[class.index()] = *side;
            }
        }
        sides.push(Side::Edge);
        let mut alphabet =
            Self { text: patterns.text, intervals, sides, members, looks, look_groups: Vec::new() };
        alphabet.look_groups = alphabet.group_by_looks();
        alphabet
    }

    /// The number of classes, not counting the end of the input.
    pub fn count(&self) -> usize {
        self.sides.len() - 1
    }

    pub fn classes(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.count()).map(ClassId::new)
    }

    /// The class that stands for the end of the input.
    pub fn end(&self) -> ClassId {
        ClassId::new(self.count())
    }

    pub fn members(&self, set: SetId) -> &[ClassId] {
        &self.members[set.index()]
    }

    pub fn class_of(&self, symbol: u32) -> ClassId {
        self.intervals[self.interval_of(symbol)].1
    }

    pub fn interval_of(&self, symbol: u32) -> usize {
        self.intervals.partition_point(|&(start, _)| start <= symbol) - 1
    }

    /// Each interval with its class.
    pub fn ranges(&self) -> std::vec::IntoIter<((u32, u32), ClassId)> {
        let mut ranges = Vec::with_capacity(self.intervals.len());
        let mut rest = &self.intervals[..];
        while let [(start, class), others @ ..] = rest {
            let end = if let [(next, _), ..] = others { next - 1 } else { last_symbol(self.text) };
            ranges.push(((*start, end), *class));
            rest = others;
        }
        ranges.into_iter()
    }

    /// The classes, the end included, before which `look` holds after the side `behind`.
    pub fn allowed(&self, look: LookId, behind: Side) -> Vec<ClassId> {
        let mut allowed = Vec::new();
        for index in 0..=self.count() {
            if self.holds(look, behind, ClassId::new(index)) {
                allowed.push(ClassId::new(index));
            }
        }
        allowed
    }

    /// How many symbols take one byte of the input.
    pub fn narrow_symbols(&self) -> u32 {
        if self.text { 0x80 } else { 0x100 }
    }

    pub fn holds(&self, look: LookId, behind: Side, ahead: ClassId) -> bool {
        match &self.looks[look.index()] {
            Look::Between(table) => table[behind as usize][self.sides[ahead.index()] as usize],
            Look::NotBefore(set) => self.members(*set).binary_search(&ahead).is_err(),
        }
    }

    /// The sides that occur, in order.
    pub fn used_sides(&self) -> Vec<Side> {
        let mut used = Vec::new();
        for side in &Side::ALL {
            if self.sides.contains(side) {
                used.push(*side);
            }
        }
        used
    }

    fn group_by_looks(&self) -> Vec<Vec<ClassId>> {
        let mut signatures = Interner::default();
        let mut groups = Vec::new();
        for index in 0..=self.count() {
            let class = ClassId::new(index);
            let mut signature = vec![self.sides[index] as u32];
            for look in 0..self.looks.len() {
                signature.push(self.holds(LookId::new(look), Side::Other, class).into());
            }
            let group = signatures.intern(signature);
            groups.resize(signatures.values().len(), Vec::new());
            groups[group].push(class);
        }
        groups
    }
}

fn last_symbol(text: bool) -> u32 {
    if text { char::MAX.into() } else { u8::MAX.into() }
}

/// The symbols of each side that some assertion needs. Later sets take precedence.
fn side_sets(looks: &[Look], words: fn() -> Ranges) -> Vec<(Side, Ranges)> {
    let is_needed = |side| looks.iter().any(|look| look.distinguishes(side));
    let range = |low: u8, high: u8| (u32::from(low), u32::from(high));
    let mut sets = Vec::new();
    if is_needed(Side::WideWord) {
        sets.push((Side::WideWord, words()));
    }
    if is_needed(Side::AsciiWord) {
        let word = vec![range(b'0', b'9'), range(b'A', b'Z'), range(b'_', b'_'), range(b'a', b'z')];
        sets.push((Side::AsciiWord, word));
    }
    for &(side, byte) in &[(Side::Lf, b'\n'), (Side::Cr, b'\r')] {
        if is_needed(side) {
            sets.push((side, vec![range(byte, byte)]));
        }
    }
    sets
}

/// The intervals, and the number of classes. Classes are numbered by their first symbol.
fn partition(sets: &[&Ranges], last: u32) -> (Vec<(u32, ClassId)>, usize) {
    let mut starts = vec![0];
    for &ranges in sets {
        for &(start, end) in ranges {
            starts.push(start);
            starts.push(end + 1);
        }
    }
    starts.sort_unstable();
    starts.dedup();
    starts.truncate(starts.partition_point(|&start| start <= last));

    let mut blocks = vec![0; starts.len()];
    // For each block, the last set that split it, and the block of the part inside.
    let mut splits = vec![(usize::MAX, 0)];
    for (set, ranges) in sets.iter().enumerate() {
        for &(start, end) in *ranges {
            let mut interval = starts.partition_point(|&first| first < start);
            while interval < starts.len() && starts[interval] <= end {
                let block = blocks[interval];
                if splits[block].0 != set {
                    splits[block] = (set, splits.len());
                    splits.push((usize::MAX, 0));
                }
                blocks[interval] = splits[block].1;
                interval += 1;
            }
        }
    }
    let mut classes = vec![None; splits.len()];
    let mut count = 0;
    let mut intervals = Vec::new();
    for (interval, &block) in blocks.iter().enumerate() {
        let class = *classes[block].get_or_insert(ClassId::new(count));
        count = count.max(class.index() + 1);
        intervals.push((starts[interval], class));
    }
    (intervals, count)
}

fn classes_in(set: &Ranges, intervals: &[(u32, ClassId)]) -> Vec<ClassId> {
    let mut classes = Set::new();
    for &(start, end) in set {
        let mut interval = intervals.partition_point(|&(first, _)| first < start);
        while interval < intervals.len() && intervals[interval].0 <= end {
            classes.insert(intervals[interval].1);
            interval += 1;
        }
    }
    classes.into_vec()
}

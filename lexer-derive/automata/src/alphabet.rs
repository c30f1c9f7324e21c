//! The classes of symbols that a grammar tells apart.
//!
//! The sets `[a-z]` and `[a-f0-9]` give four classes: `a-f`, `g-z`, `0-9` and
//! the rest. The ends of all ranges cut the symbols into intervals, and each
//! set in turn splits the classes that it partly covers.

use super::{Look, Patterns, Ranges, Side};
use crate::index::{ClassId, Interner, LookId, SetId};
use crate::sorted::sort_by_rank;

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
        let sets: Vec<&Ranges> =
            patterns.sets.values().iter().chain(side_sets.iter().map(|(_, set)| set)).collect();
        let intervals = partition(&sets, last_symbol(patterns.text));
        let count = intervals.iter().map(|(_, class)| class.index() + 1).max().unwrap_or(0);
        let members: Vec<Vec<ClassId>> =
            sets.iter().map(|set| classes_in(set, &intervals)).collect();

        let mut sides = vec![Side::Other; count];
        for ((side, _), classes) in side_sets.iter().zip(&members[patterns.sets.values().len()..]) {
            classes.iter().for_each(|class| sides[class.index()] = *side);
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
        Side::ALL.into_iter().filter(|side| self.sides.contains(side)).collect()
    }

    fn group_by_looks(&self) -> Vec<Vec<ClassId>> {
        let mut signatures = Interner::default();
        let mut groups = Vec::new();
        for class in self.classes().chain([self.end()]) {
            let looks =
                (0..self.looks.len()).map(|look| self.holds(LookId::new(look), Side::Other, class));
            let group =
                signatures.intern((self.sides[class.index()], looks.collect::<Vec<bool>>()));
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
    let symbols = |side| match side {
        Side::WideWord => words(),
        Side::AsciiWord => [('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]
            .map(|(low, high)| (low.into(), high.into()))
            .into(),
        Side::Lf => vec![(0x0A, 0x0A)],
        _ => vec![(0x0D, 0x0D)],
    };
    let sides = [Side::WideWord, Side::AsciiWord, Side::Lf, Side::Cr].into_iter();
    sides
        .filter(|&side| looks.iter().any(|look| look.distinguishes(side)))
        .map(|side| (side, symbols(side)))
        .collect()
}

/// Classes are numbered by their first symbol.
fn partition(sets: &[&Ranges], last: u32) -> Vec<(u32, ClassId)> {
    let mut starts = vec![0];
    for &(start, end) in sets.iter().copied().flatten() {
        starts.extend([start, end + 1]);
    }
    starts.sort_unstable();
    starts.dedup();
    starts.retain(|&start| start <= last);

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
    let mut numbers = Interner::default();
    starts
        .into_iter()
        .zip(blocks)
        .map(|(start, block)| (start, ClassId::new(numbers.intern(block))))
        .collect()
}

fn classes_in(set: &Ranges, intervals: &[(u32, ClassId)]) -> Vec<ClassId> {
    let mut classes = Vec::new();
    for &(start, end) in set {
        let from = &intervals[intervals.partition_point(|&(first, _)| first < start)..];
        classes
            .extend(from.iter().take_while(|&&(first, _)| first <= end).map(|&(_, class)| class));
    }
    sort_by_rank(&mut classes, |class| class.0.into());
    classes.dedup();
    classes
}

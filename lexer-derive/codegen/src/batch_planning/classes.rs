//! Classes of the bytes that the first pass of a batch treats alike, and its tables by class.

use super::rectangles::{Rectangle, cover};
use crate::ByteSet;
use lexer_automata::index::Interner;

/// A table by byte has a cell for each of ASCII, and the last serves all later bytes too.
pub const CELLS: usize = 128;
pub const MOST_RUNS: usize = 3;
const MOST_CLASSES: usize = 32;
/// Operators get this many bits of the tables for two bytes, and hard followers as many.
const PAIR_BITS: usize = 4;

/// The runtime's type of this name, which describes them. They have a bit for each cell or class.
#[derive(Default)]
pub struct Sets {
    pub blank: u128,
    pub easy: u128,
    pub alone: u128,
    pub digit: u128,
    pub odd: u128,
    pub runs: [u128; MOST_RUNS],
}

impl Sets {
    fn all(&self) -> [u128; 8] {
        let Self { blank, easy, alone, digit, odd, runs: [first, second, third] } = *self;
        [blank, easy, alone, digit, odd, first, second, third]
    }
}

pub struct Classes {
    pub of_cell: [u8; CELLS],
    pub sets: Sets,
    pub firsts: [u8; MOST_CLASSES],
    pub seconds: [u8; MOST_CLASSES],
}

impl Classes {
    /// `relations` are the operators and the hard followers, by first byte. If they make too many
    /// classes, they are covered more coarsely.
    pub fn new(sets: &Sets, relations: [&[ByteSet; CELLS]; 2], runs: &[ByteSet]) -> Option<Self> {
        (1..=PAIR_BITS).rev().find_map(|bits| Self::of(sets, &pairs(relations, runs, bits)))
    }

    fn of(sets: &Sets, pairs: &[[u8; 2]; CELLS]) -> Option<Self> {
        let (mut known, mut of_cell, mut by_class) = (Interner::default(), [0; CELLS], [0; 8]);
        let (mut firsts, mut seconds) = ([0; MOST_CLASSES], [0; MOST_CLASSES]);
        for (cell, &[first, second]) in pairs.iter().enumerate() {
            let is_in = sets.all().map(|set| set >> cell & 1 == 1);
            let class = known.intern((is_in, first, second));
            (*firsts.get_mut(class)?, seconds[class], of_cell[cell]) = (first, second, class as u8);
            for (set, is_in) in by_class.iter_mut().zip(is_in) {
                *set |= u128::from(is_in) << class;
            }
        }
        let [blank, easy, alone, digit, odd, runs @ ..] = by_class;
        Some(Self { of_cell, sets: Sets { blank, easy, alone, digit, odd, runs }, firsts, seconds })
    }
}

/// For each cell, its bits as the first byte of a pair and as the second.
fn pairs(relations: [&[ByteSet; CELLS]; 2], runs: &[ByteSet], bits: usize) -> [[u8; 2]; CELLS] {
    let mut pairs = [[0; 2]; CELLS];
    for (index, relation) in relations.into_iter().enumerate() {
        for (bit, Rectangle(rows, columns)) in
            (index * PAIR_BITS..).zip(cover(relation, bits, runs))
        {
            cells(rows).for_each(|cell| pairs[cell][0] |= 1 << bit);
            cells(columns).for_each(|cell| pairs[cell][1] |= 1 << bit);
        }
    }
    pairs
}

pub fn cells(bytes: ByteSet) -> impl Iterator<Item = usize> {
    let last = bytes.intersects(ByteSet::LAST_CELL).then_some(CELLS - 1);
    bytes.without(ByteSet::LAST_CELL).bytes().map(usize::from).chain(last)
}

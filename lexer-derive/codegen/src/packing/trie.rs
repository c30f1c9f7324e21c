//! The runtime's map from characters to classes.

use super::Column;
use lexer_automata::Alphabet;
use lexer_automata::index::{ClassId, Interner};
use lexer_automata::sorted::Map;

const LEAF: u32 = 16;
const PAGE: u32 = 64 * LEAF;

pub struct Trie {
    pub text: bool,
    pub end: ClassId,
    pub narrow: Column,
    pub pages: Column,
    pub last_page: u32,
    pub leaves: Column,
    pub classes: Column,
    pub sides: Column,
}

impl Trie {
    pub fn new(alphabet: &Alphabet) -> Self {
        let mut builder = Builder { alphabet, pages: Level::default(), leaves: Level::default() };
        let limit = if alphabet.text { u32::from(char::MAX) } else { 0 };
        let mut pages: Vec<u32> =
            (0..limit).step_by(PAGE as usize).map(|first| builder.page(first)).collect();
        while matches!(pages[..], [.., a, b] if a == b) {
            pages.pop();
        }
        Self {
            text: alphabet.text,
            end: alphabet.end(),
            narrow: (0..alphabet.narrow_symbols())
                .map(|symbol| alphabet.class_of(symbol).0)
                .collect(),
            last_page: pages.len().saturating_sub(1) as u32,
            pages: Column::new(&pages),
            leaves: Column::new(&builder.pages.blocks.values().concat()),
            classes: Column::new(&builder.leaves.blocks.values().concat()),
            sides: alphabet.sides.iter().map(|&side| side as u32).collect(),
        }
    }

    pub fn columns(&self) -> [(&'static str, &Column); 5] {
        let Self { narrow, pages, leaves, classes, sides, .. } = self;
        [
            ("narrow", narrow),
            ("pages", pages),
            ("leaves", leaves),
            ("classes", classes),
            ("sides", sides),
        ]
    }
}

#[derive(Default)]
struct Level {
    blocks: Interner<Vec<u32>>,
    /// The block that is all of one class, which most are.
    uniform: Map<ClassId, u32>,
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    pages: Level,
    leaves: Level,
}

impl Builder<'_> {
    fn page(&mut self, first: u32) -> u32 {
        self.block(
            first,
            PAGE,
            |this| &mut this.pages,
            |this| {
                (first..first + PAGE).step_by(LEAF as usize).map(|first| this.leaf(first)).collect()
            },
        )
    }

    fn leaf(&mut self, first: u32) -> u32 {
        self.block(
            first,
            LEAF,
            |this| &mut this.leaves,
            |this| (first..first + LEAF).map(|symbol| this.interval(symbol).0.0).collect(),
        )
    }

    fn block(
        &mut self,
        first: u32,
        size: u32,
        level: fn(&mut Self) -> &mut Level,
        contents: impl FnOnce(&mut Self) -> Vec<u32>,
    ) -> u32 {
        let (class, next) = self.interval(first);
        let uniform = (next >= first + size).then_some(class);
        if let Some(&block) = uniform.and_then(|class| level(self).uniform.get(&class)) {
            return block;
        }
        let contents = contents(self);
        let block = level(self).blocks.intern(contents) as u32;
        if let Some(class) = uniform {
            level(self).uniform.insert(class, block);
        }
        block
    }

    /// The class of `symbol`, and where the next interval starts. ASCII never
    /// gets here at run time, so it goes with U+0080.
    fn interval(&self, symbol: u32) -> (ClassId, u32) {
        let intervals = &self.alphabet.intervals;
        let index = self.alphabet.interval_of(symbol.max(0x80));
        (intervals[index].1, intervals.get(index + 1).map_or(u32::MAX, |&(start, _)| start))
    }
}

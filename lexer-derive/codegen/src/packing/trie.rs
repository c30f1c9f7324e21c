//! The runtime's map from characters to classes.

use super::Column;
use lexer_automata::Alphabet;
use lexer_automata::index::{ClassId, Interner};
use lexer_automata::sorted::Map;

/// A level of the trie takes six bits, as a byte of UTF-8 does.
const LEAF: u32 = 64;
const PAGE: u32 = 64 * LEAF;
/// The pages of the characters of up to three bytes. They are not shared.
const DIRECT_PAGES: u32 = 16;
/// The same for the leaves of the characters of two bytes.
const DIRECT_LEAVES: u32 = 32;

pub struct Trie {
    pub text: bool,
    pub end: ClassId,
    pub only_wide: Option<ClassId>,
    pub narrow: Column,
    pub pages: Column,
    pub last_page: u32,
    pub leaves: Column,
    pub classes: Column,
    pub sides: Column,
}

/// The class of all characters of several bytes, if they have only one. Over bytes, any will do.
pub fn only_wide_class(alphabet: &Alphabet) -> Option<ClassId> {
    let (&(_, class), others) = alphabet.intervals[alphabet.interval_of(0x80)..].split_first()?;
    (!alphabet.text || others.iter().all(|&(_, other)| other == class)).then_some(class)
}

/// The side of each class.
pub fn sides(alphabet: &Alphabet) -> Column {
    Column::from_fn(alphabet.sides.len(), &mut |class| alphabet.sides[class] as u32)
}

impl Trie {
    pub fn new(alphabet: &Alphabet) -> Self {
        let only_wide = only_wide_class(alphabet);
        let mut builder = Builder::new(alphabet);
        let mut pages = Vec::new();
        if only_wide.is_none() {
            for page in 0..=u32::from(char::MAX) / PAGE {
                pages.push(builder.page(page));
            }
        }
        while matches!(pages[..], [.., a, b] if a == b) {
            pages.pop();
        }
        let mut narrow = Vec::new();
        for symbol in 0..alphabet.narrow_symbols() {
            narrow.push(alphabet.class_of(symbol).0);
        }
        Self {
            text: alphabet.text,
            end: alphabet.end(),
            only_wide,
            narrow: Column::new(&narrow),
            last_page: pages.len().saturating_sub(1) as u32,
            pages: Column::new(&pages),
            leaves: Column::new(&builder.pages.concat()),
            classes: Column::new(&[builder.direct, builder.leaves.values().concat()].concat()),
            sides: sides(alphabet),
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

/// Builds the pages and leaves, going through the characters in order.
struct Builder<'a> {
    /// The intervals, from that of the last character on.
    intervals: &'a [(u32, ClassId)],
    pages: Vec<Vec<u32>>,
    /// The classes of the direct leaves, and then the other leaves.
    direct: Vec<u32>,
    leaves: Interner<Vec<u32>>,
    /// The leaf that is all of one class, which most are.
    uniform: Map<ClassId, u32>,
}

impl<'a> Builder<'a> {
    /// ASCII never gets to the trie, so it goes with U+0080.
    fn new(alphabet: &'a Alphabet) -> Self {
        let intervals = &alphabet.intervals[alphabet.interval_of(0x80)..];
        Self {
            intervals,
            pages: Vec::new(),
            direct: Vec::new(),
            leaves: Interner::default(),
            uniform: Map::new(),
        }
    }

    fn page(&mut self, page: u32) -> u32 {
        let mut leaves = Vec::new();
        while leaves.len() < 64 {
            let first = page * PAGE + leaves.len() as u32 * LEAF;
            let (class, end) = self.interval(first);
            match ((end - first) / LEAF) as usize {
                _ if first < DIRECT_LEAVES * LEAF => {
                    let classes = self.classes(first);
                    leaves.push(first / LEAF);
                    self.direct.extend(classes);
                }
                0 => {
                    let classes = self.classes(first);
                    leaves.push(DIRECT_LEAVES + self.leaves.intern(classes) as u32);
                }
                count => {
                    let new =
                        || DIRECT_LEAVES + self.leaves.intern(vec![class.0; LEAF as usize]) as u32;
                    let leaf = *self.uniform.or_insert_with(class, new);
                    leaves.resize((leaves.len() + count).min(64), leaf);
                }
            }
        }
        let known = self.pages.iter().rposition(|known| page >= DIRECT_PAGES && *known == leaves);
        known.unwrap_or_else(|| {
            self.pages.push(leaves);
            self.pages.len() - 1
        }) as u32
    }

    /// The classes of the leaf from `first` on.
    fn classes(&mut self, first: u32) -> Vec<u32> {
        let mut classes = Vec::with_capacity(LEAF as usize);
        while classes.len() < LEAF as usize {
            let (class, end) = self.interval(first + classes.len() as u32);
            classes.resize((end - first).min(LEAF) as usize, class.0);
        }
        classes
    }

    /// The class of `symbol`, and where the next interval starts.
    fn interval(&mut self, symbol: u32) -> (ClassId, u32) {
        while let [(_, class), (next, _), ..] = *self.intervals {
            if next > symbol {
                return (class, next);
            }
            self.intervals = &self.intervals[1..];
        }
        (self.intervals[0].1, u32::MAX)
    }
}

//! The byte forms of the runtime's `Column`, `ClassSet` and `WideSet`.

use lexer_automata::Alphabet;
use lexer_automata::index::ClassId;

/// Integers of the least width that holds them all.
#[derive(Clone, Debug)]
pub struct Column {
    pub width: u8,
    pub bytes: Vec<u8>,
}

impl Column {
    pub fn new(values: &[u32]) -> Self {
        let mut all_bits = 0;
        for value in values {
            all_bits |= value;
        }
        let width = match all_bits {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let mut bytes = Vec::with_capacity(values.len() * width + 3);
        for value in values {
            bytes.extend_from_slice(&value.to_le_bytes()[..width]);
        }
        bytes.extend_from_slice(&[0; 3]);
        Self { width: width as u8, bytes }
    }

    /// The column of `len` cells that `cell` gives, in order.
    pub fn from_fn(len: usize, cell: &mut dyn FnMut(usize) -> u32) -> Self {
        let mut values = Vec::with_capacity(len);
        for index in 0..len {
            values.push(cell(index));
        }
        Self::new(&values)
    }
}

/// A bit per class.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClassSet(pub Vec<u8>);

impl ClassSet {
    pub fn new(classes: &[ClassId]) -> Self {
        let mut bits = Vec::new();
        for class in classes {
            let index = class.index();
            bits.resize(bits.len().max(index / 8 + 1), 0);
            bits[index / 8] |= 1 << (index % 8);
        }
        Self(bits)
    }
}

/// The characters of several bytes in some classes.
#[derive(Clone, Debug)]
pub struct WideSet {
    pub classes: ClassSet,
    /// A bit for each code point that takes two bytes.
    pub short: Vec<u8>,
}

impl WideSet {
    pub fn new(classes: &[ClassId], alphabet: &Alphabet) -> Self {
        const SHORT_END: u32 = 0x800;
        let mut short = vec![0; SHORT_END as usize / 8];
        for index in 0..=alphabet.interval_of(SHORT_END - 1) {
            let (start, class) = alphabet.intervals[index];
            if classes.contains(&class) {
                let end = alphabet.intervals.get(index + 1).map_or(SHORT_END, |next| next.0);
                for code in start..end.min(SHORT_END) {
                    short[code as usize / 8] |= 1 << (code % 8);
                }
            }
        }
        Self { classes: ClassSet::new(classes), short }
    }
}

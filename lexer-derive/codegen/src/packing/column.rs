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
        let width = match values.iter().copied().max().unwrap_or(0) {
            0..=0xFF => 1,
            0x100..=0xFFFF => 2,
            _ => 4,
        };
        let mut bytes = Vec::with_capacity(values.len() * width + 3);
        for value in values {
            bytes.extend_from_slice(&value.to_le_bytes()[..width]);
        }
        bytes.extend([0; 3]);
        Self { width: width as u8, bytes }
    }
}

impl FromIterator<u32> for Column {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        Self::new(&Vec::from_iter(values))
    }
}

/// A bit per class.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ClassSet(pub Vec<u8>);

impl FromIterator<ClassId> for ClassSet {
    fn from_iter<I: IntoIterator<Item = ClassId>>(classes: I) -> Self {
        let mut bits = Vec::new();
        for class in classes.into_iter().map(ClassId::index) {
            bits.resize(bits.len().max(class / 8 + 1), 0);
            bits[class / 8] |= 1 << (class % 8);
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
        const LAST_SHORT: u32 = 0x7FF;
        let mut short = vec![0; 256];
        let ranges = alphabet.ranges().take_while(|&((start, _), _)| start <= LAST_SHORT);
        for ((start, end), _) in ranges.filter(|(_, class)| classes.contains(class)) {
            (start..=end.min(LAST_SHORT))
                .for_each(|code| short[code as usize / 8] |= 1 << (code % 8));
        }
        Self { classes: classes.iter().copied().collect(), short }
    }
}

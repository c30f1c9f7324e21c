//! Assertions, as tests on the two symbols around a position.

use crate::index::SetId;

/// All that an anchor or word boundary can see of a neighbouring symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// The start or end of the input. The runtime relies on its being 0.
    Edge,
    Lf,
    Cr,
    AsciiWord,
    WideWord,
    Other,
}

impl Side {
    pub const ALL: [Self; 6] =
        [Self::Edge, Self::Lf, Self::Cr, Self::AsciiWord, Self::WideWord, Self::Other];
    pub const COUNT: usize = Self::ALL.len();

    /// A value for each side, in the order of [`ALL`](Self::ALL).
    pub fn each<T>(mut value: impl FnMut(Self) -> T) -> [T; Self::COUNT] {
        let [a, b, c, d, e, f] = Self::ALL;
        [value(a), value(b), value(c), value(d), value(e), value(f)]
    }
}

/// How much an assertion sees of what comes before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Behind {
    Nothing,
    /// Only whether the input starts there.
    Start,
    Character,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Look {
    /// Whether it holds, by the side behind and the side ahead.
    Between([[bool; Side::COUNT]; Side::COUNT]),
    /// The next symbol, if there is one, is not in the set.
    NotBefore(SetId),
}

impl Look {
    pub fn between(holds: impl Fn(Side, Side) -> bool) -> Self {
        Self::Between(Side::each(|behind| Side::each(|ahead| holds(behind, ahead))))
    }

    pub fn behind(&self) -> Behind {
        match self {
            Self::Between([_, first, others @ ..]) if others.iter().any(|row| row != first) => {
                Behind::Character
            }
            Self::Between([edge, first, ..]) if edge != first => Behind::Start,
            Self::Between(_) | Self::NotBefore(_) => Behind::Nothing,
        }
    }

    /// Whether the assertion tells `side` from [`Side::Other`].
    pub fn distinguishes(&self, side: Side) -> bool {
        let side = side as usize;
        let other = Side::Other as usize;
        match self {
            Self::Between(table) => {
                table[side] != table[other] || table.iter().any(|row| row[side] != row[other])
            }
            Self::NotBefore(_) => false,
        }
    }
}

//! Comparing the input with the text of a group, for `\k<name>`.

use crate::bisect::partition_point;
use crate::goto::Input;
use crate::source::Sealed;
use crate::tables::Column;

/// Which characters count as the same.
#[derive(Clone, Copy, Debug)]
pub enum Case {
    Exact,
    /// Both cases of an ASCII letter.
    Ascii,
    /// Those with the same simple case folding. The derive takes the table from regex-syntax. It
    /// has this many pairs, in order: a character, and the least one that it folds with.
    Unicode(&'static Column, u32),
}

/// Whether the text of a group stands at some place.
#[derive(Clone, Copy, Debug)]
pub enum Comparison {
    /// It does, and ends at this offset.
    Equal(usize),
    /// It differs at this offset.
    Differs(usize),
    /// That takes more input.
    Unknown,
}

impl Case {
    /// Compares the input from `at` on with its own bytes `start..end`.
    #[inline(always)]
    pub fn compare<const QUICK: bool>(
        self,
        input: &Input<'_, QUICK>,
        mut at: usize,
        [mut start, end]: [usize; 2],
    ) -> Comparison {
        let bytes = input.bytes();
        while start < end {
            match self.first(bytes.part(start..end), bytes.part(at..bytes.len())) {
                Some((own, other)) => (start, at) = (start + own, at + other),
                None if at + 4 > bytes.len() && input.end().is_none() => {
                    return Comparison::Unknown;
                }
                None => return Comparison::Differs(at),
            }
        }
        Comparison::Equal(at)
    }

    /// If two texts begin alike: over how many bytes of each.
    #[inline(always)]
    pub(super) fn first(self, own: &[u8], other: &[u8]) -> Option<(usize, usize)> {
        let (&[one, ..], &[another, ..]) = (own, other) else { return None };
        let is_same = match self {
            Self::Unicode(table, len) if one | another >= 0x80 => {
                return fold_together(table, len, own, other);
            }
            Self::Exact => one == another,
            Self::Ascii | Self::Unicode(..) => one.eq_ignore_ascii_case(&another),
        };
        if is_same { Some((1, 1)) } else { None }
    }
}

/// Bytes that are not UTF-8 equal only themselves.
#[inline(never)]
fn fold_together(table: &Column, len: u32, own: &[u8], other: &[u8]) -> Option<(usize, usize)> {
    let decode =
        |bytes: &[u8]| bytes[..bytes.len().min(4)].utf8_chunks().next()?.valid().chars().next();
    let Some((one, another)) = decode(own).zip(decode(other)) else {
        return (decode(own).is_none() && own[0] == other[0]).then_some((1, 1));
    };
    let fold = |c: char| {
        let before = |pair: usize| table.get(2 * pair as u32) < c.into();
        let pair = 2 * partition_point(len as usize, before) as u32;
        if pair < 2 * len && table.get(pair) == c.into() { table.get(pair + 1) } else { c.into() }
    };
    (one == another || fold(one) == fold(another)).then(|| (one.len_utf8(), another.len_utf8()))
}

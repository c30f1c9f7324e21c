//! What the derive has proved about the tokens of a mode, as tables for the passes.

use crate::goto::Keywords;
use crate::walker::Scan;

/// A grammar whose mode `MODE` has batches. The tables are constants, so the passes are compiled
/// without the steps that the mode does not need.
pub trait Tabled<const MODE: u16>: Scan {
    const PASSES: &'static Passes;
}

/// A set of ASCII bytes. The cell for a byte's low nibble has a bit for its high nibble.
#[derive(Debug)]
pub struct AsciiSet(pub &'static [u8; 16]);

#[derive(Debug)]
pub struct Passes {
    /// The bytes that begin an easy token. The tokens of all others are hard.
    pub easy: AsciiSet,
    /// The bytes of names and keywords.
    pub words: Option<AsciiSet>,
    /// Whether they are like names, as opposed to any other run.
    pub has_words: bool,
    pub blanks: Option<Blanks>,
    /// The signs that may be part of a number if they stand next to a digit, such as `.`.
    pub signs: Option<AsciiSet>,
    pub pairs: Option<Pairs>,
    pub strings: Option<Strings>,
    /// Whether the two tables below are looked up in lower case.
    pub folds_case: bool,
    /// The keywords and the operators of two bytes. A key is the first 15 bytes of the token,
    /// padded with zeros.
    pub keys: Option<Keywords>,
    /// The action of any other easy token, by its first byte, in two little-endian bytes.
    pub actions: &'static [u8; 256],
}

#[derive(Debug)]
pub struct Blanks {
    pub bytes: AsciiSet,
    /// Whether a run of them is a token. Otherwise they are skipped.
    pub are_tokens: bool,
    /// Whether such a token may go on with a character past ASCII.
    pub may_be_wide: bool,
}

/// The operators that a second byte may extend. Each first byte has one of 16 cells.
#[derive(Debug)]
pub struct Pairs {
    /// By high nibble: what to add to a byte to get its cell.
    pub offsets: &'static [u8; 16],
    /// By cell: the first byte, and up to three bytes that may follow it.
    pub firsts: &'static [u8; 16],
    pub seconds: &'static [&'static [u8; 16]],
    /// By cell: all ones if its pairs are hard, as `//` and `/*` are.
    pub are_hard: &'static [u8; 16],
}

/// Strings that end at the next quote.
#[derive(Debug)]
pub struct Strings {
    pub quote: u8,
    /// The bytes that make a string hard, such as a backslash.
    pub odd: AsciiSet,
    /// Whether a character past ASCII does.
    pub wide_is_odd: bool,
}

//! What the derive has proved about a mode, as tables.

use crate::runtime::batch::words::Words;
use crate::runtime::goto::Input;
use crate::runtime::tables::Match;

/// A grammar as tables for batches.
pub trait Batching {
    const HAS_PASSES: bool = false;

    #[inline(always)]
    fn passes(_mode: u16) -> Option<&'static Passes> {
        None
    }
}

/// A table of 128 cells has one per ASCII byte, and its last serves all later bytes too.
#[derive(Debug)]
pub struct Passes {
    /// For each byte, the bits that `masks` names.
    pub flags: &'static [u8; 128],
    /// How many of the sets of bytes that form runs are in use.
    pub runs: u8,
    /// Whether one of them is that of words.
    pub has_words: bool,
    /// The byte that opens and closes plain strings.
    pub quote: Option<u8>,
    /// By a byte, and by the byte after it. If they share one of the low four bits, they are
    /// taken for an operator. If they share another, the first one's token is hard.
    pub firsts: &'static [u8; 128],
    pub seconds: &'static [u8; 128],
    /// By first byte: the low and the high byte of the action.
    pub actions: [&'static [u8; 128]; 2],
    /// By first byte: a bit for each length, modulo 8, at which to hash the token.
    pub lengths: &'static [u8; 128],
    /// By first byte, in two little-endian bytes: the action if the hash finds nothing.
    pub unhashed: &'static [u8; 256],
    /// The goto code.
    pub scan: fn(Input<'_>, usize) -> Option<Match>,
    /// The last pass, compiled with the keywords as constants.
    pub hash: fn(Words<'_>),
}

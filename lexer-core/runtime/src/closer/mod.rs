//! The search for the closer of a token with `until`.
//!
//! It is Pike's simulation of the closer's NFA: threads in order of preference, a new one at each
//! character, and the first to match cuts off those after it. That finds what the `regex` crate
//! would. A thread at `\k<name>` steps along the text of the opener's group. The macro has proved
//! that only a few can do so at once, so a fixed array holds them all and the time is linear.
//! While there is no thread, vectors pass over the body.
//!
//! All state is in a [`Pursuit`], so a stream goes on where its last chunk ended.

mod pursuit;

use core::ops::Range;

pub use pursuit::Pursuit;

use crate::tables::{ClassSet, Classify};

/// The patterns `until` and `nested` of a rule.
#[derive(Debug)]
pub struct Closer {
    pub nodes: &'static [Node],
    pub start: u16,
    pub stops: Stops,
    /// What the error names if there is no closer.
    pub goal: u16,
}

/// The last number is that of the next node.
#[derive(Debug)]
pub enum Node {
    Step(ClassSet, u16),
    /// The first is preferred.
    Split(u16, u16),
    /// For each side behind, the classes that may be ahead.
    Look(&'static [ClassSet; 6], u16),
    /// The text of this group, in any case if the flag is set.
    Group(u16, bool, u16),
    Closer,
    /// A match of `nested`.
    Opener,
}

/// Where a match can begin, apart from the end of the input.
#[derive(Clone, Copy, Debug)]
pub enum Stops {
    Anywhere,
    /// At one of these bytes.
    At([u8; 4]),
    After([u8; 4]),
}

/// The result of a search. Offsets are from the start of the token.
#[derive(Clone, Debug)]
pub struct Closing {
    pub body: Range<usize>,
    pub end: usize,
    /// The offset of the last character that it depends on.
    pub reach: usize,
    /// The goal, if there is no closer.
    pub unterminated: Option<u16>,
}

pub trait Pursue: Send + Sync + 'static {
    /// Goes on in `bytes`, which begin with the token. Returns `None` if that takes more of them.
    fn run<A: Classify>(&mut self, bytes: &[u8], is_partial: bool) -> Option<Closing>;
}

impl Pursue for () {
    fn run<A: Classify>(&mut self, _: &[u8], _: bool) -> Option<Closing> {
        None
    }
}

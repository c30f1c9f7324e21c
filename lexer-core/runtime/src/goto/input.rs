//! The input as the goto code reads it.
//!
//! Where a result could depend on input that is not at hand, a method says so, and the code gives
//! up. That test lies on the path for the end of the bytes, so streams and slices run the same
//! code, and a slice pays nothing for it.
//!
//! These methods use `match` and indexing where `?` or a closure would be shorter. In a debug
//! build, each of those would be a call.

use crate::goto::plain_run::{RunSet, plain_run};
use crate::goto::wide::{WideSet, classify_wide, run_wide};
use crate::offset::Offset;
use crate::source::begins_character;
use crate::tables::{Action, Class, Classify, Match, Side};
use crate::vector::{self, Chunk, Lanes, cold};

/// A fall-back over more bytes than this is left to the walker, which remembers it.
/// Shorter ones cost each token a bounded amount.
pub const LONG_FALL_BACK: usize = 32;

/// What lies beyond the two ends of the bytes at hand.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Edges {
    /// They begin with a byte order mark that was skipped.
    pub has_bom: bool,
    /// More input may follow them.
    pub is_partial: bool,
}

/// What the input has at an offset.
#[derive(Clone, Copy, Debug)]
pub enum Peek {
    Byte(u8),
    End,
    /// The bytes at hand end there, but more may follow.
    Unknown,
}

/// The references are read only on rare paths, and so take no register on the others.
///
/// A `QUICK` one gives up wherever the code would have to call a function: to decode a character,
/// and on an input of less than 8 bytes. That keeps registers free.
#[derive(Clone, Copy)]
pub struct Input<'a, const QUICK: bool = false> {
    bytes: &'a [u8],
    edges: &'a Edges,
    horizon: &'a Offset,
}

impl<'a, const QUICK: bool> Input<'a, QUICK> {
    /// Before the offset `horizon`, the walker knows of scans that fail.
    #[inline(always)]
    pub fn new(bytes: &'a [u8], edges: &'a Edges, horizon: &'a Offset) -> Self {
        Self { bytes, edges, horizon }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    #[inline(always)]
    pub fn edges(&self) -> Edges {
        *self.edges
    }

    /// The same input, which does not give up.
    #[inline(always)]
    pub fn unhurried(&self) -> Input<'a> {
        Input { bytes: self.bytes, edges: self.edges, horizon: self.horizon }
    }

    /// Calls `f` with this input, cut short near `offset`.
    #[inline(always)]
    pub(crate) fn cut<R>(&self, offset: usize, f: impl FnOnce(Input<'_, QUICK>) -> R) -> R {
        if offset >= self.bytes.len() {
            return f(*self);
        }
        // Text must not be cut inside a character, and for bytes any place will do.
        let is_boundary = |&at: &usize| begins_character(self.bytes[at]);
        let end = (offset.saturating_sub(3)..=offset).rfind(is_boundary).unwrap_or(offset);
        f(Input {
            bytes: &self.bytes[..end],
            edges: &Edges { is_partial: true, ..*self.edges },
            ..*self
        })
    }

    /// The offset at which the input ends, if that is known.
    #[inline(always)]
    pub fn end(&self) -> Option<usize> {
        cold();
        if vector::read_here(&self.edges.is_partial) { None } else { Some(self.bytes.len()) }
    }

    #[inline(always)]
    fn beyond(&self) -> Peek {
        match self.end() {
            Some(_) => Peek::End,
            None => Peek::Unknown,
        }
    }

    #[inline(always)]
    pub fn peek(&self, at: usize) -> Peek {
        if at < self.bytes.len() { Peek::Byte(self.bytes[at]) } else { self.beyond() }
    }

    /// What `table` has for the byte at `at`.
    #[inline(always)]
    pub fn select(&self, at: usize, table: &[u8; 256]) -> Peek {
        if at < self.bytes.len() {
            Peek::Byte(table[self.bytes[at] as usize])
        } else {
            self.beyond()
        }
    }

    /// The width of the character of several bytes at `at`.
    #[inline(always)]
    pub fn character_width(&self, at: usize) -> usize {
        let lead = self.bytes.get(at).copied().unwrap_or(0);
        2 + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
    }

    /// The class and width of that character. `INLINE` spares the call.
    #[inline(always)]
    pub fn classify_wide<A: Classify, const INLINE: bool>(
        &self,
        at: usize,
    ) -> Option<(Class, usize)> {
        if INLINE && let Some(character) = vector::window(self.bytes, at) {
            return Some(A::ALPHABET.classify_utf8(character));
        }
        if QUICK { None } else { Some(classify_wide::<A>(self.bytes, at)) }
    }

    /// Skips the characters of `set`.
    #[inline(always)]
    pub fn run_wide<A: Classify, const INLINE: bool>(
        &self,
        mut at: usize,
        set: &WideSet,
    ) -> Option<usize> {
        while INLINE && let Some(character) = vector::window(self.bytes, at) {
            match set.width::<A>(character) {
                Some(width) => at += width,
                None => return Some(at),
            }
        }
        if QUICK { None } else { Some(run_wide::<A>(self.bytes, at, set)) }
    }

    /// What assertions see before `at`.
    #[inline(always)]
    pub fn behind<A: Classify>(&self, at: usize) -> Side {
        Side::before::<A>(self.bytes, at, self.edges.has_bom)
    }

    /// Whether a scan that goes on from `at` might repeat one that has failed.
    #[inline(always)]
    pub fn may_repeat(&self, at: usize) -> bool {
        at < self.horizon.get()
    }

    /// The match `start..end`, for a scan that has failed at `reach`.
    #[inline(always)]
    pub fn fall_back(&self, action: Action, start: usize, end: usize, reach: usize) -> Match {
        let action = if reach.wrapping_sub(end) > LONG_FALL_BACK { Action::NONE } else { action };
        Match { action, start, end, reach }
    }

    /// The 16 bytes from `at`, with zeros for those past the end.
    #[inline(always)]
    pub(super) fn window(&self, at: usize) -> Option<[u8; 16]> {
        match vector::window(self.bytes, at) {
            Some(window) => Some(*window),
            None => self.last_window(at),
        }
    }

    #[inline(always)]
    fn last_window(&self, at: usize) -> Option<[u8; 16]> {
        self.end()?;
        if QUICK {
            vector::last_window(self.bytes, at)
        } else {
            Some(vector::padded_window(self.bytes, at))
        }
    }

    /// Skips the bytes of `set`, which are those that pass `test`.
    #[inline(always)]
    pub fn run_while(
        &self,
        at: usize,
        set: &RunSet,
        test: impl Fn(Chunk) -> Lanes,
    ) -> Option<usize> {
        if cfg!(unoptimized)
            && QUICK
            && let end @ Some(_) = plain_run(self.bytes, at, set)
        {
            return end;
        }
        self.run(at, false, test)
    }

    /// Skips the bytes of `set`, which are those that fail `test`.
    #[inline(always)]
    pub fn run_until(
        &self,
        at: usize,
        set: &RunSet,
        test: impl Fn(Chunk) -> Lanes,
    ) -> Option<usize> {
        if cfg!(unoptimized)
            && QUICK
            && let end @ Some(_) = plain_run(self.bytes, at, set)
        {
            return end;
        }
        self.run(at, true, test)
    }

    /// Forcing this inline would add its frame to an unoptimized caller's, once for each run.
    #[cfg_attr(any(unoptimized, debug_assertions), inline)]
    #[cfg_attr(not(any(unoptimized, debug_assertions)), inline(always))]
    fn run(&self, mut at: usize, until: bool, test: impl Fn(Chunk) -> Lanes) -> Option<usize> {
        if !QUICK {
            // The zeros past the end either stop the run at the first of them, or not at all.
            while at < self.bytes.len() {
                let Some(window) = self.window(at) else { return None };
                if let Some(lane) = test(Chunk::new(&window)).first(until) {
                    return Some(at + lane);
                }
                at += Chunk::LANES;
            }
            return self.end();
        }
        while let Some(window) = vector::window(self.bytes, at) {
            if let Some(lane) = test(Chunk::new(window)).first(until) {
                return Some(at + lane);
            }
            at += Chunk::LANES;
        }
        // What is left is tested in the last window of all, which takes no call.
        let (Some(len), Some(window)) = (self.end(), vector::tail(self.bytes)) else { return None };
        let stops =
            u32::from(Chunk::bits(&window, test) ^ if until { 0 } else { u16::MAX }) | 1 << 16;
        Some(
            at + stops.wrapping_shr(at.wrapping_add(16).wrapping_sub(len) as u32).trailing_zeros()
                as usize,
        )
    }
}

/// The offset of the first of `stops` from `at` on, or else the end.
pub(crate) fn find_any(bytes: &[u8], at: usize, [a, b, c, d]: [u8; 4]) -> usize {
    let edges = Edges::default();
    let test = |chunk: Chunk| chunk.is(a) | chunk.is(b) | chunk.is(c) | chunk.is(d);
    <Input>::new(bytes, &edges, &Offset::ZERO).run(at, true, test).unwrap_or(at)
}

#[test]
fn runs_end_in_the_right_place_at_every_offset_and_length() {
    for (len, stop) in (0..50).flat_map(|len| (0..=len).map(move |stop| (len, stop))) {
        let mut bytes = std::vec![b'Q'; len];
        bytes[stop..].iter_mut().take(1).for_each(|byte| *byte = b'.');
        for (start, is_partial) in (0..=len).flat_map(|start| [(start, false), (start, true)]) {
            let edges = Edges { has_bom: false, is_partial };
            let input = <Input>::new(&bytes, &edges, &Offset::ZERO);
            let end = if start <= stop { stop } else { len };
            let letters = input.run(start, false, |chunk| chunk.caseless().within(b'a', b'z'));
            let to_dot = input.run(start, true, |chunk| chunk.is(b'.') | chunk.is(b','));
            let quick =
                Input::<true>::new(&bytes, &edges, &Offset::ZERO)
                    .run(start, true, |chunk| chunk.is(b'.'));
            let may_give_up = is_partial && end + 16 > len;
            for found in [letters, to_dot].into_iter().chain((len >= 8).then_some(quick)) {
                let is_right = found == Some(end) && !(is_partial && end == len);
                assert!(is_right || may_give_up && found.is_none(), "{len} bytes from {start}");
            }
        }
    }
}

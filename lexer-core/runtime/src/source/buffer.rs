//! The part of a stream that is in memory.

use alloc::vec::Vec;
use core::ops::Range;

use crate::EncodingFault;

/// Bytes that could not be decoded.
#[derive(Clone, Debug)]
pub struct Fault {
    /// Where the U+FFFD that stands for them is in the buffer.
    pub range: Range<usize>,
    /// How many bytes they count for in spans, and how many columns they take.
    pub len: usize,
    pub columns: usize,
    pub cause: EncodingFault,
}

impl Fault {
    /// What makes an offset in the buffer one in the input after this fault, if `base` does before it.
    pub fn shift(&self, base: usize) -> usize {
        base.wrapping_add(self.len).wrapping_sub(self.range.len())
    }
}

/// Storage for the whole characters that have arrived.
pub trait Buffer: Default {
    type Text: ?Sized;

    fn text(&self) -> &Self::Text;
    fn append(&mut self, chunk: &[u8]);
    /// Removes the first `count` bytes, which end on a character boundary.
    fn discard(&mut self, count: usize);

    /// Notes that nothing more will arrive.
    fn close(&mut self) {}

    /// The faults that have not been taken, in order.
    fn faults(&self) -> impl Iterator<Item = &Fault> {
        core::iter::empty()
    }

    fn take_fault(&mut self) -> Option<Fault> {
        None
    }
}

impl Buffer for Vec<u8> {
    type Text = [u8];

    #[inline]
    fn text(&self) -> &[u8] {
        self
    }

    fn append(&mut self, chunk: &[u8]) {
        self.extend_from_slice(chunk);
    }

    fn discard(&mut self, count: usize) {
        self.drain(..count);
    }
}

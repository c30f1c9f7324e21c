//! The part of a stream that is in memory.

use alloc::vec::Vec;
use core::ops::Range;

use crate::EncodingFault;

/// Bytes that could not be decoded.
#[derive(Clone, Debug)]
pub struct Fault {
    /// Where their placeholders are in the buffer.
    pub range: Range<usize>,
    pub cause: EncodingFault,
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

    /// The first fault that has not been taken.
    fn fault(&self) -> Option<&Fault> {
        None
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

//! Which batches a grammar has.

use crate::batch::balance::Taking;
use crate::batch::queue::Batch;
use crate::batch::transducer::Transducer;
use crate::vector::WithSimd;
use crate::walker::Scan;

/// A [`Batch`], or on a target without batches `()`.
pub type Queue = WithSimd<Batch>;

/// A [`Batch`], or `()`, which takes no room and makes every use of it vanish.
pub trait Slot: Send + Sync + 'static {
    const IS_PRESENT: bool;

    fn new(_: Taking) -> Self;
    fn get(&self) -> Option<&Batch>;
    fn get_mut(&mut self) -> Option<&mut Batch>;
}

impl Slot for () {
    const IS_PRESENT: bool = false;

    #[inline(always)]
    fn new(_: Taking) -> Self {}

    #[inline(always)]
    fn get(&self) -> Option<&Batch> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Batch> {
        None
    }
}

impl Slot for Batch {
    const IS_PRESENT: bool = true;

    #[inline(always)]
    fn new(taking: Taking) -> Self {
        Self::new(taking)
    }

    #[inline(always)]
    fn get(&self) -> Option<&Batch> {
        Some(self)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut Batch> {
        Some(self)
    }
}

pub trait Batching: Scan {
    /// For storing many tokens at once: [`Queue`], or `()` if no mode has a transducer.
    type BulkQueue: Slot;
    /// For taking them singly. It is `()` too in a grammar without words, such as JSON's or CSV's:
    /// the goto code predicts its tokens so well that it finds them as fast as a queue hands them out.
    type Queue: Slot;

    /// A program that never calls this holds no transducer. Nor does one with 16-bit pointers.
    #[inline]
    fn transducer(_mode: u16) -> Option<&'static Transducer> {
        None
    }
}

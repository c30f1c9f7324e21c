//! Which batches a grammar has.

use crate::batch::entries::{Filled, Window};
use crate::batch::queue::Batch;
use crate::vector::avx2::WithAvx2;

/// A [`Batch`], or on a target without batches `()`.
pub type Queue = WithAvx2<Batch>;

/// A [`Batch`], or `()`, which takes no room and makes every use of it vanish.
pub trait Slot: Send + Sync + 'static {
    const IS_PRESENT: bool;

    fn new() -> Self;
    fn get(&self) -> Option<&Batch>;
    fn get_mut(&mut self) -> Option<&mut Batch>;
}

macro_rules! slot {
    ($slot:ty, $is_present:literal, $new:expr, |$this:ident| $get:expr) => {
        impl Slot for $slot {
            const IS_PRESENT: bool = $is_present;

            #[inline(always)]
            fn new() -> Self {
                $new
            }

            #[inline(always)]
            fn get(&$this) -> Option<&Batch> {
                $get
            }

            #[inline(always)]
            fn get_mut(&mut $this) -> Option<&mut Batch> {
                $get
            }
        }
    };
}

slot!((), false, {}, |self| None);
slot!(Batch, true, Batch::new(), |self| Some(self));

pub trait Batching {
    /// For taking many tokens at once: [`Queue`], or `()` if no mode has passes.
    type BulkQueue: Slot;
    /// For taking them one by one. It is `()` too in a grammar without words, such as JSON's: the
    /// goto code finds its tokens about as fast as a queue hands them out.
    type Queue: Slot;

    /// Runs the passes of `mode`, if it has any.
    #[inline]
    fn fill(_mode: u16, _: Window<'_>) -> Option<Filled> {
        None
    }
}

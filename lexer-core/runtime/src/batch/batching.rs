//! Which batches a grammar has.

use crate::batch::queue::Batch;
use crate::batch::transducer::Transducer;
use crate::vector::WithSimd;
use crate::walker::Scan;

/// A [`Batch`], or on a target without batches `()`.
pub type Queue = WithSimd<Batch>;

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

pub trait Batching: Scan {
    /// [`Queue`], or `()` if no mode has a transducer.
    type Queue: Slot;

    /// A program that never calls this holds no transducer.
    #[inline]
    fn transducer(_mode: u16) -> Option<&'static Transducer> {
        None
    }
}

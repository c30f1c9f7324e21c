//! What the derive has proved about a mode, as tables.

use crate::batch::queue::Batch;
use crate::batch::words::Words;
use crate::goto::Input;
use crate::tables::Match;
use crate::vector::{CLASSES, Dispatcher, Room};

/// A [`Batch`], or on a target without batches `()`.
pub type Queue = <Dispatcher as Room>::For<Batch>;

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

/// A grammar as tables for batches.
pub trait Batching {
    /// For taking many tokens at once: [`Queue`], or `()` if no mode has passes.
    type BulkQueue: Slot;
    /// For taking them one by one. It is `()` too in a grammar without words, such as JSON's: the
    /// goto code finds its tokens about as fast as a queue hands them out.
    type Queue: Slot;

    #[inline(always)]
    fn passes(_mode: u16) -> Option<&'static Passes> {
        None
    }
}

/// A table of 128 cells has one per ASCII byte, and its last serves all later bytes too.
#[derive(Debug)]
pub struct Passes {
    /// The class of each byte. The first pass treats the bytes of a class alike.
    pub classes: &'static [u8; 128],
    /// For each class, the bits of its [`Sets`](super::Sets).
    pub flags: &'static [u8; CLASSES],
    /// How many of the sets of bytes that form runs are in use.
    pub runs: u8,
    /// The byte that opens and closes plain strings.
    pub quote: Option<u8>,
    /// By the class of a byte, and of the byte after it. If they share one of the low four bits,
    /// they are taken for an operator. If they share another, the first one's token is hard.
    pub firsts: &'static [u8; CLASSES],
    pub seconds: &'static [u8; CLASSES],
    /// By first byte: the low byte of the action, and the high one unless that is always 0.
    pub actions: (&'static [u8; 128], Option<&'static [u8; 128]>),
    /// By first byte: a bit for each length, modulo 8, at which to hash the token.
    pub lengths: &'static [u8; 128],
    /// By first byte, in two little-endian bytes: the action if the hash finds nothing.
    pub unhashed: &'static [u8; 256],
    /// The goto code.
    pub scan: fn(Input<'_>, usize) -> Option<Match>,
    /// The last pass, compiled with the keywords as constants.
    pub hash: fn(Words<'_>),
}

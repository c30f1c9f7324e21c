//! A target without a shuffle of bytes, which therefore has no batches.

use super::blocks::{Block, Blocks, Half, Rows};

#[derive(Clone, Copy, Debug)]
pub enum Simd {}

pub trait Discard {
    type Nothing;
}

impl<T> Discard for T {
    type Nothing = ();
}

/// `()`, so that nothing takes room for a batch.
pub type WithSimd<T> = <T as Discard>::Nothing;

macro_rules! never_called {
    ($($name:ident($($parameter:ty),*) -> $result:ty;)*) => {$(
        fn $name(self, $(_: $parameter),*) -> $result {
            match self {}
        }
    )*};
}

impl Blocks for Simd {
    #[inline(always)]
    fn detect() -> Option<Self> {
        None
    }

    fn run<R>(self, _: impl FnOnce() -> R) -> R {
        match self {}
    }

    never_called! {
        translate(&[Block], &Rows, &mut [Block]) -> bool;
        add_by_nibble(&Block, &Half, &Block) -> Block;
        limit(&Block, u8) -> Block;
        pair(&Block, u8) -> Block;
        equal(&Block, u8) -> u32;
        at_least(&Block, u8) -> u32;
        shuffle(&Half, &Half) -> Half;
        add_words(&Half, &Half) -> Half;
        equal_words(&Half, u16) -> u8;
    }
}

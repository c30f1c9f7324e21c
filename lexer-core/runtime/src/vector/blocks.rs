//! A target without instructions for blocks, and so without batches.

use super::traits::{Room, Task, Width};

/// There is no width to limit.
pub fn limit_width(_: Width) -> Width {
    Width::None
}

/// There are none to force.
pub fn force_batches() {}

pub fn least_to_iterate() -> Width {
    Width::Bits512
}

pub fn width() -> Width {
    Width::None
}

pub fn prefetch(_: &[u8], _: usize) {}

#[derive(Clone, Copy, Debug)]
pub enum Dispatcher {}

impl Room for Dispatcher {
    type For<T> = ();
}

impl Dispatcher {
    pub(crate) fn detect() -> Option<Self> {
        None
    }

    pub(crate) fn run<T: Task>(self, _: T) -> T::Output {
        match self {}
    }
}

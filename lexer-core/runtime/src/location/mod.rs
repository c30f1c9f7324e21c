//! Lines and columns.

mod counter;
#[cfg(feature = "alloc")]
mod line_index;
#[cfg(feature = "alloc")]
mod marks;

pub(crate) use counter::Counter;
pub use counter::Location;
#[cfg(feature = "alloc")]
pub use line_index::LineIndex;

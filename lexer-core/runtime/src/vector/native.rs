//! A target without vectors.

pub use super::portable::Portable as Native;

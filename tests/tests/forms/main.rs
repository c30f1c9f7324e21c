//! The tests that need only one backend. They share a binary, which is quicker to build than many.

mod batches;
mod documents;
mod enums;
mod guard_page;
mod kinds;
mod languages;
mod large;
mod line_index;
mod resources;
mod warnings;

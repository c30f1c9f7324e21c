//! Lexers for four real languages.

mod c;
mod json;
mod rust;
mod sql;

pub use c::C;
pub use json::Json;
pub use rust::Rust;
pub use sql::Sql;
